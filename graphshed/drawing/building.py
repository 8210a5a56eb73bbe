"""Make the scene of a graph, of a reduction, or of two reductions of one graph."""

from dataclasses import replace

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.edge_lookup import find_edges
from graphs.kernels.louvain import partition
from graphs.layout import layout, layout_key
from graphs.reduction import Selection, Summary
from graphs.runtime.arrays import Floats, Mask
from graphs.wording import counted, percent
from graphshed.analysis.study import Study, rival_of
from graphshed.drawing import look as looks
from graphshed.drawing.colouring import colouring
from graphshed.drawing.columns import node_names, node_sizes
from graphshed.drawing.damage import damage
from graphshed.drawing.fates import fates_of
from graphshed.drawing.layouts import arranged, arrangement
from graphshed.drawing.look import AS_USUAL, DRAFT, Look
from graphshed.drawing.scene import Kind, NodeMark, Scene, Side
from graphshed.families import FAMILIES
from metrics.profile import Profiles
from reducers import running


def single_scene(graph: Graph, look: Look = AS_USUAL) -> Scene:
    """One graph alone."""
    settings = looks.graph_settings(graph)
    colour, size, label = (
        settings[each.name].of(look) for each in (looks.COLOUR, looks.SIZE, looks.LABEL)
    )
    own, is_draft = not looks.PLACES.of(look), DRAFT in look
    placed, degrees = layout(graph, own, draft=is_draft), graph.degrees.astype(np.float64)
    side = Side(
        "Original",
        f"{counted(graph.n, 'node')}, {counted(graph.m, graph.noun)}",
        placed.places,
        colouring(graph, placed.community, colour),
        np.zeros(graph.n, np.uint8),
        np.ones(graph.m, np.bool_),
        np.full(graph.m, np.nan) if graph.weights is None else graph.weights,
    )
    return Scene(
        graph=graph,
        key=layout_key(graph, own),
        sides=(side,),
        sizes=node_sizes(graph, size),
        names=node_names(graph, label),
        ends=graph.edges,
        kinds=np.zeros(graph.m, np.uint8),
        settings=settings,
        wanted=look,
        value_name="" if graph.weights is None else graph.meaning,
        facts={"Degree": (degrees, degrees)},
    )


def twin_scene(
    reduction: Reduction, profiles: Profiles | None = None, look: Look = AS_USUAL
) -> Scene:
    family, original = FAMILIES[reduction.family], reduction.original
    scene = _with_result(single_scene(original, look), reduction)
    offered = {
        **scene.settings,
        **looks.result_settings(original, running.entry_of(reduction)),
    }
    if family.drops_edges:
        offered[looks.ARRANGE.name] = arrangement(reduction)
        scene = scene.replace(losses=_losses(original, scene.kinds[: original.m] == Kind.DROPPED))
    if family.drops_edges and profiles is not None and len(profiles.nodes):
        # The browser can turn to Damage by itself, so the usual measure is always sent.
        measure = offered[looks.DAMAGE.name].of(look) if looks.MODE.of(look) == "damage" else ""
        scene = scene.with_side(1, damage=damage(reduction, profiles, measure))
    elif offered.pop(looks.DAMAGE.name, None):
        offered[looks.MODE.name] = looks.modes(original, "difference", "physics")
    if reduction.summary:  # its groups are no rows of the original's matrix
        del offered[looks.VERSUS.name], offered[looks.ORDER.name]
        others = (
            each for each in offered[looks.MODE.name].choices if each not in ("graph", "matrix")
        )
        offered[looks.MODE.name] = looks.MODE.only(*others)
    scene = scene.replace(
        settings={each.name: offered[each.name] for each in looks.SETTINGS if each.name in offered},
        facts={} if profiles is None else node_facts(original.n, profiles),
    )
    return arranged(scene, reduction)


def _with_result(scene: Scene, reduction: Reduction) -> Scene:
    original, reduced = reduction.original, reduction.reduced
    nodes, fates = reduction.origins, fates_of(reduction)
    marks = np.full(original.n, NodeMark.GONE, np.uint8)
    stranded = (reduced.degrees == 0) & (original.degrees[nodes] > 0)
    marks[nodes] = np.where(stranded, NodeMark.STRANDED, 0)
    marks[[original.index[label] for label in reduction.terminals]] = NodeMark.TERMINAL
    left = scene.sides[0].replace(
        marks=marks & np.uint8(NodeMark.TERMINAL),
        shown=fates.kinds != Kind.ADDED,
        values=fates.before,
    )
    title, caption = FAMILIES[reduction.family].pane(reduction)
    right = left.replace(
        title=title,
        caption=caption,
        marks=marks,
        shown=fates.kinds != Kind.DROPPED,
        values=fates.after,
    )
    if reduction.summary:
        left, right = _grouped(left, right, reduction, bool(scene.look["colour"]))
    new = range(original.m, len(fates.ends)) if isinstance(reduction.details, Selection) else ()
    return scene.replace(
        sides=(left, right),
        ends=fates.ends,
        kinds=fates.kinds,
        value_name=fates.value_name,
        numbers={edge: number for number, edge in enumerate(new, 1)},
    )


