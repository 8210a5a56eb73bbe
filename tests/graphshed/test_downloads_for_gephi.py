"""A GraphML or GEXF download has the picture on the screen, where Gephi's importers look for it."""

import io
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import graphshed as gs
from graphs.formats import writing
from graphshed.drawing.building import twin_scene
from graphshed.drawing.exporting import drawings
from graphshed.reporting.file_names import file_stem
from graphshed.sources.source import File, Source

LOOKS = ("x", "y", "r", "g", "b", "size")


def as_gephi_reads(data):
    """By node id. It knows a GraphML key by its id or else its name, and the last value wins."""
    root, nodes = ElementTree.fromstring(data), {}
    keys = {
        key.get("id"): key.get("id") if key.get("id") in LOOKS else key.get("attr.name")
        for key in root.findall("{*}key[@for='node']")
    }
    for node in root.findall(".//{*}node"):
        cells = {keys[each.get("key")]: each.text for each in node.findall("{*}data")}
        for each in (*node.findall("{*}position"), *node.findall("{*}color")):
            cells |= each.attrib
        for each in node.findall("{*}size"):
            cells["size"] = each.get("value")
        nodes[node.get("id")] = [(int if name in "rgb" else float)(cells[name]) for name in LOOKS]
    return nodes


def karate(write=None, **attributes):
    peer, file = nx.karate_club_graph(), io.BytesIO()
    for name, of in attributes.items():
        nx.set_node_attributes(peer, {node: of(node) for node in peer}, name)
    if write is None:
        return gs.Graph.from_networkx(peer)
    write(peer, file)
    return gs.read(file.getvalue())


def gephis_graphml(peer, file):
    nx.write_graphml(peer, file, named_key_ids=True)


def viz(node):
    place = {"x": node % 6.0, "y": node // 6.0, "z": 0.0}
    return {"position": place, "color": {"r": node, "g": 1, "b": 2}, "size": 3.0}


PLACED = {"x": lambda node: node % 6, "y": lambda node: node // 6}
COLOURED = {"r": int, "g": lambda node: 1, "b": lambda node: 2, "size": lambda node: 3.0}
SOURCES = {
    "no file": lambda: karate(size=int, b=str),
    "GraphML": lambda: karate(nx.write_graphml, b=str, **PLACED),
    "Gephi's GraphML": lambda: karate(gephis_graphml, **PLACED, **COLOURED),
    "GEXF": lambda: karate(nx.write_gexf),
    "Gephi's GEXF": lambda: karate(nx.write_gexf, viz=viz),
}


def download(graph, extension, as_listed, **look):
    result = gs.reduce(graph, "top_nodes")
    scene = twin_scene(result, None, look)
    drawing = drawings(result, scene)[1]
    return writing.to_bytes(result.reduced, extension, None, as_listed, drawing), result, scene


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize("extension", writing.DRAWN)
@pytest.mark.parametrize("as_listed", [False, True])
@pytest.mark.parametrize("places", ["", "ours"])
def test_the_picture_is_the_same(source, extension, as_listed, places):
    graph = SOURCES[source]()
    data, result, scene = download(graph, extension, as_listed, places=places, colour="club")
    side, read = scene.sides[1], as_gephi_reads(data)
    looks = np.array([read[label] for label in result.reduced.labels])
    shown = side.places[result.origins]
    scale = np.ptp(looks[:, 0]) / np.ptp(shown[:, 0])
    assert np.ptp(looks[:, :2] / scale - shown, axis=0).max() < 1e-9  # and so y is the same way up
    colours = [side.colours.colours[at] for at in side.colours.index[result.origins]]
    assert ["#" + bytes(row).hex().upper() for row in looks[:, 2:5].astype(np.uint8)] == colours
    if not source.startswith("Gephi") or not as_listed:
        assert looks[:, 5].min() > scale / 200 and looks[:, 5].max() < scale / 20
    if graph.positions is not None and not places:
        assert looks[:, :2].tolist() == result.reduced.positions.tolist()
    (nx.read_graphml if extension == ".graphml" else nx.read_gexf)(io.BytesIO(data))


def test_attributes_with_gephis_names_are_not_overwritten():
    data, *_ = download(SOURCES["GraphML"](), ".graphml", True, places="ours")
    assert nx.read_graphml(io.BytesIO(data)).nodes["33"].items() >= {"x": 3, "b": "33"}.items()


@pytest.mark.parametrize(("source", "extension"), [("GraphML", ".graphml"), ("GEXF", ".gexf")])
def test_a_file_that_is_shown_as_it_came_comes_back_untouched(source, extension):
    data, result, _ = download(SOURCES[f"Gephi's {source}"](), extension, True, colour="file")
    assert data == writing.to_bytes(result.reduced, extension, None, True)


@pytest.mark.parametrize(
    ("name", "stem"), [("a.b.csv.gz", "a.b"), ("out.moreno", "out.moreno"), ("A.GEXF", "A")]
)
def test_a_download_is_named_for_its_graph_and_method(name, stem):
    assert file_stem(Source(file=File.uploaded(name, b"")), "crr") == f"{stem}-crr"
