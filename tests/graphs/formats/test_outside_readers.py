"""From any format to any other, other programs find what GraphShed shows, or it says why not."""

import io
import json
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

from graphs.formats import writing
from graphs.formats.reading import examine
from tests.graphs.formats import outside

pytestmark = pytest.mark.filterwarnings("ignore:.*src/io/")


class Rows:
    """Edges among the nodes 1 to 6, with a loop, a repeat, and opposites that agree and differ."""

    def __init__(self, rng):
        pairs = [(u + 1, v + 1) for u, v in nx.gnm_random_graph(6, 9, seed=rng).edges]
        self.simple = [(u, v, rng.randint(2, 40) / 2 + 1) for u, v in pairs]
        (u, v, w), (a, b, _), (c, d, _) = self.simple[:3]
        self.all = [*self.simple, (v, u, w), (b, a, 31.0), (c, d, 4.5), (u, u, 3.0)]
        self.value, self.directed = (
            rng.choice(["weight", "Weight", "mins", "km"]),
            rng.random() < 0.5,
        )
        self.table = pd.DataFrame(self.all, columns=["from", "to", self.value])
        self.peer = nx.MultiDiGraph() if self.directed else nx.MultiGraph()
        self.peer.add_weighted_edges_from(self.all, self.value)
        self.symmetric = np.zeros((6, 6))
        for u, v, w in self.simple:
            self.symmetric[u - 1, v - 1] = self.symmetric[v - 1, u - 1] = w
        self.lopsided = self.symmetric + np.triu(self.symmetric) + np.eye(6)

    def lines(self, line, rows=None):
        return "".join(line.format(*row) + "\n" for row in rows or self.all)

    def neighbours(self, entry):
        rows = enumerate(self.symmetric, 1)
        return [
            (u, " ".join(entry.format(v, w) for v, w in enumerate(row, 1) if w)) for u, row in rows
        ]


def saved(write, *arguments, **options):
    write(file := io.BytesIO(), *arguments, **options)
    return file.getvalue()


def by(write):
    return lambda rows: saved(lambda file: write(rows.peer, file))


def matrix_csv(matrix):
    return pd.DataFrame(matrix, index=[*"abcdef"], columns=[*"abcdef"]).to_csv()


def cx(rows):
    edges = [
        {"id": at, "s": u, "t": v, "v": {rows.value: w}} for at, (u, v, w) in enumerate(rows.all)
    ]
    nodes = [{"id": node, "v": {"name": f"n{node}"}} for node in range(1, 7)]
    return json.dumps([{"CXVersion": "2.0"}, {"nodes": nodes}, {"edges": edges}])


def xgmml(rows):
    value = f'<att name="{rows.value}" type="real" value="{{}}"/>'
    edges = rows.lines('<edge source="{}" target="{}">' + value + "</edge>")
    return f'<graph xmlns="http://www.cs.rpi.edu/XGMML">{edges}</graph>'


