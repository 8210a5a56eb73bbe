"""Each note of the ready lectures, against the result that is shown beside it.

A check asserts what its note says in words, and returns the phrases that hold its numbers.
"""

import itertools
import json
import re
from importlib.resources import files

import networkx as nx
import pytest
from scipy.stats import bernoulli

from metrics.properties import whole_percent
from tests.graphshed.visiting import Visit, crowding, saved

LECTURES = {
    name: json.loads((files("graphshed.teaching") / "lectures" / f"{name}.json").read_bytes())
    for name in ("shedding", "uncertain", "terminals", "shortcuts")
}
VIEWS = {view["title"]: view for lecture in LECTURES.values() for view in lecture["views"]}
CHECKS = {}


def checks(title):
    return lambda check: CHECKS.setdefault(title, check)


def delta(before, edges, p):
    kept = nx.Graph(edges)
    return sum(abs((kept.degree[u] if u in kept else 0) - p * d) for u, d in before.degree)


def values(graph):
    return [w for *_, w in graph.edges(data="weight")]


def bits(graph):
    return bernoulli.entropy(values(graph)).sum() / bernoulli.entropy(0.5)


def lacking(before, after):
    return {u: d - after.degree(u, "weight") for u, d in before.degree(weight="weight")}


def squared(before, after):
    return sum(each**2 for each in lacking(before, after).values())


def stretches(at, after=None):
    return [
        nx.dijkstra_path_length(after or at.after, *ends)
        / nx.dijkstra_path_length(at.before, *ends)
        for ends in itertools.combinations(at.result.terminals, 2)
    ]


def mean(numbers):
    return sum(numbers) / len(numbers)


@checks("The problem: which half to keep?")
def _(at):
    shares = [at.after.degree[u] / d for u, d in at.before.degree if at.after.degree[u] and d > 3]
    assert 2 * at.after.size() == at.before.size() and min(shares) < 0.3 and max(shares) > 0.7
    return f"{at.before.size()} ties", f"{nx.number_of_isolates(at.after)} characters"


@checks("CRR starts from the central edges")
def _(at):
    central, shown = nx.edge_betweenness_centrality(at.before), at.named(at.step.edge_text)
    assert shown == {f"{u}–{v}": f"{each:.3f}" for (u, v), each in central.items()}
    return f"{at.before.size()} edges", f"keep {at.after.size()}", f"{max(shown, key=shown.get)} s"


@checks("The idea: every node keeps its share")
def _(at):
    share, has = 0.4 * at.before.degree["7"], at.frame().degree["7"]
    return (
        f"Node 7 should keep {share:.1f} edges but has {has}, so it shows {at.step.node_text[6]}",
        f"Δ = {delta(at.before, at.frame().edges, 0.4):.1f}",
    )


@checks("Rewiring evens out the degrees")
def _(at):
    (out,), (into,) = at.named(dict.fromkeys(at.step.drop)), at.named(at.step.put)
    least = min(delta(at.before, each, 0.4) for each in itertools.combinations(at.before.edges, 4))
    assert at.step.objective == pytest.approx(least) and "7" in out.split("–")
    assert [at.frame(back=1).degree[end] for end in into.split("–")] == [0, 0]
    return f"{out} for {into}", f"falls to {least:.1f}"


@checks("BM2 gets there without searching")
def _(at):
    gained = nx.difference(at.after, at.frame()).edges
    assert all(sorted(at.before.degree[end] for end in ends) == [1, 7] for ends in gained)
    return (
        f"node 7 is still {-float(at.step.node_text[6])} short",
        f"gives it {len(gained)} of",
        f"Δ = {delta(at.before, at.after.edges, 0.4):.1f}",
    )


@checks("The degrees come back")
def _(at):
    assert all(abs(at.after.degree[u] - d / 2) <= 1.5 for u, d in at.before.degree)
    hub, degree = max(at.before.degree, key=lambda each: each[1])
    return (f"had {degree} edges and keeps {at.after.degree[hub]}",)


@checks("Against a random half")
def _(at):
    return (
        f"{whole_percent(at.shares['degrees'])}% on degrees",
        f"scores {at.random.shares['degrees']:.0%}",
        f"{at.shares['top_nodes']:.0%} of the top",
        f"against {at.random.shares['top_nodes']:.0%}",
    )


@checks("Where it fails: triangles")
def _(at):
    assert at.shares["clustering"] <= at.random.shares["clustering"]
    return ("from {:.2f} to {:.2f}".format(*map(nx.average_clustering, (at.before, at.after))),)


@checks("Where it fails: no edges to spare")
def _(at):
    n, sizes = len(at.before), map(len, nx.connected_components(at.after))
    assert at.shares["degrees"] > 0.95 and nx.is_connected(at.before)
    return (
        f"{n - 1} roads to join {n}",
        f"only {at.after.size()}",
        f"Only {sum(size * (size - 1) for size in sizes) / (n * (n - 1)):.0%}",
    )


