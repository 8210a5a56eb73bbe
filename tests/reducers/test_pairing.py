"""A result that was made elsewhere is matched, told for what it is, and scored as ours are."""

import random

import igraph
import networkx as nx
import numpy as np
import pytest

import graphshed as gs
from graphs.errors import Doubt
from graphs.formats.writing import to_bytes
from reducers.pairing.matching import SWAP
from reducers.running import by_chance
from tests.examples import label_pairs

NAMED = nx.les_miserables_graph()
NUMBERED = nx.powerlaw_cluster_graph(120, 3, 0.5, seed=1)


def heavy(graph, least=3):
    return nx.Graph([edge for edge in graph.edges(data=True) if edge[2]["weight"] >= least])


def thinned(graph, step=2):
    return nx.Graph(list(graph.edges)[::step])


def doubts(paired):
    return " ".join(note for note in paired.notes if isinstance(note, Doubt))


def refusal(original, reduced, **options):
    with pytest.raises(gs.InputError) as caught:
        gs.pair(original, reduced, **options)
    return caught.value


def shuffled(graph, seed):
    rng, edges = random.Random(seed), list(graph.edges(data=True))
    rng.shuffle(edges)
    return nx.Graph([(v, u, data) if rng.random() < 0.5 else (u, v, data) for u, v, data in edges])


def by_networkit(graph):
    nk = pytest.importorskip("networkit")
    theirs = nk.nxadapter.nx2nk(graph)
    theirs.indexEdges()
    kept = nk.sparsification.LocalDegreeSparsifier().getSparsifiedGraphOfSize(theirs, 0.45)
    return nx.Graph(list(kept.iterEdges()))


