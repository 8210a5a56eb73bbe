"""What a program or a stored file can see of GraphShed, by the names of release 0.1.0 alone.

`0.1.0.json` is this script's output when run in a checkout of 5d214b1. Never regenerate it from a
later commit.
"""

import hashlib
import json
import tempfile
from pathlib import Path

import graphs
import metrics
import reducers
import sample_graphs

FILES = Path(__file__).with_name("files")
SUITED = {"shedding": "karate", "uncertain": "proteins", "terminals": "roads", "shortcuts": "davis"}
TEXT_FORMATS = ("csv", "tsv", "txt", "graphml", "gexf", "gml", "json", "net")


def named_edges(graph):
    values = [None] * graph.m if graph.weights is None else graph.weights.tolist()
    ends = [[graph.labels[node] for node in edge] for edge in graph.edges]
    return [[*pair, value] for pair, value in zip(ends, values, strict=True)]


def shape(graph):
    pairs = repr([edge[:2] for edge in named_edges(graph)]).encode()
    return [graph.n, graph.m, hashlib.md5(pairs).hexdigest()[:12]]


def algorithm(name):
    entry = reducers.ALGORITHMS[name]
    size = {"size": 80} if SUITED[entry.family] in ("proteins", "roads") else {}
    result = reducers.reduce(sample_graphs.load(SUITED[entry.family], **size), name, seed=1)
    return {
        "family": entry.family,
        "defaults": {each.name: each.default for each in entry.parameters},
        "result": shape(result.reduced),
        "scores": {k: float(f"{v:.9g}") for k, v in metrics.compare(result).scores.items()},
    }


def stored(name):
    graph = graphs.read(FILES / name)
    return {
        "labels": list(graph.labels),
        "edges": named_edges(graph),
        "meaning": graph.meaning,
        "attributes": {key: list(column) for key, column in graph.attributes.items()},
        "positions": None if graph.positions is None else graph.positions.tolist(),
    }


def written(extension):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"towns.{extension}")
        graphs.write(graphs.read(FILES / "towns.graphml"), path)
        return path.read_bytes().decode()


if __name__ == "__main__":
    parts = {
        "algorithms": {name: algorithm(name) for name in reducers.ALGORITHMS},
        "samples": {name: shape(sample_graphs.load(name)) for name in sample_graphs.names()},
        "stored": {path.name: stored(path.name) for path in sorted(FILES.glob("towns*"))},
        "written": {extension: written(extension) for extension in TEXT_FORMATS},
    }
    blocks = (
        f'"{part}": {{\n'
        + ",\n".join(f'"{k}": {json.dumps(v, ensure_ascii=False)}' for k, v in found.items())
        + "\n}"
        for part, found in parts.items()
    )
    print("{\n" + ",\n".join(blocks) + "\n}")