@checks("The problem: edges that may not be there")
def _(at):
    return (
        f"these {at.before.size()}",
        f"With {at.after.size() / at.before.size():.0%}",
        f"only {at.after.size('weight') / at.before.size('weight'):.0%}",
    )


@checks("Expected degree and entropy")
def _(at):
    assert float(at.step.node_working[0]) == pytest.approx(at.frame().degree("1", "weight"))
    return f"{at.frame().degree('1', 'weight'):.1f} for node 1", f"{bits(at.frame()):.2f} bits"


@checks("Keep a backbone")
def _(at):
    lacks = lacking(at.before, at.frame())
    return (
        f"Only {at.frame().size()} of the {at.before.size()}",
        f"Node {max(lacks, key=lacks.get)} lost",
        f"δ = {max(lacks.values()):.1f}",
        f"up to {squared(at.before, at.frame()):.2f}",
    )


@checks("GDB hands the probability on")
def _(at):
    old, new = (at.frame(back).edges["1", "4"]["weight"] for back in (1, 0))
    lacks = lacking(at.before, at.frame(back=1))
    assert new - old == pytest.approx((lacks["1"] + lacks["4"]) / 2)
    return (
        f"1–4 rises from {old:.1f} to {new:.1f}",
        f"error is {squared(at.before, at.after):.2f}",
        f"{bits(at.after):.2f} bits",
    )


@checks("A brake on entropy")
def _(at):
    new = at.frame().edges["1", "4"]["weight"]
    assert new == pytest.approx(0.2 + 0.05 * 0.3)
    assert at.but(h="1").frame().edges["1", "4"]["weight"] == 0.5
    return f"h = {at.result.params['h']}", f"only {new:.2f}"


@checks("EMD also exchanges edges")
def _(at):
    (into,), (out,) = at.named(at.step.put), nx.difference(at.frame(2), at.frame(1)).edges
    return (
        f"{into} replaces {'–'.join(sorted(out))}",
        f"ends at {squared(at.before, at.after):.2f}",
        f"was {squared(at.before, at.but(algorithm='gdb').after):.2f}",
    )


@checks("The edges become surer")
def _(at):
    return (
        f"from {mean(values(at.before)):.2f} to {mean(values(at.after)):.2f}",
        f"{values(at.after).count(1)} of the {at.after.size()}",
        f"Only {bits(at.after) / bits(at.before):.0%}",
    )


@checks("Against random")
def _(at):
    assert at.shares["clustering"] < at.random.shares["clustering"]
    return (
        f"EMD scores {whole_percent(at.shares['degrees'])}%",
        f"random {at.random.shares['degrees']:.0%}",
        f"leaves {at.random.scores['entropy_ratio']:.0%}",
        f"against {bits(at.after) / bits(at.before):.0%}",
    )


@checks("Where it fails: too few edges")
def _(at):
    assert set(values(at.after)) == {1}
    expected, kept = at.before.size("weight"), at.after.size()
    return f"expects {expected:.0f}", f"only {kept} are", f"just {kept / expected:.0%}"


@checks("The problem: only a few places matter")
def _(at):
    assert stretches(at) == pytest.approx([1] * 28)
    return (
        f"{len(at.before)} junctions",
        f"{len(at.result.terminals)} depots",
        f"{len(at.after)} nodes and {at.after.size()} edges",
    )


@checks("Gauss removes a node exactly")
def _(at):
    now, was = (nx.floyd_warshall(graph) for graph in (at.frame(), at.before))
    assert all(now[u][v] == was[u][v] for u in now for v in now) and set(was) - set(now) == {"2"}
    return "from 1 to 3 through node 2", f"length {at.named(at.step.edge_working)['1–3']}"


@checks("What exactness costs")
def _(at):
    assert at.scores["stretch_max"] == 1
    return (
        f"{1 - len(at.after) / len(at.before):.0%} of the nodes",
        f"{at.before.size():,} edges have become {at.after.size():,}",
    )


@checks("SPT keeps only the shortest paths")
def _(at):
    assert set(stretches(at, at.frame())) == set(stretches(at)) == {1}
    assert at.after.size() < at.frame().size()
    return (f"the {len(at.step.drop)} edges",)


@checks("The idea: merge into one neighbour")
def _(at):
    share = at.frame().edges["5", "6"]["weight"] / at.frame().degree("5", "weight")
    assert at.step.why.startswith("Node 5") and "gets 6" in at.step.why
    return (f"Node 5 draws 6, whose chance was {share:.0%}",)


@checks("A merge can force a detour")
def _(at):
    was, (now, way) = (
        nx.dijkstra_path_length(at.frame(back=1), "1", "9"),
        nx.single_source_dijkstra(at.frame(), "1", "9"),
    )
    assert at.step.why.startswith("Node 5 merges into 6")
    return (
        "Node 6 takes over the edges of node 5",
        f"from 1 to 9 was {was:g} long, and must now go round by {way[1]}, which makes it {now:g}",
        f"now {mean(stretches(at, at.frame())):.2f}",
    )


