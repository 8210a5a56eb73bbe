"""Random matrices, saved as NumPy, SciPy, pandas, MATLAB and R save them, give the same graph."""

import io

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.io import mmwrite, savemat

import graphs
from graphs.formats.reading import examine


def saved(save, *arguments, **options):
    save(file := io.BytesIO(), *arguments, **options)
    return file.getvalue()


def names(count, stem):
    return [f"{stem}{'klmnopqrstuvwxyz'[k % 16]} {k * 7}" for k in range(count)]


def frame(matrix):
    height, width = matrix.shape
    return pd.DataFrame(matrix, names(height, "A"), names(width, "A" if height == width else "B"))


def r_text(matrix, named, separator=",", corner=True, rows=True, columns=True):
    """As write.table prints: names in quotes, and 15 digits."""
    down = list(frame(matrix).index) if named else range(1, len(matrix) + 1)
    across = list(frame(matrix)) if named else [f"V{k + 1}" for k in range(matrix.shape[1])]
    lines = [['""'] * (corner and rows) + [f'"{name}"' for name in across]] * columns
    for name, row in zip(down, matrix, strict=True):
        cells = [f"{x:.15g}".replace("nan", "NA").replace(".", ".,"[separator == ";"]) for x in row]
        lines.append([f'"{name}"'] * rows + cells)
    return "".join(separator.join(line) + "\n" for line in lines).encode()


WAYS = {
    "savetxt": lambda m: saved(np.savetxt, m),
    "savetxt with commas": lambda m: saved(np.savetxt, m, "%.12g", ","),
    "savetxt with tabs": lambda m: saved(np.savetxt, m, "%.9f", "\t"),
    "save": lambda m: saved(np.save, m),
    "save by columns": lambda m: saved(np.save, np.asfortranarray(m.astype(">f8"))),
    "savez": lambda m: saved(np.savez_compressed, adjacency=m, seed=1),
    "save_npz csr": lambda m: saved(sparse.save_npz, sparse.csr_array(m)),
    "save_npz coo": lambda m: saved(sparse.save_npz, sparse.coo_matrix(m)),
    "savemat": lambda m: saved(savemat, {"W": m, "note": "hello"}, do_compression=True),
    "savemat sparse": lambda m: saved(savemat, {"Problem": {"A": sparse.csc_array(m)}}),
    "mmwrite": lambda m: saved(mmwrite, sparse.coo_array(np.nan_to_num(m))),
    "to_csv": lambda m: pd.DataFrame(m).to_csv().encode(),
    "to_csv with no index": lambda m: pd.DataFrame(m).to_csv(index=False).encode(),
    "to_csv with no header": lambda m: pd.DataFrame(m).to_csv(header=False).encode(),
    "to_csv bare": lambda m: pd.DataFrame(m).to_csv(index=False, header=False).encode(),
    "to_csv named": lambda m: frame(m).to_csv().encode(),
    "to_csv named, with a corner": lambda m: frame(m).to_csv(sep="\t", index_label="id").encode(),
    "to_csv named across": lambda m: frame(m).to_csv(index=False).encode(),
    "to_csv named down": lambda m: frame(m).to_csv(header=False).encode(),
    "to_excel": lambda m: saved(frame(m).to_excel),
    "to_parquet": lambda m: frame(m).to_parquet(),
    "write.csv": lambda m: r_text(m, False),
    "write.csv named": lambda m: r_text(m, True),
    "write.csv with no row names": lambda m: r_text(m, False, rows=False),
    "write.csv2": lambda m: r_text(m, True, ";"),
    "write.table": lambda m: r_text(m, False, " ", corner=False),
    "write.table named": lambda m: r_text(m, True, " ", corner=False),
    "write.table bare": lambda m: r_text(m, False, " ", rows=False, columns=False),
}


def random_matrix(kind, rng):
    height = int(rng.integers(7, 30))
    shape = height, height + int(rng.choice([-2, -1, 1, 9])) * (kind == "two-mode")
    values = (
        rng.random(shape),
        rng.normal(size=shape),
        rng.integers(1, 50, shape),
        np.ones(shape, int),
    )
    matrix = values[rng.integers(3 + (kind != "dense"))]
    if kind != "dense":
        matrix = matrix * (rng.random(shape) < (0.15 if kind == "sparse" else 0.6))
    if kind == "two-mode":
        return matrix
    matrix = np.triu(matrix, 1)
    if kind == "triangular":
        gap = rng.choice([0, np.nan])
        matrix = np.where(np.tri(height, k=-1, dtype=bool), gap, matrix) if gap else matrix
        return matrix.T if rng.integers(2) else matrix
    return matrix + matrix.T + np.eye(height, dtype=int) * rng.integers(2)


