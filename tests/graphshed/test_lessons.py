"""The things to try, guessing first, and the player on larger graphs."""

import networkx as nx
import numpy as np
import pytest

import graphshed as gs
from graphshed.drawing.building import twin_scene, versus
from graphshed.drawing.payload import payload
from graphshed.families import FAMILIES
from graphshed.sources.filters import Filters
from graphshed.sources.source import Source, open_source
from graphshed.teaching.guessing import by_hand, marks, options, task, verdict
from graphshed.teaching.larger import in_bigger_steps, playable_part
from reducers.running import record
from reducers.steps import replay
from tests.graphshed.visiting import Visit, crowding

TRIES = {
    (title, address)
    for family in FAMILIES.values()
    for lesson in (family.lesson, *family.lesson.own.values())
    for title, address in lesson.tries.items()
}


def triangles(graph):
    return sum(nx.triangles(graph).values())


def largest(graph):
    return max(map(len, nx.connected_components(graph))) / len(graph)


def poor(at):
    return [name for name, word in at.study.comparison.verdicts.items() if word == "poorly"]


def beside_rival(at, score="distance_saved"):
    return at.scores[score] / at.rival.comparison.scores[score]


def spectrum_error(at):
    before, after = (nx.laplacian_spectrum(graph)[1:] for graph in (at.before, at.after))
    return np.mean(abs(after - before) / before)


def worst_stretch(at):
    edges = at.before.edges(data="weight")
    return max(nx.dijkstra_path_length(at.after, u, v) / length for u, v, length in edges)


PROMISES = {
    "See every degree come right, and the triangles go": lambda at: (
        all(abs(at.after.degree[u] - 0.4 * d) <= 0.5 for u, d in at.before.degree)
        and triangles(at.after) < 0.1 * triangles(at.before)
    ),
    "Set Faithful beside CRR, and see whom CRR cuts off": lambda at: (
        nx.is_connected(at.after) and (at.rival.result.reduced.degrees == 0).mean() > 0.1
    ),
    "See it fail: a road map has no edges to spare": lambda at: (
        largest(at.after) < 0.2 and "connectivity" in poor(at)
    ),
    "See it fail: too few edges to keep everything": lambda at: (
        at.after.size() < len(at.after) - 1 and len(poor(at)) > 2
    ),
    "Drop seven edges in ten, and keep the spectrum within about a tenth": lambda at: (
        at.after.size() == 0.3 * at.before.size() and spectrum_error(at) < 0.12
    ),
    "Close roads, and make no journey twice as long": lambda at: (
        at.after.size() < 0.9 * at.before.size() and worst_stretch(at) < 2
    ),
    "See it fail: the triangles all go": lambda at: (
        triangles(at.after) == 0 < triangles(at.before) and "clustering" in poor(at)
    ),
    "See EMD keep expected degrees with under half the edges": lambda at: (
        at.after.size() < at.before.size() / 2 and at.shares["degrees"] > 0.99
    ),
    "Set EMD beside GDB, and see how many edges it exchanges": lambda at: (
        (at.result.kept & ~at.rival.result.kept).sum() > 0.2 * at.after.size()
    ),
    "See it fail: too few edges to hold the probability": lambda at: (
        at.after.size() < at.before.size("weight") and "degrees" in poor(at)
    ),
    "See a road map shrink to the routes between twelve places": lambda at: (
        len(at.result.terminals) == 12
        and len(at.after) < len(at.before) / 10
        and at.scores["stretch_max"] == pytest.approx(1)
    ),
    "See what exactness costs: Gauss ends with more edges than it began with": lambda at: (
        at.scores["stretch_max"] == 1
        and at.after.size() > 2 * at.before.size()
        and f"have become {at.after.size():,}"
        in at.study.family.sentence(at.result, at.study.comparison)
    ),
    "See it fail: once the hubs are merged, REC's distances are ruined": lambda at: (
        poor(at) == ["distances"] and at.but(p="0.5").scores["stretch_mean"] < 1.05
    ),
    "See five shortcuts cut the average journey by nearly a tenth": lambda at: (
        at.after.size() - at.before.size() == 5
        and 0.9 < at.scores["mean_distance_after"] / at.scores["mean_distance_before"] < 0.92
    ),
    "See it fail: scored one at a time, the shortcuts crowd together": lambda at: (
        crowding(at.result) < 0.5 * crowding(at.rival.result) and beside_rival(at) < 0.8
    ),
    "See the estimate choose as well as the exact effect": lambda at: beside_rival(at) >= 1,
    "See PBG beat a random choice of a growing network's later edges": lambda at: (
        at.scores["distance_saved"] > 1.2 * at.random.scores["distance_saved"]
    ),
    "See it fail: on a map, Greedy saves far more": lambda at: beside_rival(at) < 0.7,
    "See five islands' commuters as five nodes": lambda at: (
        sorted(at.after) == sorted(set(at.result.original.attributes["island"]))
        and len(at.after) == 5
    ),
    "Set a walk beside a uniform sample, and see which holds together": lambda at: (
        largest(at.after) > 0.9 and largest(at.rival.result.reduced.to_networkx()) < 0.5
    ),
    "See it fail: a uniform sample of a map is rubble": lambda at: (
        largest(at.after) < 0.1 and "connectivity" in poor(at)
    ),
}


@pytest.mark.parametrize(("title", "query"), sorted(TRIES))
def test_a_thing_to_try_shows_what_it_promises(title, query):
    assert PROMISES[title](Visit(f"./?{query}"))