@checks("The result: stop early")
def _(at):
    assert len(at.after) - 8 == (len(at.before) - 8) / 2
    return (f"{mean(each := stretches(at)):.2f} and the worst {max(each):.2f}",)


@checks("Where it fails: going all the way")
def _(at):
    assert set(at.after) == set(at.result.terminals)
    return f"{mean(each := stretches(at)):.1f} times as far", f"{max(each):.0f} times at worst"


@checks("Against random merging")
def _(at):
    return (
        f"just {len(at.after)} nodes",
        f"stretch of {max(stretches(at)):.2f}",
        f"average {at.random.scores['stretch_max']:.0f}",
    )


@checks("The problem: which edges to add?")
def _(at):
    paths = map(nx.average_shortest_path_length, (at.before, at.after))
    return (
        f"gained {len(at.result.details.candidates)} more",
        f"only {at.after.size() - at.before.size()} of",
        "from {:.1f} hops to {:.1f}".format(*paths),
    )


@checks("What one shortcut saves")
def _(at):
    squares, triangles = map(len, at.step.sides)
    assert list(at.named(at.step.put)) == ["4–10"]
    return (
        f"those {squares * triangles} pairs",
        f"all {len(at.before) * (len(at.before) - 1) // 2}",
        f"10–4 saves {saved(at.before, ('10', '4')):g}",
    )


@checks("Shortcuts affect each other")
def _(at):
    with_other = nx.Graph([*at.before.edges, ("4", "6")])
    assert at.named(at.step.edge_working)["4–9"] == f"{saved(at.frame(), ('9', '4')):g}"
    return (
        f"9–4 would also save {saved(at.before, ('9', '4')):g} hops, but now that 10–4 is there",
        f"only {saved(at.frame(), ('9', '4')):g}",
        f"2–4 saves {saved(at.before, ('2', '4')):g} alone",
        f"{saved(with_other, ('2', '4')):g} after 4–6",
    )


@checks("The idea: estimate from two searches")
def _(at):
    shown = at.named(at.step.edge_working)["4–10"]
    return (f"10–4 that gives {shown}, where the truth is {saved(at.before, ('10', '4')):g}",)


@checks("The earlier method, PBG")
def _(at):
    shown = at.named(at.step.edge_working)
    assert saved(at.before, ("10", "4")) > 2 * saved(at.before, ("2", "4"))
    return (f"10–4 just {shown['4–10']} and 2–4 as much as {shown['2–4']}, though 10–4",)


@checks("A few shortcuts do most of the good")
def _(at):
    labels, details = at.result.original.labels, at.result.details
    pairs = [(labels[u], labels[v]) for u, v in details.candidates]
    chosen = [pairs[each] for each in details.chosen]
    half, whole = saved(at.before, *chosen[:5]), saved(at.before, *chosen)
    assert half > 0.7 * whole
    return (f"{len(chosen)} give {whole / saved(at.before, *pairs):.0%} of what all {len(pairs)}",)


@checks("The estimate against random")
def _(at):
    return (
        f"of {at.scores['effectiveness']:.0%}",
        f"PBG reaches {at.but(algorithm='pbg').scores['effectiveness']:.0%}",
        f"choice {at.random.scores['effectiveness']:.0%}",
    )


@checks("Where it fails: shortcuts that crowd together")
def _(at):
    assert crowding(at.result) < 0.5 * crowding(at.rival.result)
    assert at.scores["effectiveness"] <= at.random.scores["effectiveness"]
    return (
        f"reach {at.scores['effectiveness']:.0%}",
        f"Greedy's {at.rival.comparison.scores['effectiveness']:.0%}",
    )


def test_each_lecture_has_six_to_ten_views_and_each_view_a_check():
    sizes = [len(lecture["views"]) for lecture in LECTURES.values()]
    assert all(6 <= size <= 10 for size in sizes)
    assert CHECKS.keys() == VIEWS.keys() and len(VIEWS) == sum(sizes)


@pytest.mark.parametrize("title", VIEWS)
def test_a_note_is_true_of_its_view(title):
    view = VIEWS[title]
    at, note = Visit(view["address"]), view["note"]
    assert (at.view.page == "learn") == (view["shows"] == "player")
    if view["shows"] not in ("player", "picture", "scorecard"):
        assert view["shows"] in [
            each.key for each in at.study.main_plots() + at.study.family_plots()
        ]
    for phrase in CHECKS[title](at):
        note, found = re.subn(rf"(?<![\d.]){re.escape(phrase)}(?!\.?\d)", "", note, count=1)
        assert found, phrase
    assert not re.search(r"\b\d", note), "a number is unchecked"
