"""For each row, a bad result that still gets "well". Its help has to own up to that."""

import networkx as nx
import pytest

import graphshed as gs
from graphs import Graph, Reduction
from metrics.comparison import properties_of
from metrics.families import FAMILIES


def by_hand(before, after, family="shedding", weights="none", **more):
    if family in ("shedding", "uncertain"):
        after = nx.compose(nx.create_empty_copy(before), after)
    sides = (
        Graph.from_networkx(g, weights=weights, directed=g.is_directed()) for g in (before, after)
    )
    return Reduction(*sides, "random", family, {}, **more)


def without(graph, edges):
    return nx.restricted_view(graph, [], list(edges)).copy()


def valued(graph, value):
    graph = graph.copy()
    nx.set_edge_attributes(graph, {edge: value(*edge) for edge in graph.edges}, "weight")
    return graph


def triangles(graph):
    return sum(nx.triangles(graph).values())


def hubs():
    return nx.barabasi_albert_graph(300, 3, seed=1)


def without_the_first(graph):
    return without(graph, graph.edges(max(nx.pagerank(graph).items(), key=lambda x: x[1])[0]))


def the_largest_hub_is_cut_off():
    return by_hand(hubs(), without_the_first(hubs()))


def the_top_nodes_keep_one_edge_each():
    top = sorted(ranks := nx.pagerank(hubs()), key=ranks.get)[-30:]
    return by_hand(hubs(), nx.Graph(list(nx.max_weight_matching(hubs().subgraph(top)))))


def every_neighbour_is_another():
    before, after = hubs(), nx.double_edge_swap(hubs(), 5000, 50_000, seed=0)
    assert nx.intersection(before, after).number_of_edges() < 0.1 * before.number_of_edges()
    return by_hand(before, after)


def a_ring_is_cut_open():
    return by_hand(nx.cycle_graph(200), nx.path_graph(200))


def a_clique_becomes_a_path():
    return by_hand(nx.complete_graph(40), nx.path_graph(40))


def most_components_are_wiped_out():
    before = nx.disjoint_union_all([nx.path_graph(50), *[nx.path_graph(4)] * 40])
    return by_hand(before, nx.path_graph(50))


def every_arc_is_turned_round():
    return by_hand(tree := nx.gn_graph(60, seed=0), tree.reverse())


def clique_among_triangles():
    graph = nx.disjoint_union_all([nx.complete_graph(20), *[nx.complete_graph(3)] * 45])
    graph.add_edges_from((node, node + 3) for node in range(17, 152, 3))
    return graph


def most_triangles_go():
    before = clique_among_triangles()
    after = without(before, nx.complete_graph(range(1, 20)).edges)
    assert triangles(after) < 0.04 * triangles(before)
    return by_hand(before, after)


def groups():
    return nx.planted_partition_graph(4, 25, 0.5, 0.04, seed=0)


