"""Damage, layouts, two results side by side, the tables, and what is taken away."""

import base64
import html
import io
import itertools
import json
import re
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from PIL import Image

import graphshed as gs
from graphs import Graph
from graphs.kernels.louvain import partition
from graphs.layout import layout, needs_draft, placing
from graphs.runtime import memo
from graphshed.drawing import look
from graphshed.drawing.building import single_scene, twin_scene, versus
from graphshed.drawing.damage import damage
from graphshed.drawing.exporting import as_drawn
from graphshed.drawing.focus import Focus, find_nodes, label_meant
from graphshed.drawing.payload import payload
from graphshed.drawing.pictures import pictures
from graphshed.drawing.raster import WHOLE
from graphshed.drawing.scene import Kind
from graphshed.drawing.viewport import LIVE_EDGES, viewport_of
from graphshed.plots.palette import DAMAGE, DROPPED, KEPT, ORIGINAL, channels
from graphshed.reporting.tables import as_csv, edge_table, node_table
from metrics.comparison import profiles
from metrics.families import FAMILIES as MEASURES
from tests.browser.actions import MARKUP, MARKUP_CSV
from tests.examples import label_pairs, random_graph


def scene_of(result, **wanted):
    return twin_scene(result, profiles(result), wanted)


@pytest.mark.parametrize("seed", range(6))
def test_damage_agrees_with_networkx(seed):
    result = gs.reduce(random_graph(seed), "random", p=0.6, seed=seed)
    before, after = result.original.to_networkx(), result.reduced.to_networkx()
    grades = {
        measure: dict(zip(before, damage(result, profiles(result), measure).index, strict=True))
        for measure in ("", "clustering")
    }
    for part in nx.connected_components(before):
        largest = max(map(len, nx.connected_components(after.subgraph(part))))
        attached = [node for node in part if grades[""][node] < 4]
        assert len(attached) == (largest if largest > 1 or len(part) == 1 else 0)
        for node in attached:
            assert nx.has_path(after, node, attached[0])
            due = 0.6 * before.degree[node]
            lost = (int(due + 1e-9) - after.degree[node]) / (due or 1)
            assert grades[""][node] == sum(lost >= least - 1e-9 for least in (0.1, 0.25, 0.5))
            lost = nx.clustering(before, node) - nx.clustering(after, node)
            assert grades["clustering"][node] == sum(lost >= x - 1e-9 for x in (0.1, 0.25, 0.5))


def graded(result, measure):
    index = damage(result, profiles(result), measure).index
    return dict(zip(result.original.labels, index.tolist(), strict=True))


def grade_of(lost, least=(0.25, 0.5, 0.75)):
    return sum(lost >= each - 1e-9 for each in least)


@pytest.mark.parametrize("algorithm", ["random", "strongest"])
def test_the_damage_to_each_property_agrees_with_networkx(algorithm):
    result = gs.reduce(gs.load("les_miserables"), algorithm, p=0.5)
    sides = before, after = result.original.to_networkx(), result.reduced.to_networkx()
    grades = {name: graded(result, each["damage"]) for name, each in look.WHERE_LOST.items()}
    was, now = (
        dict(zip(before, partition(g), strict=True)) for g in (result.original, result.reduced)
    )
    far = [dict(nx.shortest_path_length(g, weight=lambda u, v, e: 1 / e["weight"])) for g in sides]
    for node in max(nx.connected_components(after), key=len):
        short, long = (sum(each[node][v] for v in far[1][node]) for each in far)
        assert grades["distances"][node] == grade_of(long / short - 1, (0.1, 0.25, 0.5))
    for node in before:
        had, has = (g.degree(node, "weight") for g in sides)
        assert grades["strength"][node] == grade_of(1 - has / had)
        had, has = (
            sum(e["weight"] for v, e in g[node].items() if was[v] != was[node]) for g in sides
        )
        due = had * sides[1].size("weight") / sides[0].size("weight")
        assert grades["bridges"][node] == (grade_of(1 - has / due) if had else 0)
        old, new = ({v for v in before if each[v] == each[node]} for each in (was, now))
        assert grades["communities"][node] == grade_of(len(old ^ new) / len(old | new))
    old, new = ({v for v, _ in Counter(nx.pagerank(g)).most_common(8)} for g in sides)
    marked = {node: grade for node, grade in grades["top_nodes"].items() if grade}
    assert marked == {node: 1 if node in new else 4 for node in old}