def as_matrix(graph):
    values = np.ones(graph.m) if graph.weights is None else graph.weights
    return graph.matrix(values).toarray()


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("kind", ["dense", "sparse", "triangular", "two-mode"])
def test_the_same_graph_comes_back(way, kind):
    rng = np.random.default_rng(list(f"{way} {kind}".encode()))
    for _ in range(6):
        data = WAYS[way](matrix := random_matrix(kind, rng))
        graph, whole = graphs.read(data), np.nan_to_num(matrix)
        if kind == "two-mode":
            whole = np.pad(whole, ((0, whole.shape[1]), (len(whole), 0)))
        whole = whole + whole.T if kind in ("two-mode", "triangular") else whole
        np.fill_diagonal(whole, 0)
        assert graph.n == len(whole), data[:600]
        assert np.allclose(as_matrix(graph), whole, atol=1e-8), data[:600]
        assert kind == "two-mode" or not graph.doubts, data[:600]


@pytest.mark.parametrize("text", ["4\n5 6\n7 8 9", "0\n4 0\n5 6 0\n7 8 9 0", "4 5 7\n6 8\n9"])
def test_half_a_matrix(text, edges_of):
    expected = {"1-2": 4, "1-3": 5, "2-3": 6, "1-4": 7, "2-4": 8, "3-4": 9}
    assert edges_of(graphs.read(text.encode(), layout="matrix")) == expected


def test_a_blank_diagonal_is_no_corner_and_a_stray_word_is_named():
    matrix = np.corrcoef(np.random.default_rng(0).normal(size=(7, 30)))
    np.fill_diagonal(matrix, np.nan)
    assert as_matrix(graphs.read(WAYS["to_csv bare"](matrix))) == pytest.approx(
        np.nan_to_num(matrix)
    )
    with pytest.raises(graphs.InputError, match='"#REF!" on line 2'):
        graphs.read(WAYS["write.csv"](matrix).replace(b"NA", b"#REF!", 1))


def test_halves_that_differ_by_rounding_do_not_add_up_and_others_have_direction():
    matrix = np.corrcoef(np.random.default_rng(0).normal(size=(9, 30)))
    assert (matrix != matrix.T).any()
    graph = graphs.read(saved(np.savetxt, matrix), directed="auto")
    assert not graph.directed and as_matrix(graph) == pytest.approx(matrix - np.eye(9))
    matrix[0, 1] = 0
    graph = graphs.read(saved(np.save, matrix), directed="auto")
    assert graph.directed and as_matrix(graph) == pytest.approx(matrix - np.eye(9))


@pytest.mark.parametrize("save", [savemat, lambda file, arrays: np.savez(file, **arrays)])
def test_a_variable_can_be_chosen_and_names_are_used(save, edges_of):
    path = np.eye(3, k=1)
    stack = np.dstack([np.eye(2, k=1) * k for k in (4, 5, 6)])
    data = saved(save, {"stack": stack, "path": path, "regions": np.array(["ash", "é", "oak"])})
    reading = examine(data)
    assert reading.variables == ("path", "stack:1", "stack:2", "stack:3")
    assert edges_of(reading.graph) == {"ash-é": None, "oak-é": None}
    assert "(variable: stack:1), which gives 2 nodes and 1 edge." in reading.doubts[0]
    assert edges_of(graphs.read(data, variable="stack:3")) == {"1-2": 6}
    with pytest.raises(graphs.InputError, match='one of "path"'):
        graphs.read(data, variable="regions")


def test_a_narrow_array_is_a_list_of_edges(edges_of):
    edges = np.array([[0, 1, 2.5], [1, 2, 4], [2, 7, 3], [7, 0, 9]])
    assert edges_of(graphs.read(saved(np.save, edges))) == {
        "0-1": 2.5,
        "1-2": 4,
        "2-7": 3,
        "0-7": 9,
    }
    assert graphs.read(saved(np.save, edges[:, :2].astype(int).T)).labels == ("0", "1", "2", "7")


class Trap:
    sprung = False

    def __reduce__(self):
        return setattr, (Trap, "sprung", True)


def test_nothing_is_unpickled():
    for save in (np.save, np.savez):
        with pytest.raises(graphs.InputError, match="pickled"):
            graphs.read(saved(save, np.array([[Trap()] * 2] * 2)))
    assert not Trap.sprung


def test_a_declared_size_is_not_believed():
    with pytest.raises(graphs.InputError, match="ends early"):
        graphs.read(
            saved(np.save, np.eye(2)).replace(b"(2, 2), }" + b" " * 10, b"(900000, 900000), }")
        )
    huge = sparse.coo_array(([1], ([0], [1])), (10**9, 10**9))
    with pytest.raises(graphs.InputError, match="node limit"):
        graphs.read(saved(sparse.save_npz, huge))
    with pytest.raises(graphs.InputError, match="node limit"):
        graphs.read(saved(savemat, {"a": sparse.csc_array(([1], ([0], [1])), (10**9, 2))}))


def test_packed_arrays_count_towards_the_size_limit(monkeypatch):
    monkeypatch.setattr("graphs.formats.shared.limits.MAX_UPLOAD_BYTES", 10_000)
    for data in (WAYS["savez"](np.eye(99)), WAYS["savemat"](np.eye(99))):
        with pytest.raises(graphs.InputError, match="unpacked file is over"):
            graphs.read(data)
