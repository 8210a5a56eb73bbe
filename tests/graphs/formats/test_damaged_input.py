"""Whatever is done to a file, reading gives a sound graph or an InputError."""

import gzip
import io
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.io import savemat

import graphs
from graphs.formats import writing

TEXTS = {
    "a.csv": 'Title\n,from,to,date\n0,"a ""x""",b,2024-01-15\n1,b,c,13/02/2024\n',
    "b.csv": ";a;b;c\na;0;1,5;0\nb;1,5;0;2\nc;0;2;0\n",
    "c.txt": "0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0\n",
    "out.k": "% bip posweighted\n% 3 2 2\n1 1 2 1000000000\n1 2 3 1000000001\n2 2 1 1000000002\n",
    "a.net": '*Vertices 3 1\n1 "a" 0.1 0.2\n2 b 0.3 0.4\n*Arcs :1 "x"\n1 2 3\n*Edgeslist\n1 2 3\n'
    "*Matrix\n1 0\n*Partition p\n*Vertices 3\n1\n2\n3\n",
    "a.mtx": "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0.5\n2 3 2\n",
    "b.mtx": "%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n",
    "a.gr": "c x\np sp 3 2\na 1 2 5\na 2 3 7\n",
    "a.graph": "3 2 11 1\n5 2 7\n5 1 7 3 2\n5 2 2\n",
    "a.sif": "a\tpp\tb\tc\nd\n",
    "a.adjlist": "a: b c\nb c\nd\n",
    "a.edgelist": "a b {'weight': 2.5, 'k': [1]}\nb c {}\n",
    "a.dot": 'digraph G { node [label=<<b>x</b>>]; a:p -> {b, "c"} [weight=2]; a [pos="1,2!"] }',
    "a.cyjs": '{"elements": {"nodes": [{"data": {"id": "1", "name": "a"}, "position": {"x": 1, '
    '"y": 2}}], "edges": [{"data": {"source": "1", "target": 2, "weight": 3}}]}}',
    "a.dl": 'dl n=3 format=lh diagonal=absent\nlabels:\na,"b c",d\ndata:\n1\n0 2\n',
    "b.dl": "dl nr=2 nc=2 nm=2\nrow labels embedded\ndata:\na 1 0\nb 2 1\na 0 1\nb 1 1\n",
    "c.dl": "DL n=3 format=edgelist1\nlabels embedded\ndata:\na b 2\nb c\n!\n",
    "a.gdf": "nodedef>name VARCHAR,x DOUBLE,y INT default 2\na,1\n'b,c',3,4\nedgedef>node1,node2,"
    "weight DOUBLE,directed BOOLEAN\na,'b,c',2,true\n",
    "a.xgmml": '<graph directed="1"><node id="1" label="a"><att name="k" type="list"><att value="2"'
    ' type="real"/></att><graphics x="1" y="2"/></node>'
    '<edge source="1" target="2" weight="3"/></graph>',
    "a.cx": '[{"metaData":[]},{"nodes":[{"@id":0,"n":"a"},{"@id":1}]},'
    '{"edges":[{"@id":2,"s":0,"t":1}]},'
    '{"edgeAttributes":[{"po":2,"n":"weight","v":"2","d":"double"}]},'
    '{"cartesianLayout":[{"node":0,"x":1,"y":2}]}]',
    "a.cx2": '[{"CXVersion":"2.0"},'
    '{"attributeDeclarations":[{"edges":{"weight":{"a":"w","v":1}}}]},'
    '{"nodes":[{"id":0,"v":{"name":"a"},"x":1,"y":2},{"id":1}]},'
    '{"edges":[{"id":2,"s":0,"t":1,"v":{"w":2}}]}]',
    "vos.json": '{"network":{"items":[{"id":1,"label":"a","weights":{"n":2}},{"id":2}],'
    '"links":[{"source_id":1,"target_id":2,"strength":2}]}}',
    "a.lgl": "# a\nb 2\nc 3\n# b\nc 1\n",
    "a.tntp": "<NUMBER OF LINKS> 2\n~ a b\n\t1\t2\t9.5\t6\t;\n\t2\t3\t4\t5\t;\n",
    "b.tntp": "<NUMBER OF ZONES> 2\nOrigin 1\n1 : 0.0; 2 : 5.5;\n",
    "cy.csv": "SUID,name,rep1,rep2,date\n1,a (pp) b,1,2,45000\n2,b (pp) c,0,3,45001\n",
    "d.txt": "1\n2 3\n4 Inf 6\n7 8 9 1\n",
    "a.json": '{"a": [["b", 2], "c"], "b": {"c": {"weight": 1}}}',
}
PIECES = [bytes([byte]) for byte in b"\0\n\r\t \"',;#%*-.019<>[]{}\\&:=e\xff\xc3"]
PIECES += [b"nan", b"1e999", b"9" * 25, b"null", b"[]", b"{}", b"\xc2\xb2", b"\\ud800", b"\xc2\xa0"]