@pytest.mark.parametrize(
    ("sample", "algorithm", "unshown"),
    [
        ("les_miserables", "crr", set()),
        ("florentine", "crr", {"strength"}),
        ("karate", "top_nodes", set()),
        ("roads", "spt", set()),
        ("proteins", "gdb", {"distances"}),
    ],
)
def test_each_property_on_a_scorecard_has_a_look(sample, algorithm, unshown):
    result = gs.reduce(gs.load(sample), algorithm)
    for each in MEASURES[result.family].properties:
        scene = scene_of(result, **look.WHERE_LOST[each.name])
        assert scene.offers(look.WHERE_LOST[each.name]) == (each.name not in unshown)
        assert len(scene.sides[1].damage.index) == result.original.n


# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
VISION = {
    "usual": np.eye(3),
    "protan": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deutan": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritan": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}


def cielab(colour, vision):
    srgb = np.array(channels(colour)) / 255
    linear = np.where(srgb > 0.04045, ((srgb + 0.055) / 1.055) ** 2.4, srgb / 12.92)
    xyz = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
    x, y, z = np.cbrt(xyz @ (VISION[vision] @ linear).clip(0, 1) / xyz.sum(axis=1))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("vision", VISION)
@pytest.mark.parametrize("colours", [DAMAGE, (DAMAGE[0], ORIGINAL, DAMAGE[-1]), (KEPT, DROPPED)])
def test_the_colours_of_loss_are_distinct_to_colour_blind_readers(colours, vision):
    for one, other in itertools.combinations(colours, 2):
        assert np.linalg.norm(cielab(one, vision) - cielab(other, vision)) > 20


def test_a_hub_that_loses_its_edges_falls_in_rank():
    source = nx.wheel_graph(20)
    nx.set_edge_attributes(source, {edge: 1 if 0 in edge else 9 for edge in source.edges}, "weight")
    source.edges[0, 1]["weight"] = 10
    nx.set_edge_attributes(source, {(0, k): 8 for k in range(2, 20)}, "weight")
    result = gs.reduce(source, "strongest", threshold=9)
    assert np.flatnonzero(damage(result, profiles(result), "pagerank").index == 3)[0] == 0


def test_a_dense_graphs_backbone_gets_its_own_layout_with_the_blocks_apart():
    graph = gs.load("shares")
    scene, sector = scene_of(gs.reduce(graph, "tmfg")), np.array(graph.attributes["sector"])
    left, right = (side.places for side in scene.sides)
    apart = np.linalg.norm(right[:, None] - right, axis=2) + np.eye(graph.n)
    assert scene.has_own_layout and (sector[apart.argmin(axis=1)] == sector).mean() > 0.9
    turns = [[[np.cos(t), -np.sin(t)], [np.sin(t), np.cos(t)]] for t in np.arange(1, 6)]
    assert all((left * right).sum() > (left * (right @ turn)).sum() for turn in np.array(turns))
    both = scene_of(gs.reduce(graph, "tmfg"), arrange="reduced")
    assert np.array_equal(both.sides[0].places, right)
    assert not scene_of(gs.reduce(gs.load("karate"), "crr")).has_own_layout


def test_strengths_alone_can_give_a_layout_its_groups():
    source = nx.complete_graph(60)
    nx.set_edge_attributes(
        source, {(u, v): 1 + 9 * (u % 3 == v % 3) for u, v in source.edges}, "weight"
    )
    placed = layout(Graph.from_networkx(source))
    apart = np.linalg.norm(placed.places[:, None] - placed.places, axis=2) + np.eye(60)
    assert (apart.argmin(axis=1) % 3 == np.arange(60) % 3).all()
    assert len(set(zip(placed.community, np.arange(60) % 3, strict=True))) == 3


def test_a_few_far_off_nodes_do_not_shrink_the_rest():
    graph = gs.load("roads", size=200)
    positions = graph.positions.copy()
    positions[:2] += 50 * np.ptp(positions)
    scene = single_scene(graph.replace(positions=positions))
    assert np.ptp(scene.sides[0].places[2:], axis=0).max() == pytest.approx(1)
    assert payload(scene)["remarks"] == ["zoom out for 2 far-off nodes"]


