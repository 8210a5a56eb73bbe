import itertools

import networkx as nx
import numpy as np
import pytest

import metrics
import reducers
from graphs import Graph, InputError
from graphs.reduction import Summary
from reducers.shedding import uds
from tests.examples import from_pairs, label_pairs, random_graph


def summarised(peer, groups):
    """The utility of a grouping and the edges that it expands to, straight from the definition."""
    central = nx.edge_betweenness_centrality(peer)
    worth = {frozenset(edge): value / sum(central.values()) for edge, value in central.items()}
    spurious = 1 / (len(peer) * (len(peer) - 1) / 2 - len(worth))
    utility, expanded = 1, set()
    for a, b in itertools.combinations_with_replacement(groups, 2):
        pairs = {frozenset((u, v)) for u in a for v in b if u != v}
        made_up = spurious * len(pairs - worth.keys())
        lost = sum(worth.get(pair, 0) for pair in pairs)
        utility -= min(made_up, lost)
        expanded |= pairs if made_up <= lost + 1e-12 else set()
    return utility, expanded


def groups_of(reduction):
    labels, groups = np.array(reduction.original.labels), reduction.details_as(Summary).groups
    return [set(labels[groups == group]) for group in range(reduction.reduced.n)]


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("p", [0.3, 0.6, 0.9])
def test_it_stops_just_before_the_utility_falls_below_p(seed, p):
    graph = random_graph(seed, largest=30)
    peer, reduction = graph.to_networkx(), reducers.reduce(graph, "uds", p=p, seed=seed)
    utility, expanded = summarised(peer, groups_of(reduction))
    assert utility >= p - 1e-9
    assert label_pairs(reduction.details_as(Summary).expanded) == expanded
    assert reduction.details_as(Summary).expanded.m == len(expanded)

    merges, utilities = uds._merge_order(graph, seed)
    joined = nx.empty_graph(graph.labels)
    for (u, v), claimed in zip(merges, utilities, strict=True):
        joined.add_edge(graph.labels[u], graph.labels[v])
        groups = [*nx.connected_components(joined)]
        assert summarised(peer, groups)[0] == pytest.approx(claimed, abs=1e-9)
        if len(groups) < reduction.reduced.n:
            assert claimed < p
            break


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("in_batches", [False, True])
def test_merges_take_the_least_central_pairs_two_hops_apart_first(seed, in_batches, monkeypatch):
    graph = random_graph(seed, largest=40)
    if in_batches:
        blocks = [part for block in uds.two_hop_pairs(graph) for part in np.array_split(block, 9)]
        monkeypatch.setattr(uds, "two_hop_pairs", lambda graph: blocks)
        monkeypatch.setattr(uds, "_PAIRS_AT_ONCE", 10)
    peer = graph.to_networkx()
    central = nx.betweenness_centrality(peer, normalized=False)
    apart = nx.Graph()
    for u, row in nx.all_pairs_shortest_path_length(peer, 2):
        far = [v for v, hops in row.items() if hops == 2]
        apart.add_weighted_edges_from((u, v, central[u] ** 2 + central[v] ** 2) for v in far)
    ours = [apart[graph.labels[u]][graph.labels[v]] for u, v in uds._joining_pairs(graph, 0)]
    kruskal = [data["weight"] for *_, data in nx.minimum_spanning_edges(apart)]
    assert [data["weight"] for data in ours] == pytest.approx(kruskal, rel=1e-5)


def test_twins_merge_for_nothing_and_expand_to_the_original():
    star = from_pairs([("hub", leaf) for leaf in "abc"], [1, 2, 6], "strength")
    reduction = reducers.reduce(star, "uds", p=1)
    assert reduction.reduced.labels == ("hub", "a and 2 more")
    assert dict(reduction.reduced.attributes) == {"members": ("hub", "a, b, c"), "size": (1, 3)}
    assert reduction.reduced.weights.tolist() == [3]
    assert label_pairs(reduction.details_as(Summary).expanded) == label_pairs(star)
    scores = metrics.compare(reduction).scores
    assert scores["degree_discrepancy"] == scores["degree_ks"] == scores["distance_emd"] == 0


def test_a_group_label_never_repeats_a_node_label():
    graph = from_pairs([("a and 1 more", "a"), ("a and 1 more", "b")])
    assert len(set(reducers.reduce(graph, "uds", p=1).reduced.labels)) == 2


@pytest.mark.parametrize("seed", range(6))
def test_the_summary_says_all_that_the_expansion_holds(seed):
    reduction = reducers.reduce(random_graph(seed), "uds", p=0.3)
    ends = (
        reduction.details_as(Summary).groups[reduction.details_as(Summary).expanded.edges].tolist()
    )
    inner = np.flatnonzero(reduction.details_as(Summary).dense).tolist()
    assert {frozenset(pair) for pair in ends} == {
        *map(frozenset, reduction.reduced.edges.tolist()),
        *(frozenset([group]) for group in inner),
    }


@pytest.mark.parametrize(
    ("source", "cause"),
    [(nx.empty_graph(50_001), "50,000 nodes"), (nx.star_graph(15_000), "paths of two edges")],
)
def test_a_graph_past_the_limit_is_refused(source, cause):
    with pytest.raises(InputError, match=f"{cause}.*Choose a smaller graph"):
        reducers.reduce(Graph.from_networkx(source), "uds")


def test_an_expansion_past_the_limit_is_refused_before_it_is_made(monkeypatch):
    star = Graph.from_networkx(nx.star_graph(9))
    monkeypatch.setattr(uds, "MAX_EXPANDED", 9)
    assert reducers.reduce(star, "uds", p=1).measured.m == 9
    monkeypatch.setattr(uds, "MAX_EXPANDED", 8)
    with pytest.raises(InputError, match="stands for 9 edges"):
        reducers.reduce(star, "uds", p=0.9)
