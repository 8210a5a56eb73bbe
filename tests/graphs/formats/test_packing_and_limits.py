import bz2
import gzip
import io
import lzma
import tarfile
import tracemalloc
import zipfile

import openpyxl
import pytest

import graphs
from graphs.formats.reading import examine
from graphs.formats.shared import limits, splitting
from graphs.runtime import work

EDGES = b"a,b\nb,c\n"


def zipped(files):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return file.getvalue()


PACKERS = [gzip.compress, bz2.compress, lzma.compress, lambda data: zipped({"a.csv": data})]


@pytest.mark.parametrize("pack", PACKERS)
def test_packed_files_are_read_and_cut_ones_refused(pack):
    assert graphs.read(io.BytesIO(pack(EDGES))).labels == ("a", "b", "c")
    with pytest.raises(graphs.InputError, match="ends early"):
        graphs.read(pack(EDGES)[:-9])


def test_the_graph_is_found_among_a_zip_files_clutter():
    files = {"d/README.txt": "x " * 99, "__MACOSX/d/._g.csv": "\0" * 99, "d/g.csv": EDGES}
    data = zipped(files | {"d/nodes.csv": "id,label\n" * 9, "d/h.txt": "1 2"})
    reading = examine(data)
    assert reading.graph.labels == ("a", "b", "c") and "member" in reading.graph.doubts[0]
    assert reading.members == ("d/README.txt", "d/g.csv", "d/nodes.csv", "d/h.txt")
    assert graphs.read(data, member="h.txt").labels == ("1", "2")


def test_a_konect_archive():
    with tarfile.open(fileobj=(file := io.BytesIO()), mode="w:bz2") as tar:
        for name, data in {"k/meta.k": b"name: k\n" * 9, "k/out.k": b"% sym\n1 2\n"}.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            tar.addfile(entry, io.BytesIO(data))
    assert examine(file.getvalue()).format == "KONECT"


@pytest.mark.parametrize("pack", [bytes, *PACKERS])
def test_size_limits_hold_after_unpacking(pack, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UPLOAD_BYTES", 1000)
    with pytest.raises(graphs.InputError, match="size limit"):
        graphs.read(pack(EDGES * 200))


def test_a_stream_that_swells_is_refused_without_being_kept(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UPLOAD_BYTES", 200_000_000)
    swollen = gzip.compress(b"1 2\n" * 2_500_000) * 21
    tracemalloc.start()
    with pytest.raises(graphs.InputError, match="size limit"):
        graphs.read(swollen)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100_000_000


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("%%MatrixMarket\n90000000 90000000 0", "node limit"),
        ("p sp 9000000000 0", "node limit"),
        ("<graphml>" + "<graph>" * 500, "nested"),
        ("graph [" + " a [" * 500, "nested"),
        ("graph " + "{" * 500, "nested"),
        ("1 " * 200_000, "columns"),
        ("[" * 100_000, "nested"),
        ("graph {" + " -- ".join(["{" + " ".join(map(str, range(3000))) + "}"] * 2) + "}", "limit"),
        ('<!DOCTYPE graphml [<!ENTITY e "x">]><graphml>&e;</graphml>', "not expanded"),
    ],
    ids=lambda value: value[:20],
)
def test_limits_are_named(text, message):
    with pytest.raises(graphs.InputError, match=message):
        graphs.read(text.encode())


def test_a_far_cell_in_a_workbook_is_refused():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["ZZ100000"] = "a"
    book.save(file := io.BytesIO())
    with pytest.raises(graphs.InputError, match="limit"):
        graphs.read(file.getvalue())


def test_paths_that_are_not_files(tmp_path):
    for path, message in ((tmp_path, "is a folder"), (tmp_path / "no.csv", "There is no file")):
        with pytest.raises(graphs.InputError, match=message):
            graphs.read(path)


def test_a_file_of_several_pieces_is_whole_and_reports_progress():
    line = b"1" * 60 + b" " + b"2" * 60 + b" 1\n"
    count = splitting._PIECE // len(line) + 1000
    reports = []
    with work.watching(lambda fraction, task: reports.append((task, fraction))):
        graph = graphs.read(line * count)
    assert graph.weights.tolist() == [count]
    assert any(task == "Reading the file" and 0 < fraction < 1 for task, fraction in reports)