def the_groups_come_apart():
    return by_hand(
        groups(), without(groups(), [(u, v) for u, v in groups().edges if u // 25 != v // 25])
    )


def most_communities_are_wiped_out():
    return by_hand(nx.disjoint_union_all([groups(), *[nx.complete_graph(5)] * 12]), groups())


def few_bridges_are_left_and_all_join_one_pair():
    before = groups()
    inside = [(u, v) for u, v in before.edges if u // 25 == v // 25]
    between = [(u, v) for u, v in before.edges if (u // 25, v // 25) == (0, 1)]
    count = (before.number_of_edges() - len(inside)) // 20
    return by_hand(before, nx.Graph(inside[::20] + between[:count]))


def two_edges_hold_the_strength():
    before = valued(nx.cycle_graph(100), lambda u, v: 300 if max(u, v) < 3 else 1)
    return by_hand(before, before.subgraph(range(3)), weights="strength")


def uncertain(make):
    """The same two graphs, with edges that are all but certain."""

    def made():
        certain = make()
        sides = certain.original, certain.reduced
        likely = (g.replace(weights=[0.9999] * g.m, meaning="probability") for g in sides)
        return Reduction(*likely, "random_uncertain", "uncertain", {})

    made.__name__ = make.__name__
    return made


def every_edge_becomes_certain():
    before, after = (valued(nx.path_graph(30), lambda u, v, p=p: p) for p in (0.2, 1))
    return by_hand(before, after, "uncertain", "probability")


def two_edges_hold_the_probability():
    before = valued(nx.cycle_graph(100), lambda u, v: 0.9 if max(u, v) < 3 else 0.003)
    return by_hand(before, before.subgraph(range(3)), "uncertain", "probability")


def one_pair_is_ten_times_as_far_apart():
    before = valued(nx.complete_graph(12), lambda u, v: 0.2 if (u, v) == (0, 1) else 1)
    terminals = tuple(map(str, before))
    made = by_hand(before, without(before, [(0, 1)]), "terminals", "length", terminals=terminals)
    assert gs.compare(made).scores["stretch_max"] == pytest.approx(10)
    return made


def sample(graph, nodes):
    return by_hand(graph, graph.subgraph(nodes), "nodes")


def the_sample_lacks_the_three_largest_hubs():
    return sample(graph := hubs(), sorted(graph, key=graph.degree)[:-3])


def the_sample_joins_its_ends_the_long_way_round():
    return sample(nx.cycle_graph(100), range(80))


def the_sample_is_one_corner():
    return sample(nx.path_graph(1000), range(10))


def the_top_nodes_have_no_edges_in_the_sample():
    stars = nx.disjoint_union_all([nx.star_graph(9)] * 12)
    return sample(stars, range(0, 120, 10))


def the_sample_lacks_most_triangles():
    return sample(clique_among_triangles(), range(20, 155))


_BOTH = [
    ("distances", a_ring_is_cut_open, "far pairs can grow much further apart"),
    ("distances", every_neighbour_is_another, "can make up for lost ones"),
    ("top_nodes", the_largest_hub_is_cut_off, "the first counts no more than the last"),
    ("clustering", most_triangles_go, "lose most of the graph's triangles"),
    ("communities", the_groups_come_apart, "grown sharper"),
    ("communities", most_communities_are_wiped_out, "Small communities hardly count"),
    ("bridges", few_bridges_are_left_and_all_join_one_pair, "they join, or how few ties are left"),
    ("degrees", the_largest_hub_is_cut_off, "can be far off"),
    ("degrees", every_neighbour_is_another, "who their neighbours are"),
    ("connectivity", a_clique_becomes_a_path, "how long or fragile"),
    ("connectivity", most_components_are_wiped_out, "small components hardly count"),
]
WORST = [
    *(("shedding", *case) for case in _BOTH),
    ("shedding", "connectivity", every_arc_is_turned_round, "new arcs can make up"),
    ("shedding", "top_nodes", the_top_nodes_keep_one_edge_each, "a single edge each"),
    ("shedding", "strength", two_edges_hold_the_strength, "most nodes lose all"),
    *(("uncertain", row, uncertain(make), words) for row, make, words in _BOTH[:-2]),
    ("uncertain", "connectivity", every_edge_becomes_certain, "making every edge certain"),
    ("uncertain", "strength", two_edges_hold_the_probability, "most nodes lose all"),
    ("terminals", "distances", one_pair_is_ten_times_as_far_apart, "a few pairs can be much"),
    ("nodes", "degrees", the_sample_lacks_the_three_largest_hubs, "hardly sees their loss"),
    ("nodes", "distances", the_sample_joins_its_ends_the_long_way_round, "the same pairs"),
    ("nodes", "connectivity", the_sample_is_one_corner, "Any connected sample"),
    ("nodes", "top_nodes", the_top_nodes_have_no_edges_in_the_sample, "need not rank high"),
    ("nodes", "clustering", the_sample_lacks_most_triangles, "most of the triangles"),
]


def test_every_row_has_its_worst_case():
    rows = {(family, row) for family in FAMILIES for row in properties_of(family)}
    assert {case[:2] for case in WORST} == rows


@pytest.mark.parametrize(("family", "row", "make", "words"), WORST)
def test_the_help_names_what_the_row_cannot_see(family, row, make, words):
    judged = properties_of(family)[row]
    known = {score.name for score in FAMILIES[family].scores}
    assert gs.compare(make(), known.intersection(judged.scores)).verdicts[row] == "well"
    assert words in judged.help


def test_new_edges_cannot_make_up_for_pairs_that_were_cut_off():
    before = nx.disjoint_union(nx.path_graph(20), nx.path_graph(20))
    found = gs.compare(by_hand(before, nx.Graph((u, u + 2) for u in range(38))))
    assert found.scores["reachable_pairs_kept"] == 1
    assert found.shares["connectivity"] == pytest.approx(4 * 45 / (2 * 190))


def test_strength_added_in_one_place_cannot_make_up_for_a_loss():
    before = valued(nx.path_graph(11), lambda u, v: 1 + u % 2)
    found = gs.compare(by_hand(before, nx.Graph([(0, 1, {"weight": 15})]), weights="strength"))
    assert found.scores["strength_kept"] == pytest.approx(1)
    assert found.shares["strength"] == pytest.approx((1 + 3) / 30)


def test_terminals_that_come_nearer_cannot_make_up_for_those_that_part():
    before = valued(nx.Graph([(0, 1), (2, 3)]), lambda u, v: 1)
    after = valued(before, lambda u, v: 1.75 if u else 0.25)
    found = gs.compare(by_hand(before, after, "terminals", "length", terminals=tuple("0123")))
    assert found.scores["stretch_mean"] == 1
    assert found.shares["distances"] == pytest.approx(2 / (1.75 + 4))


@pytest.mark.parametrize(
    "graph",
    [
        nx.disjoint_union_all([nx.complete_graph(3), nx.star_graph(3), nx.path_graph(9)] * 20),
        nx.disjoint_union(nx.complete_graph(10), nx.balanced_tree(3, 4)),
        nx.gn_graph(200, seed=0),
    ],
    ids=["scraps", "few triangles", "few paths"],
)
def test_a_sample_without_edges_keeps_no_structure_well(graph):
    nodes = nx.maximal_independent_set(graph.to_undirected(), seed=0)
    found = gs.compare(sample(graph, nodes))
    assert {row for row, verdict in found.verdicts.items() if verdict == "well"} <= {"top_nodes"}
    assert len(found.verdicts) + len(found.unjudged) == 5