# Those whose values are in a column or an attribute of the user's naming.
NAMED = {
    "a.csv": lambda r: r.table.to_csv(index=False),
    "a.tsv": lambda r: r.table.to_csv(index=False, sep="\t"),
    "a.xlsx": lambda r: saved(r.table.to_excel, index=False),
    "a.parquet": lambda r: saved(r.table.to_parquet),
    "decoys.csv": lambda r: r.table.assign(weight=r.table.get("weight", 7), key=1, id=2).to_csv(
        index=False
    ),
    "long ids.csv": lambda r: (
        f"from,to,{r.value}\n" + r.lines("1234567890123456{},1234567890123456{},{}")
    ),
    "a.graphml": by(nx.write_graphml),
    "a.gexf": by(nx.write_gexf),
    "a.gml": by(nx.write_gml),
    "a.json": lambda r: json.dumps(nx.node_link_data(r.peer, edges="edges")),
    "a.cyjs": lambda r: json.dumps(nx.cytoscape_data(r.peer)),
    "a.edgelist": by(nx.write_edgelist),
    "a.cx2": cx,
    "a.gdf": lambda r: (
        "nodedef>name\n1\n2\n3\n4\n5\n6\n"
        + f"edgedef>node1,node2,{r.value} DOUBLE\n"
        + r.lines("{},{},{}")
    ),
    "a.xgmml": xgmml,
}
UNNAMED = {
    "a.net": lambda r: "*Vertices 7\n*Arcs\n" + r.lines("{} {} {}") + "*Edges\n1 7 2\n",
    "a.dot": lambda r: "digraph {\n" + r.lines("{} -> {} [weight={}]") + "}",
    "a.gr": lambda r: f"p sp 6 {len(r.all)}\n" + r.lines("a {} {} {}"),
    "a.dl": lambda r: "DL n=6 format=edgelist1\ndata:\n" + r.lines("{} {} {}"),
    "a.sif": lambda r: r.lines("{} binds {}"),
    "a.lgl": lambda r: r.lines("# {}\n{} {}"),
    "a.tntp": lambda r: (
        "<NUMBER OF NODES> 6\n<END OF METADATA>\n"
        + "~\tinit_node\tterm_node\tcapacity\tlength\t;\n"
        + r.lines("\t{}\t{}\t900\t{}\t;")
    ),
    "a.txt": lambda r: "# FromNodeId\tToNodeId\n" + r.lines("{}\t{}"),
    "lopsided.csv": lambda r: matrix_csv(r.lopsided),
    "lopsided.mtx": lambda r: saved(scipy.io.mmwrite, scipy.sparse.coo_array(r.lopsided)),
    "lopsided.mat": lambda r: saved(scipy.io.savemat, {"A": r.lopsided}),
}
# These list each edge from both its ends, which is no reason for another program to see it twice.
SYMMETRIC = {
    "symmetric.csv": lambda r: matrix_csv(r.symmetric),
    "symmetric.npy": lambda r: saved(np.save, r.symmetric),
    "symmetric.npz": lambda r: saved(scipy.sparse.save_npz, scipy.sparse.csr_array(r.symmetric)),
    "symmetric.mtx": lambda r: saved(scipy.io.mmwrite, scipy.sparse.coo_array(r.symmetric)),
    "symmetric.net": lambda r: "*Vertices 6\n*Matrix\n" + r.lines("{} " * 6, r.symmetric.tolist()),
    "a.graph": lambda r: "6 9 1\n" + r.lines("{1}", r.neighbours("{} {:.0f}")),
    "a.adjlist": lambda r: r.lines("{} {}", r.neighbours("{}")),
}
STEPS = {
    "together.csv": (
        lambda r: "names,year\n" + r.lines("{0};{1};{2},20{0}{1}"),
        {"layout": "together", "source": "names", "split": ";"},
    ),
    "sequence.csv": (
        lambda r: "stops\n" + r.lines("{};{};1"),
        {"layout": "sequence", "source": "stops", "split": ";", "separator": ","},
    ),
    "partners.csv": (
        lambda r: "name,first,second\n" + r.lines("{},{},1"),
        {"source": "name", "target": ["first", "second"]},
    ),
    "observations.csv": (
        lambda r: matrix_csv(r.lopsided),
        {"layout": "observations"},
    ),
}
SOURCES = {name: (make, {}) for name, make in (NAMED | UNNAMED | SYMMETRIC).items()} | STEPS


def read_at_random(name, rng):
    rows, (make, options) = Rows(rng), SOURCES[name]
    options = {**options, "directed": rng.choice([False, False, "auto", True])}
    if name in NAMED:
        others = {"merge": "sum"}, {"merge": "max"}, {"count_repeats": True}, {"out_of": 100}
        value = "weight" if name == "a.gexf" and rows.value == "Weight" else rows.value
        options |= rng.choice(
            [{"weights": "none"}, *({"value": value, **each} for each in ({}, {}, {}, *others))]
        )
    data = make(rows)
    return examine(data if isinstance(data, bytes) else data.encode(), name=name, **options)


def result_at_random(graph, rng):
    part = graph.with_edges(np.array([edge < 2 or rng.random() < 0.6 for edge in range(graph.m)]))
    if graph.weights is None:
        strengths = np.arange(part.m) + 2.5
        return rng.choice([part, part.replace(weights=strengths, meaning="strength")])
    return rng.choice([graph, part, part.replace(weights=part.weights * 0.75)])


def check_every_format(name, seed, folder):
    rng = random.Random(f"{name} {seed}")
    reading = read_at_random(name, rng)
    graph = result_at_random(reading.graph, rng)
    for as_listed in (False, True):
        for extension in writing.titles(graph, as_listed):
            said = outside.check(graph, extension, as_listed, reading, folder)
            is_converted = (
                extension != writing.own_extension(graph) and extension in outside.NETWORKX
            )
            if name in SYMMETRIC or not as_listed:
                assert not outside.stated(said, "(Repeated and opposite)")
            if is_converted:
                assert not outside.stated(said, "(values are under|worked out)")


@pytest.mark.parametrize("name", SOURCES)
def test_other_programs_find_the_same_edges_and_strength_or_it_was_said(name, tmp_path):
    check_every_format(name, 0, tmp_path)