def samples():
    source = nx.Graph([("a", "é", {"weight": 2.5}), ("é", "c", {"weight": 4})])
    source.add_nodes_from([("a", {"pos": (0, 1), "k": "x"}), ("c", {"pos": (2, 3), "n": 1})])
    graph = graphs.Graph.from_networkx(source)
    files = {"written" + ending: writing.to_bytes(graph, ending) for ending in writing.FORMATS}
    files |= {name: text.encode() for name, text in TEXTS.items()}
    files["a.parquet"] = pd.DataFrame({"source": ["a"], "target": ["b"]}).to_parquet()
    matrix, names = np.triu(np.arange(9.0).reshape(3, 3)), np.array(["a", "b", "é"])
    for name, save in {
        "a.npy": lambda file: np.save(file, matrix),
        "a.npz": lambda file: np.savez(file, a=matrix, names=names),
        "b.npz": lambda file: sparse.save_npz(file, sparse.csr_array(matrix), compressed=False),
        "a.mat": lambda file: savemat(file, {"s": {"a": matrix}, "names": names}),
        "b.mat": lambda file: savemat(
            file, {"a": sparse.csc_array(matrix), "n": names.astype(object)}
        ),
    }.items():
        save(file := io.BytesIO())
        files[name] = file.getvalue()
    return files | {"a.gz": gzip.compress(files["a.csv"], mtime=0)}


SAMPLES = samples()


def damaged(data, rng):
    for _ in range(rng.randint(1, 3)):
        at, span = rng.randrange(len(data) + 1), rng.choice((0, 1, 1, 3, 12))
        other = rng.randrange(len(data) + 1)
        middle = rng.choice((b"", rng.choice(PIECES), rng.choice(PIECES), data[other : other + 9]))
        data = data[:at] if rng.random() < 0.1 else data[:at] + middle + data[at + span :]
    return data


def is_sound(graph):
    pairs = {frozenset(edge) for edge in graph.edges.tolist()}
    return (
        len(set(graph.labels)) == graph.n > 0
        and all(label.encode() for label in graph.labels)
        and len(pairs) == graph.m
        and all(len(pair) == 2 and 0 <= min(pair) <= max(pair) < graph.n for pair in pairs)
        and (graph.weights is None or np.isfinite(graph.weights).sum() == graph.m)
        and (graph.positions is None or graph.positions.shape == (graph.n, 2))
        and all(len(column) == graph.n for column in graph.attributes.values())
    )


@pytest.mark.parametrize("name", SAMPLES)
def test_a_damaged_file(name):
    assert is_sound(graphs.read(SAMPLES[name], name=name))
    rng = random.Random(name)
    for _ in range(100):
        data = damaged(SAMPLES[name], rng)
        try:
            graph = graphs.read(data, name=name)
        except graphs.InputError:
            continue
        assert is_sound(graph), data


def test_a_damaged_node_table():
    rng = random.Random(0)
    for _ in range(150):
        nodes = damaged(b"id,name,lat,lon,k\n1,a,51.5,0.1,x\n2,b,52,-1,\n3,a,50,1,2\n", rng)
        try:
            graph = graphs.read(b"1 2", nodes=nodes)
        except graphs.InputError:
            continue
        assert is_sound(graph), nodes