def test_each_lesson_ends_on_a_failure_within_its_family():
    assert PROMISES.keys() == {title for title, _ in TRIES}
    for name, family in FAMILIES.items():
        for lesson in (family.lesson, *family.lesson.own.values()):
            assert list(lesson.tries)[-1].startswith("See it fail") and len(lesson.tries) <= 3
            assert {Visit(f"./?{each}").result.family for each in lesson.tries.values()} == {name}


def test_a_small_saving_is_told_with_enough_digits_to_see():
    result = gs.reduce(gs.load("scale_free"), "random_shortcuts", k=1, candidates=[("498", "499")])
    said = FAMILIES["shortcuts"].sentence(result, gs.compare(result)).split()
    before, after = (float(said[said.index("from") + at]) for at in (1, 3))
    assert 0 < before - after < 0.001


def test_a_rivals_shortcuts_are_numbered_in_its_own_order():
    own, rival = (gs.reduce(gs.load("karate"), name, k=4) for name in ("pbg", "greedy"))
    scene = versus(twin_scene(own), "PBG", twin_scene(rival), "Greedy")
    for result, name in ((own, "numbers"), (rival, "rivalNumbers")):
        numbers = payload(scene)["edges"][name]
        drawn = scene.ends[sorted(numbers, key=numbers.get)]
        assert np.sort(drawn).tolist() == np.sort(result.reduced.edges[-4:]).tolist()


@pytest.mark.parametrize(("sample", "algorithm"), [("villages", "crr"), ("cycle", "greedy")])
def test_guessing_the_algorithms_own_choice_is_level_with_it(sample, algorithm):
    result = gs.reduce(gs.load(sample), algorithm)
    pairs, count = options(result)
    chosen = result.details.chosen if algorithm == "greedy" else np.flatnonzero(result.kept)
    assert len(chosen) == count and {row[-1] for row in marks(result, chosen).rows} == {"level"}
    assert by_hand(result, range(count)).reduced.edges[-count:].tolist() == pairs[:count].tolist()
    assert options(gs.reduce(gs.load("proteins", size=50), "gdb")) is None


def test_a_guess_is_judged_by_the_goal_that_it_was_set():
    result = gs.reduce(gs.load("shedding_example"), "bm2", p=0.4)
    assert "0.4 times its edges" in task(result)["goal"] and task(result)["shares"][6] == "2.8"
    # Four of the hub's leaves: 4 × 0.6, 3 × 0.4 for the other leaves, 1.2, 1.6 and 2 × 0.8.
    said = verdict(result, marks(result, [5, 6, 7, 8]))
    assert said == "Degree error Δ: you have 8.0, and are behind BM2, which has 4.4."

    result = gs.reduce(gs.load("cycle"), "pbg", k=1, candidates=[(2, 4), (10, 4)])
    said = verdict(result, marks(result, [1]))
    assert said == "Distance saved: you have 23, and are ahead of PBG, which has 10."
    assert "strength" not in task(gs.reduce(gs.load("small_map"), "strongest"))["goal"]


@pytest.mark.parametrize(
    ("sample", "algorithm"),
    [("shares", "bm2"), ("small_world", "crr"), ("proteins", "gdb"), ("roads", "gauss")],
)
def test_bigger_steps_pass_through_the_same_graphs(sample, algorithm):
    result, steps = record(gs.load(sample), algorithm)
    graph, bigger = result.original, in_bigger_steps(result.original, steps)
    assert len(bigger) < 90 < len(steps) and bigger[:20] == steps[:20] and bigger[-1] is steps[-1]
    assert {step.numbers for step in bigger} >= {step.numbers for step in steps} - {""}
    counts = np.cumsum([int(s.why.split()[0]) if "at once" in s.why else 1 for s in bigger])
    for done in (30, 50, len(bigger)):
        both = bigger[:done], steps[: counts[done - 1]]
        assert replay(graph.n, both[0]) == replay(graph.n, both[1])
        texts = [{u: text for step in each for u, text in step.node_text.items()} for each in both]
        assert texts[0] == texts[1] and both[0][-1].objective == both[1][-1].objective


def test_commuters_are_played_whole():
    loaded = open_source(Source("commuters"))
    part, note = playable_part(loaded)
    assert part.graph.m == loaded.graph.to_networkx().to_undirected().size() and part.graph.n == 40
    assert note.startswith("The player ignores direction") and record(part.graph, "disparity")[1]


@pytest.mark.parametrize(
    "source",
    [
        Source("roads", size=2000),
        Source("interests"),
        Source("roads", size=2000, filters=Filters(neighbourhood="77", hops=60)),
    ],
)
def test_too_large_a_graph_is_played_as_the_nodes_nearest_to_one(source):
    whole = open_source(source)
    part, note = playable_part(whole)
    graph, nodes = whole.graph.to_networkx(), set(part.graph.labels)
    centre = note.partition("nearest to ")[2].partition(",")[0]
    hops = nx.shortest_path_length(graph, centre)
    assert max(map(hops.get, nodes)) <= min(hops[u] for u in hops.keys() - nodes)
    assert nx.utils.graphs_equal(part.graph.to_networkx(), graph.subgraph(nodes).copy())
    assert 100 < part.graph.m <= 300 and source.filters.neighbourhood in (None, centre)
    assert part.key != whole.key