@pytest.mark.parametrize("pair", [("crr", "faithful"), ("rec", "spt"), ("greedy", "farthest")])
def test_two_results_side_by_side_show_what_only_one_has(pair):
    graph = gs.load("roads", size=80)
    results = [gs.reduce(graph, name) for name in pair]
    scene = versus(scene_of(results[1]), pair[1], scene_of(results[0]), pair[0])
    left, right = (label_pairs(result.reduced) for result in results)

    def of(edges):
        return label_pairs(Graph(graph.labels, scene.ends[edges]))

    assert [of(side.shown) for side in scene.sides] == [left, right]
    assert of(scene.kinds == Kind.ONLY_LEFT) == left - right
    assert of(scene.kinds == Kind.ONLY_RIGHT) == right - left
    if pair[0] == "crr":
        assert f"both have {len(left & right)} of the {len(left | right)} edges" in scene.overlap


def test_widths_are_on_one_scale_and_tell_weak_from_strong():
    scene = scene_of(gs.reduce(gs.load("les_miserables"), "random"))
    kept = np.flatnonzero(scene.sides[1].shown)
    left, right = (scene.levels(side, kept) for side in scene.sides)
    order = np.argsort(scene.sides[0].values[kept])
    assert np.array_equal(left, right) and (np.diff(left[order].astype(int)) >= 0).all()
    assert len(set(left)) >= 5


def test_colour_size_and_label_come_from_measures_attributes_or_the_file():
    nodes = "".join(
        f'<node id="{i}"><viz:color r="{r}" g="0" b="0"/><viz:size value="{r}"/></node>'
        for i, r in enumerate((50, 100, 200))
    )
    edges = '<edge source="0" target="1"/><edge source="1" target="2"/>'
    text = f'<gexf xmlns:viz="v"><graph><nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>'
    graph = gs.read(text.encode())
    own = single_scene(graph, {"colour": "file", "node_size": "file", "node_label": "degree"})
    colours = own.sides[0].colours
    assert [colours.colours[i] for i in colours.index] == ["#320000", "#640000", "#c80000"]
    assert own.sizes.tolist() == [0.25, 0.5, 1] and own.names == ["1", "2", "1"]


def test_the_look_goes_into_an_address_and_back():
    graph, crr, notices = gs.load("karate"), gs.ALGORITHMS["crr"], []
    wanted = {"view": "damage", "colour": "club", "labels": "5", "node_size": "pagerank"}
    assert look.look_query(look.read_look(wanted, notices), graph, crr) == wanted and not notices
    assert look.look_query(look.read_look({"view": "x", "colour": "y"}, notices), graph, crr) == {}
    assert len(notices) == 1


def test_search_finds_names_before_attributes():
    graph = gs.load("shares")
    assert find_nodes(graph, "amber oil") == ([graph.index["Amber Oil"]], "")
    assert find_nodes(graph, "Energy") == (list(range(12)), "12 nodes by sector")
    assert find_nodes(graph, "zzz")[0] == []


def test_a_code_finds_its_node_before_a_name_that_only_contains_it():
    nodes = b"id,label,iata\n1,Los Angeles,LAX\n2,Galaxy Field,GXF\n3,Boston,BOS\n"
    graph = gs.read(b"source,target\n1,2\n2,3\n", nodes=nodes)
    meant = [label_meant(graph, text) for text in ("lax", "boston", "2", "zzz")]
    assert meant == ["Los Angeles", "Boston", "Galaxy Field", "zzz"]


def test_the_original_marks_the_dropped_edges_and_says_where_they_lay():
    graph = Graph.from_networkx(network := nx.barbell_graph(6, 0))
    network.remove_edges_from([(5, 6), (0, 1), (0, 2), (0, 3)])
    scene = twin_scene(gs.pair(graph, network))
    assert scene.losses == "10% of edges within communities, 100% of those between"

    def at_the_bridge(picture):
        image = Image.open(io.BytesIO(base64.b64decode(picture.split(",")[1])))
        x, y = scene.sides[0].places[[graph.index["5"], graph.index["6"]]].mean(axis=0)
        x, y = round((x + 0.52) / 1.04 * 400), round((0.52 - y) / 1.04 * 400)
        near = np.array(image)[y - 2 : y + 3, x - 2 : x + 3].reshape(-1, 4)
        return near[near[:, 3].argmax()]

    left, right = map(at_the_bridge, pictures(scene, WHOLE, 400))
    assert np.allclose(left[:3], channels(DROPPED), atol=2) and left[3] > 0 == right[3]