def by_igraph(original, reduced):
    """The scores, from nothing of ours."""
    sides = [igraph.Graph(len(original), list(each.edges)) for each in (original, reduced)]
    hops = [np.array(side.distances()) + np.diag([np.inf] * len(original)) for side in sides]
    clustering = [np.array(side.transitivity_local_undirected(mode="zero")) for side in sides]
    top = [set(np.argsort(side.pagerank())[-len(original) // 10 :]) for side in sides]
    return {
        "efficiency_kept": (1 / hops[1]).sum() / (1 / hops[0]).sum(),
        "reachable_pairs_kept": np.isfinite(hops[1]).sum() / np.isfinite(hops[0]).sum(),
        "clustering_error": np.abs(clustering[0] - clustering[1]).mean(),
        "pagerank_top10": len(top[0] & top[1]) / len(top[0]),
    }


WRITERS = {
    "small.txt": lambda graph, path: nx.write_edgelist(graph, path, data=False),
    "small.graphml": nx.write_graphml,
    "small.gexf": nx.write_gexf,
    "small.gml": nx.write_gml,
    "small.net": lambda graph, path: nx.write_pajek(nx.relabel_nodes(graph, str), path),
}


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("make", [lambda g: nx.spanner(g, 5, seed=2), thinned, by_networkit])
def test_another_tools_result_in_any_format_and_order_gets_igraphs_scores(make, name, tmp_path):
    reduced = make(NUMBERED)
    WRITERS[name](shuffled(nx.Graph(list(reduced.edges)), len(name)), tmp_path / name)
    paired = gs.pair(NUMBERED, gs.read(tmp_path / name))
    assert paired.reduced.labels == paired.original.labels and not doubts(paired)
    assert label_pairs(paired.reduced) == {frozenset(map(str, edge)) for edge in reduced.edges}
    expected = by_igraph(NUMBERED, reduced)
    assert gs.compare(paired, list(expected)).scores == pytest.approx(expected)
    assert by_chance(paired, 0).reduced.m == reduced.number_of_edges()


_SAMPLES = {"uncertain": "proteins", "terminals": "roads"}
_SUMMARIES = ("uds", "groups")


@pytest.mark.parametrize("name", [name for name in gs.ALGORITHMS if name not in _SUMMARIES])
def test_our_own_result_written_out_and_paired_again_has_the_same_scores(name):
    entry = gs.ALGORITHMS[name]
    graph = gs.load(_SAMPLES.get(entry.family, "les_miserables"))
    graph = graph.neighbourhood(graph.labels[0], 2 if entry.family == "uncertain" else 6)
    graph = gs.load("davis").projection() if name == "sdsm" else graph
    own = gs.reduce(graph, name, **({"p": 0.4} if entry.parameter("p") else {}))
    # No file says which nodes were terminals, or what an inexact method was aiming at.
    told = {"terminals": own.terminals} if own.terminals else {}
    if entry.family in ("shedding", "uncertain") and not (
        entry.exact_budget and own.params.get("p")
    ):
        told["p"] = own.share
    if entry.family == "uncertain" and not own.is_changed.any():
        told["family"] = "uncertain"
    extension = ".graphml" if entry.family == "nodes" else ".csv"
    paired = gs.pair(graph, gs.read(to_bytes(own.reduced, extension)), **told)
    assert paired.family == own.family and paired.counts == own.counts
    assert gs.compare(paired).scores == pytest.approx(gs.compare(own).scores)


@pytest.mark.parametrize("name", _SUMMARIES)
def test_a_summary_is_refused_as_one(name):
    assert "is a summary" in str(refusal(NAMED, gs.reduce(NAMED, name).reduced))


def test_each_kind_is_told_with_its_counts():
    kept = heavy(NAMED)
    doubled, rewired, sample = kept.copy(), kept.copy(), NAMED.subgraph(list(NAMED)[:40])
    doubled["Valjean"]["Javert"]["weight"] *= 2
    rewired.add_edge("Myriel", "Marius", weight=1)
    m, inside = len(kept.edges), len(sample.edges)
    for reduced, kind, counts in (
        (kept, "a subset of the edges", (m, 254 - m, 0, 0)),
        (doubled, "a subset of the edges, with new values", (m - 1, 254 - m, 0, 1)),
        (rewired, "a graph with new edges", (m, 254 - m, 1, 0)),
        (sample, "a sample of the nodes", (inside, 254 - inside, 0, 0)),
    ):
        paired = gs.pair(NAMED, reduced)
        said = "The result is {}. Edges: {} kept, {} dropped, {} added and {} changed."
        assert paired.notes[0].startswith(said.format(kind, *counts))
        assert gs.compare(paired).verdicts and gs.show(paired)
    assert label_pairs(gs.pair(NAMED, rewired).changes["added"]) == {
        frozenset(("Myriel", "Marius"))
    }
    assert gs.pair(NAMED, doubled).changes["changed"].weights.tolist() == [34]


def test_nodes_that_an_edge_list_leaves_out_are_put_back_unless_overruled():
    kept, sample = heavy(NAMED), NAMED.subgraph(list(NAMED)[:40])
    assert f"Put back, with no edges: {77 - len(kept)} nodes" in " ".join(
        gs.pair(NAMED, kept).notes
    )
    for reduced, missing, family, n in (
        (kept, "auto", "shedding", 77),
        (kept, "removed", "nodes", len(kept)),
        (sample, "auto", "nodes", 40),
        (sample, "alone", "shedding", 77),
    ):
        paired = gs.pair(NAMED, reduced, missing=missing)
        assert (paired.family, paired.reduced.n) == (family, n)


@pytest.mark.parametrize("spell", [str, "{:.1f}".format, "{:03}".format, "{:.2e}".format])
def test_a_number_is_one_node_however_it_is_written(spell):
    reduced = nx.relabel_nodes(thinned(NUMBERED), spell)
    assert gs.pair(NUMBERED, reduced).counts["kept"] == len(reduced.edges)


def test_labels_that_differ_only_as_text_stay_two_nodes():
    original = nx.Graph([("7", "a"), ("007", "b"), ("a", "b")])
    assert label_pairs(gs.pair(original, nx.Graph([("007", "b")])).reduced) == {
        frozenset(("007", "b"))
    }


_PLACES = {name: place for place, name in enumerate(NAMED)}
_SPACED = nx.relabel_nodes(NAMED, lambda name: f"Émile {name}")
_WITH_IDS = NAMED.copy()
nx.set_node_attributes(_WITH_IDS, {name: f"P{7 * at}" for name, at in _PLACES.items()}, "code")


@pytest.mark.parametrize(
    ("original", "rename", "cause", "match"),
    [
        (NAMED, str.lower, "letter case", "any_case"),
        (NAMED, lambda name: name.upper() if name < "C" else name, "letter case", "any_case"),
        (_SPACED, lambda name: name.replace("Émile ", "Emile."), "punctuation", "letters_only"),
        (_WITH_IDS, lambda name: f"P{7 * _PLACES[name]}", "ids where the other uses names", "ids"),
        (NUMBERED, lambda node: node + 1, "from 1 against 0", "minus_one"),
        (nx.relabel_nodes(NUMBERED, lambda x: x + 1), lambda x: x - 1, "0 against 1", "plus_one"),
        (NAMED, _PLACES.get, "number the nodes from 0", "place_from_0"),
        (NAMED, lambda name: f"n{_PLACES[name]}", "number the nodes from 0", "place_from_0"),
        (NAMED, lambda name: _PLACES[name] + 1, "number the nodes from 1", "place_from_1"),
    ],
)
def test_other_names_are_not_scored_and_the_mend_gives_the_true_edges(
    original, rename, cause, match
):
    reduced = thinned(original)
    renamed = nx.relabel_nodes(reduced, rename)
    error = refusal(original, renamed)
    assert cause in str(error) and [way.options for way in error.advice] == [{"match": match}]
    mended = gs.pair(original, renamed, match=match)
    assert label_pairs(mended.reduced) == {frozenset(map(str, edge)) for edge in reduced.edges}


def test_numbers_that_all_match_but_join_the_wrong_nodes_are_caught():
    shifted = nx.Graph([(u + 1, v + 1) for u, v in thinned(NUMBERED).edges if max(u, v) < 119])
    assert set(shifted) <= set(NUMBERED)
    assert refusal(NUMBERED, shifted).advice[0].options == {"match": "minus_one"}
    assert "numbered the nodes afresh" in doubts(gs.pair(NUMBERED, shifted, match="label"))


def test_unrelated_graphs_get_examples_from_both_sides_and_no_mend():
    error = refusal(NAMED, nx.karate_club_graph())
    assert '"Napoleon"' in str(error) and '"0"' in str(error) and not error.advice


def test_a_few_unknown_nodes_are_left_out_by_name():
    reduced = heavy(NAMED)
    reduced.add_edge("Valjean", "Quasimodo", weight=1)
    assert '1 node ("Quasimodo") and their 1 edge' in doubts(gs.pair(NAMED, reduced))


def test_the_wrong_order_and_the_same_graph_twice_have_their_own_sentences():
    with_every_node = nx.compose(heavy(NAMED), nx.empty_graph(NAMED))
    for smaller in (heavy(NAMED), heavy(NAMED, 10), with_every_node):
        error = refusal(smaller, NAMED)
        assert "wrong order" in str(error) and error.advice[0] == SWAP
    assert gs.pair(with_every_node, NAMED, family="shedding").counts["dropped"] == 0
    nearly = NAMED.copy()
    nearly.remove_edge("Valjean", "Javert")
    assert "wrong order" in doubts(gs.pair(nearly, NAMED))
    assert "same file" in doubts(gs.pair(NAMED, shuffled(NAMED, 0)))


def test_a_clash_of_direction_is_said_and_settled_without_it():
    arcs = nx.gnp_random_graph(30, 0.1, seed=3, directed=True)
    some = nx.DiGraph(list(arcs.edges)[::2])
    assert gs.pair(arcs, some).reduced.directed and not doubts(gs.pair(arcs, some))
    for original, reduced, said in (
        (arcs, some.to_undirected(), "The original is directed and the result is not"),
        (arcs.to_undirected(), some, "The result is directed and the original is not"),
        (arcs, some.reverse(), "only the other way round"),
    ):
        paired = gs.pair(original, reduced)
        assert said in doubts(paired) and not paired.original.directed
        assert paired.counts["kept"] == len(some.to_undirected().edges) == paired.reduced.m


@pytest.mark.parametrize("value", [lambda x: None, lambda x: 1.0, lambda x: float(f"{x:.6g}")])
def test_values_that_a_tool_dropped_or_rounded_are_not_changes(value):
    original = nx.Graph([(u, v, {"weight": w / 7 + 1}) for u, v, w in NAMED.edges(data="weight")])
    some = list(original.edges(data="weight"))[::2]
    reduced = nx.Graph([(u, v, {"weight": value(w)} if value(w) else {}) for u, v, w in some])
    assert gs.pair(original, reduced).reduced.weights.tolist() == [w for _, _, w in some]


def test_added_edges_are_scored_as_shortcuts_against_networkx():
    ring, chords = nx.cycle_graph(30), [(0, 15), (7, 22)]
    added = nx.compose(ring, nx.Graph(chords))
    paired = gs.pair(ring, added)
    assert gs.compare(paired).scores["distance_saved"] == nx.wiener_index(ring) - nx.wiener_index(
        added
    )
    assert by_chance(paired, 0).counts["added"] == 2


def test_compare_given_two_graphs_says_to_pair_them():
    with pytest.raises(gs.InputError, match=r"gs\.pair\(original, reduced\)"):
        gs.compare(NAMED, heavy(NAMED))
    assert "not str" in str(refusal(NAMED, "small.csv"))
    assert "no parameter 'k'" in str(refusal(NAMED, NAMED, k=3))


@pytest.mark.parametrize("seed", range(60))
def test_any_two_small_graphs_are_scored_or_refused_in_words(seed):
    rng = random.Random(seed)
    original = nx.gnm_random_graph(rng.randint(0, 9), rng.randint(0, 14), seed, rng.random() < 0.3)
    reduced = original.subgraph([node for node in original if rng.random() < 0.9]).copy()
    reduced.remove_edges_from([edge for edge in reduced.edges if rng.random() < 0.2 * (seed % 3)])
    reduced.add_edges_from([(rng.randint(0, 9), rng.randint(0, 9)) for _ in range(seed % 4 // 2)])
    for graph in (original, reduced):
        if rng.random() < 0.6:
            nx.set_edge_attributes(graph, {e: rng.choice([0.5, 1]) for e in graph.edges}, "weight")
            graph.graph["meaning"] = rng.choice(["strength", "length", "probability"])
    family = rng.choice(["auto"] * 5 + ["shedding", "uncertain", "terminals", "shortcuts", "nodes"])
    try:
        paired = gs.pair(original, reduced, family=family)
    except gs.InputError as error:
        assert str(error).endswith(".")
    else:
        counts = paired.counts
        assert counts["kept"] + counts["changed"] + counts["dropped"] == paired.original.m
        assert counts["kept"] + counts["changed"] + counts["added"] == paired.reduced.m
        assert by_chance(paired, 0).original.n == paired.original.n
        assert gs.compare(paired).scores or not paired.reduced.n
