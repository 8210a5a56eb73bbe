"""A graph as a pyvis network, which vis-network lays out live in a browser."""

import functools
import importlib.util
import re
from pathlib import Path
from typing import Any

import numpy as np

from graphs.base import BaseGraph
from graphs.kernels.ties import has_strengths
from graphs.layout.placing import has_coordinates, layout

MOST_LIVE = 2000  # edges, or nodes, that vis-network's physics can move smoothly

# pyvis's own page fetches from the network, and shows a title as HTML if any has "href" in it.
_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8"><link rel="icon" href="data:,">
<title>{{ (heading or "Graph")|e|ascii }}</title><script>{{ library }}</script>
<style>{{ styles }}
div.vis-tooltip { max-width: 30em; width: max-content; white-space: normal }</style></head>
<body style="margin: 0; background: {{ bgcolor|e }}">
<div id="graph" style="width: {{ width|e }}; height: {{ height|e }}"></div><div id="config"></div>
<script>
const options = JSON.parse({{ options|tojson }});
if (options.configure?.enabled) options.configure.container = document.getElementById("config");
const data = { nodes: {{ nodes|tojson }}, edges: {{ edges|tojson }} };
window.network = new vis.Network(document.getElementById("graph"), data, options);
</script></body></html>
"""


def vis_file() -> Path:
    """pyvis's copy of vis-network. Importing pyvis itself would load IPython."""
    spec = importlib.util.find_spec("pyvis")
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent / "lib/vis-9.1.2/vis-network.min.js"


@functools.cache
def vis_library() -> str:
    """In ASCII."""
    text = re.sub(r"//# sourceMappingURL=\S+", "", vis_file().read_text("utf-8"))
    return re.sub(r"[^\0-\x7f]", lambda wide: f"\\u{ord(wide[0]):04x}", text)


def to_pyvis(graph: BaseGraph, places: Any = None) -> Any:
    import jinja2
    from pyvis.network import Network

    network = Network("100vh", directed=graph.directed, heading=graph.name, cdn_resources="in_line")
    network.templateEnv = jinja2.Environment(loader=jinja2.DictLoader({network.path: _PAGE}))
    network.templateEnv.globals["library"] = vis_library()
    network.templateEnv.globals["styles"] = (
        vis_file().with_name("vis-network.css").read_text("ascii")
    )
    # pyvis writes its file in the system's encoding, so the page must be ASCII.
    network.templateEnv.filters["ascii"] = lambda s: s.encode("ascii", "xmlcharrefreplace").decode()
    network.prep_notebook()
    is_live = max(graph.n, graph.m) <= MOST_LIVE and not has_coordinates(graph)
    network.toggle_physics(is_live)
    network.options.edges.smooth.enabled = False
    network.options.physics.stabilization.enabled = False

    placed = layout(graph)
    points = (placed.places if places is None else places) * (1, -1) * 110 * np.sqrt(graph.n + 9)
    sizes = 6 + 16 * np.sqrt(graph.degrees / graph.degrees.max(initial=1))
    # Its add_node and add_edge search all that came before, so the lists are filled directly.
    for node, (label, (x, y)) in enumerate(zip(graph.labels, points.tolist(), strict=True)):
        facts = [f"{k}: {v[node]}" for k, v in graph.attributes.items() if v[node] is not None]
        record = {"id": node, "label": label, "title": "\n".join((label, *facts)), "x": x, "y": y}
        record |= {"shape": "dot", "size": float(sizes[node]), "group": int(placed.community[node])}
        network.nodes.append(record)
    network.node_ids, network.node_map = list(range(graph.n)), dict(enumerate(network.nodes))
    arrows = {"arrows": "to"} if graph.directed else {}
    network.edges = [{"from": u, "to": v, **arrows} for u, v in graph.edges.tolist()]
    if graph.weights is not None:
        is_wide = has_strengths(graph)
        for edge, value in zip(network.edges, graph.weights.tolist(), strict=True):
            edge |= {"weight": value, "title": f"{graph.meaning} {value:g}"}
            edge |= {"value": abs(value)} if is_wide else {}
    return network