def test_a_dragged_node_moves_on_both_sides_and_in_the_files_own_units():
    graph = gs.load("roads", size=60)
    scene = scene_of(result := gs.reduce(graph, "crr"))
    focus = Focus().after({"moved": {"7": [0.1, 0]}}, scene)
    shift = np.zeros((60, 2))
    shift[7, 0] = 0.1 * np.ptp(graph.positions, axis=0).max()
    for exported in as_drawn(result, focus.with_moves(scene), True):
        assert exported.positions - graph.positions == pytest.approx(shift)


def test_physics_takes_a_neighbourhood_of_a_large_graph():
    graph = gs.load("scale_free", size=2000)
    scene = scene_of(gs.reduce(graph, "bm2"), view="physics")
    viewport = viewport_of(scene, Focus(nodes=(graph.labels[1999],)))
    part = graph.with_nodes(viewport.nodes)
    assert 1999 in viewport.nodes and nx.is_connected(part.to_networkx())
    assert part.m == len(viewport.edges) <= LIVE_EDGES and part.n > 100


def test_the_tables_hold_every_node_and_edge_with_the_worst_hit_first():
    result = gs.reduce(gs.load("les_miserables"), "disparity", p=0.3)
    nodes, edges = node_table(result, profiles(result)), edge_table(result)
    after = result.reduced.to_networkx()
    main = max(nx.connected_components(after), key=len)
    assert set(nodes["node"][-len(main) :]) == main and nodes["status"][0] == "cut off"
    assert nodes["Degree after"].tolist() == [after.degree[node] for node in nodes["node"]]
    assert np.array_equal(edges["status"] == "kept", result.kept)
    assert as_csv(edges).decode("utf-8-sig").startswith("source,target,strength,score,status")


def test_a_pyvis_page_is_offline_keeps_labels_as_text_and_writes_nothing_else(
    tmp_path, monkeypatch
):
    from pyvis.network import Network

    monkeypatch.chdir(tmp_path)
    graph = gs.read((MARKUP_CSV + "<a href=x>,Zoë\n").encode())
    network = graph.to_pyvis()
    network.save_graph("graph.html")
    page = (tmp_path / "graph.html").read_text("ascii")
    assert isinstance(network, Network) and len(list(tmp_path.iterdir())) == 1
    assert not re.search(r"""(src|href)=["']?(http|lib|\.\.)""", page) and MARKUP[1] not in page
    nodes = json.loads(re.search(r"nodes: (\[.*\]), edges", page.rpartition("const data")[2])[1])
    assert tuple(node["label"] for node in nodes) == graph.labels
    assert [[edge["from"], edge["to"]] for edge in network.edges] == graph.edges.tolist()


def test_show_is_one_frame_with_the_drawing_scores_and_plots():
    frame = gs.show(gs.reduce(gs.read(MARKUP_CSV.encode()), "crr"))._repr_html_()
    frame, _, outside = frame.partition("</iframe>")
    assert frame.count("<") == 1 and "this notebook is not trusted" in outside
    page = html.unescape(frame)
    assert 'class="scorecard"' in page and page.count('<div class="plot">') == 4
    with pytest.raises(gs.InputError, match="result of reduce"):
        gs.show(gs.load("karate"))


def test_a_draft_layout_never_stands_in_for_the_finished_one(monkeypatch):
    graph = gs.load("communities", size=700)
    memo.clear()
    finished = layout(graph).places
    memo.clear()
    monkeypatch.setattr(placing, "_DRAFT_NODES", 500)
    assert needs_draft(graph) and not np.array_equal(layout(graph, draft=True).places, finished)
    assert np.array_equal(layout(graph).places, finished)
    assert not needs_draft(graph) and np.array_equal(layout(graph, draft=True).places, finished)