def _losses(graph: Graph, is_dropped: Mask) -> str:
    first, second = partition(graph)[graph.edges].T
    inside, between = is_dropped[first == second], is_dropped[first != second]
    if not (len(inside) and len(between)):
        return ""
    shares = percent(inside.mean()), percent(between.mean())
    return "{} of edges within communities, {} of those between".format(*shares)


def with_rival(scene: Scene, study: Study, algorithm: str, look: Look) -> Scene:
    """The study's scene, with another algorithm's result on the left."""
    rival = rival_of(study, algorithm)
    theirs = twin_scene(rival.reduction, rival.profiles, look)
    return versus(scene, study.title, theirs, rival.title)


def versus(scene: Scene, own_title: str, rival: Scene, rivals_title: str) -> Scene:
    """The result of the `rival` scene takes the original's place on the left."""
    graph, theirs = scene.graph, rival.sides[1]
    places = find_edges(scene.ends, rival.ends, graph.n, graph.directed)
    new = places < 0
    places[new] = len(scene.ends) + np.arange(new.sum())
    own = np.append(scene.sides[1].shown, np.zeros(new.sum(), np.bool_))
    scene = scene.with_more_edges(rival.ends[new], Kind.ADDED)
    shown, values = np.zeros(len(own), np.bool_), np.full(len(own), np.nan)
    shown[places], values[places] = theirs.shown, theirs.values
    fates = [shown & own, shown, own], [Kind.KEPT, Kind.ONLY_LEFT, Kind.ONLY_RIGHT]
    compared = slice(graph.m if scene.numbers else 0, None)  # all keep the edges under shortcuts
    both, either = int((shown & own)[compared].sum()), int((shown | own)[compared].sum())
    return scene.replace(
        sides=(
            theirs.replace(title=rivals_title, shown=shown, values=values),
            scene.sides[1].replace(title=own_title, shown=own),
        ),
        kinds=np.select(*fates, Kind.DROPPED).astype(np.uint8),
        rival_numbers={int(places[edge]): number for edge, number in rival.numbers.items()},
        facts={title: (rival.facts[title][1], after) for title, (_, after) in scene.facts.items()},
        overlap=f"Overlap {percent(both / max(either, 1))}: both have {both:,} of the {either:,} "
        f"{'new ' if scene.numbers else ''}{graph.noun}s that either has",
    )


def _grouped(left: Side, right: Side, reduction: Reduction, is_coloured: bool) -> tuple[Side, Side]:
    """A group takes the place of its best-connected member, at the centre of them all."""
    summary, leaders = reduction.details_as(Summary), reduction.origins
    places, marks, sizes = left.places.copy(), right.marks.copy(), np.bincount(summary.groups)
    places[leaders] = np.column_stack([np.bincount(summary.groups, xs) / sizes for xs in places.T])
    marks[leaders[sizes > 1]] = 0
    colours = left.colours
    if summary.expanded is None and not is_coloured:
        colours = replace(colouring(reduction.original, summary.groups), title="group")
    names = dict(zip(leaders.tolist(), reduction.reduced.labels, strict=True))
    grouped = right.replace(
        places=places, marks=marks, leaders=leaders[summary.groups], names=names
    )
    return left.replace(colours=colours), grouped.replace(colours=colours)


def node_facts(n: int, profiles: Profiles) -> dict[str, tuple[Floats, Floats]]:
    """Each measure before and after, with NaN for the nodes that were removed."""

    def spread(values: Floats) -> Floats:
        whole = np.full(n, np.nan)
        whole[profiles.nodes] = values
        return whole

    if len(profiles.nodes) == 0:
        return {}
    before, after = profiles.before, profiles.after
    mean = " (sampled mean)" if profiles.worlds else ""
    degrees = {"Expected degree" if profiles.worlds else "Degree": (before.degree, after.degree)}
    if before.out_and_in and after.out_and_in:
        parts = zip(before.out_and_in, after.out_and_in, strict=True)
        degrees = dict(zip(("Out-degree", "In-degree"), parts, strict=True))
    return {
        **{title: (spread(a), spread(b)) for title, (a, b) in degrees.items()},
        f"PageRank{mean}": (spread(before.pagerank), spread(after.pagerank)),
        f"Clustering{mean}": (spread(before.clustering), spread(after.clustering)),
    }
