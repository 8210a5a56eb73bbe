"""Saved views, and the project file."""

import io
import json
import zipfile
from pathlib import Path

import numpy as np
import pytest

from graphs import InputError
from graphs.runtime import memo
from graphshed.cli import main
from graphshed.drawing.focus import Focus, Zoom
from graphshed.sources.source import File, Source
from graphshed.sources.uploads import Uploads
from graphshed.state import project_file
from graphshed.state.address import joined, parted, query_of, view_at
from graphshed.state.project import MOST_VIEWS, Project
from graphshed.state.project_file import read_project, to_bytes
from graphshed.state.saved_view import SavedView
from graphshed.state.view import View
from graphshed.teaching.slides import slide_of
from graphshed.ui.session import Session

VERSION_1 = Path(__file__).parents[1] / "released/version-1.graphshed"
ROWS = "".join(
    f"n{u};n{v};{1 + (u * v) % 7},5;{'bus' if (u + v) % 4 else 'rail'}\n"
    for u in range(12)
    for v in range(u)
    if (u - v) in (1, 2, 5)
)
LINES = File.uploaded("lines é.csv", f"from;to;trips;mode\n{ROWS}".encode("utf-16"))
STOPS = File.uploaded(
    "stops.csv", b"id,zone\n" + b"".join(b"n%d,%d\n" % (u, u % 3) for u in range(12))
)
SMALLER = File.uploaded("smaller.csv", b"from,to\nn1,n0\nn2,n1\nn5,n0\n")


def visitor(address="", source=None):
    state = Session(Uploads.of(None), View(Source("karate")))
    own = [source] if source else []
    state.view = view_at(*parted(address), state.view.asking_for(source or Source("karate")), own)
    state.open_graph()
    return state


def kept(state, browser_address="", **changes):
    return SavedView.of(state.view, state.loaded, browser_address).replace(**changes)


def reopened(project):
    """By another visitor, on a server that remembers nothing."""
    file, state = File.uploaded("talk.graphshed", to_bytes(project)), visitor()
    memo.clear()
    state.open_project(file)
    state.open_graph()
    return state


def zipped(members, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, contents in members.items():
            archive.writestr(
                name, contents if isinstance(contents, bytes) else json.dumps(contents)
            )
    return packed.getvalue()


def index(*views, **more):
    return {"project.json": {"version": 1, "views": list(views)} | more}


@pytest.mark.parametrize(
    "query",
    [
        "sample=karate&algorithm=crr&p=0.5&node=33",
        "sample=karate&algorithm=crr&p=0.5&edge=0%2C1",
        "sample=karate&algorithm=crr&p=0.5&find=Officer",
        "sample=roads&size=50&algorithm=spt&terminals=3%2C17&path=3%2C17",
        "sample=karate&algorithm=greedy&shortcut=2&tried=4%2C9&other_candidates=yes",
    ],
)
def test_a_link_carries_what_is_selected(query):
    state = visitor("/?sample=les_miserables")
    state.view = view_at(*parted(f"/?{query}&zoom=0.1_-0.2_3"), state.view)
    state.open_graph()
    assert state.view.notices == () and state.view.focus.zoom == Zoom(0.1, -0.2, 3)
    assert joined("explore", query_of(state.view, state.loaded)) == f"./?{query}"


@pytest.mark.parametrize("zoom", ["", "1_2", "a_b_c", "0_0_0", "nan_0_2", "0_0_inf"])
def test_a_bad_zoom_shows_the_whole_graph_and_says_so(zoom):
    view = visitor(f"/?sample=karate&zoom={zoom}").view
    assert view.focus.zoom == Zoom() and "zoom must be" in view.notices[0]


def test_a_project_opens_to_the_same_graph_result_and_picture():
    query = "upload=lines é.csv&weights=strength&edges_where=mode%3Dbus&algorithm=random&seed=4"
    state = visitor(f"/?{query}&p=0.4&colour=zone&node=n3", Source(file=LINES, nodes=STOPS))
    state.view = state.view.replace(focus=Focus(("n3",), moved={"n2": (0.1, -0.25)}))
    state.view = state.view.replace(checked=frozenset({(LINES.name, "Is it?")}))
    saved = kept(state, "http://host/?zoom=0.1_0_2", title="<b>One</b>", shows="scorecard")
    other = reopened(Project("talk", (saved,), saved))

    graph = other.loaded.graph
    assert graph.m == ROWS.count("bus") and graph.attributes["zone"]
    assert np.array_equal(
        other.view.result(other.loaded).kept, state.view.result(state.loaded).kept
    )
    assert other.view.focus.moved == {"n2": (0.1, -0.25)} and other.view.focus.nodes == ("n3",)
    assert other.view.focus.zoom == Zoom(0.1, 0, 2) and other.view.look == state.view.look
    assert other.project.views == (saved,) and other.view.checked == state.view.checked
    assert slide_of(other.project.views[0]) == slide_of(saved)
    with zipfile.ZipFile(io.BytesIO(to_bytes(other.project))) as archive:
        assert archive.namelist() == ["project.json", "files/1/lines é.csv", "files/2/stops.csv"]
        assert archive.read("files/1/lines é.csv") == LINES.contents


def test_a_view_does_not_take_the_zoom_of_another_page():
    state = visitor("/?sample=karate")
    assert "zoom" not in kept(state, "http://host/learn?zoom=0_0_2").address
    assert "zoom=0_0_2" in kept(state, "http://host/?zoom=0_0_2").address


def test_two_files_of_one_name_stay_apart():
    files = [File.uploaded("a.csv", text) for text in (b"a,b\nb,c\n", b"a,b\nb,c\nc,d\n")]
    views = [kept(visitor("/?upload=a.csv&header=no", Source(file=each))) for each in files]
    assert [
        view.open()[1].graph.m for view in reopened(Project("", tuple(views))).project.views
    ] == [2, 3]


def test_an_own_result_goes_along():
    state = visitor("/?upload=lines é.csv", Source(file=LINES))
    state.view = state.view.with_results(state.view.results.adding([SMALLER], state.view.source))
    state.open_graph()
    other = reopened(Project(current=kept(state)))
    assert other.view.method.is_own and other.view.result(other.loaded).reduced.m == 3


def test_lists_that_are_too_long_for_a_link_and_exact_scores_are_kept():
    state = visitor("/?sample=roads&size=2000&algorithm=spt")
    terminals = state.loaded.graph.labels[:1000]
    state.view = state.view.with_values(terminals=terminals)
    state.view = state.view.with_details(exact_for=state.view.result_key(state.loaded))
    other = reopened(Project(current=kept(state)))
    assert other.view.method.params["terminals"] == terminals
    assert other.view.details.exact_for == other.view.result_key(other.loaded)


def test_a_sample_from_the_data_folder_opens_where_there_is_none(tmp_path, monkeypatch):
    (tmp_path / "net_edges.csv").write_text("source,target\nn1,n2\nn2,n3\nn3,n1\n")
    (tmp_path / "net_nodes.csv").write_bytes(STOPS.contents)
    monkeypatch.setenv("GRAPHSHED_DATA", str(tmp_path))
    state = visitor("/?sample=net_edges.csv&core=2")
    assert state.loaded.graph.attributes["zone"]
    file = File.uploaded("a.graphshed", to_bytes(Project(views=(kept(state),))))
    monkeypatch.delenv("GRAPHSHED_DATA")
    view, loaded = read_project(file).views[0].open()
    assert view.notices == () and loaded.graph.labels == state.loaded.graph.labels
    assert loaded.graph.attributes == state.loaded.graph.attributes


def test_views_are_reordered_and_a_project_adds_only_those_that_are_new():
    a, b, c = (SavedView("./?sample=karate", title) for title in "abc")
    project = Project("mine", (a, b, c))
    assert project.moving(0, 1).views == (b, a, c) and project.moving(2, 3) == project
    assert project.moving(0, -1) == project == project.without(1).inserting(1, b)
    assert Project("mine", (b,)).joined_by(Project("theirs", (a, b, c))) == Project(
        "mine", (b, a, c)
    )
    with pytest.raises(InputError, match="100 views at most"):
        Project("", (a,) * MOST_VIEWS).adding(b)


def test_version_1_opens_whole():
    project = read_project(File.at(VERSION_1))
    filtered, own, lesson = project.views
    assert (filtered.title, filtered.note) == ("Buses <only>", "Two lines,\nand “quotes”.")
    assert [each.shows for each in project.views] == ["scorecard", "degree", "player"]
    view, loaded = filtered.open()
    assert (loaded.graph.m, view.result(loaded).reduced.m) == (ROWS.count("bus"), 12)
    assert loaded.graph.attributes["zone"] and view.look == {"colour": "zone"}
    assert (view.focus.nodes, view.focus.zoom) == (("n3",), Zoom(0.1, 0, 2))
    assert view.focus.moved == {"n2": (0.1, -0.25)}
    view, loaded = own.open()
    assert view.result(loaded).reduced.m == 3 and view.details.variants == {"degree"}
    assert lesson.open()[0].lesson.step == 3 and project.current.address == filtered.address
    assert all(slide_of(each)["about"] for each in project.views)


GOOD = {"address": "./?upload=a.csv", "file": "files/1/a.csv"}
WHOLE = zipped(index(GOOD) | {"files/1/a.csv": b"a,b\nb,c\n" * 50}, zipfile.ZIP_STORED)
REFUSED = {
    "empty": (b"", "no zip file"),
    "cut short": (WHOLE[:-40], "cut short"),
    "altered": (WHOLE.replace(b"b,c", b"b,d", 1), "altered"),
    "another zip": (zipped({"a.csv": b"a,b"}), "project.json is missing"),
    "no JSON": (zipped({"project.json": b"\x80\x04K\x01."}), "not JSON"),
    "nested": (zipped({"project.json": b"[" * 100_000}), "not JSON"),
    "a list": (zipped({"project.json": []}), "“version” is missing"),
    "newer": (zipped(index(version=2, views="other")), "newer GraphShed, in version 2"),
    "lost file": (zipped(index(GOOD)), "files/1/a.csv is missing"),
    "outside": (zipped(index(GOOD | {"file": "../../etc/passwd"})), "passwd is missing"),
    "no address": (zipped(index({"title": "a"})), "“address” is missing"),
    "bad address": (zipped(index({"address": "//["})), "address is none"),
    "bad title": (zipped(index({"address": "", "title": 3})), "“title”"),
    "bad move": (zipped(index({"address": "", "moved": {"a": [1, float("nan")]}})), "moved node"),
    "too many": (zipped(index(*[{"address": ""}] * 101)), "101 views"),
    "other packing": (zipped(index(), zipfile.ZIP_BZIP2), "deflate"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_bad_project_is_refused_by_its_cause_and_nothing_is_lost(case):
    contents, cause = REFUSED[case]
    state = visitor("/?sample=karate&p=0.3")
    state.project, before = Project("mine", (kept(state),)), state.view
    state.open_project(File.uploaded("bad.graphshed", contents))
    (said,) = state.view.notices
    assert said.startswith("bad.graphshed was not opened.") and cause in said
    assert state.view.replace(notices=()) == before and len(state.project.views) == 1


def test_no_damage_to_a_project_gives_anything_but_a_refusal_or_the_same_views():
    whole, rng = VERSION_1.read_bytes(), np.random.default_rng(0)
    views = read_project(File.at(VERSION_1)).views
    for place in rng.permutation(len(whole))[:400]:
        broken = whole[:place] + bytes([whole[place] ^ rng.integers(1, 256)]) + whole[place + 1 :]
        try:
            assert read_project(File.uploaded("a.graphshed", broken)).views == views
        except InputError as refusal:
            assert len(str(refusal)) < 300


def test_an_oversized_project_is_neither_saved_nor_unpacked(monkeypatch):
    project = Project(views=(SavedView("./?upload=a", file=File.uploaded("a", bytes(3_000_000))),))
    packed = File.uploaded("a.graphshed", to_bytes(project))
    monkeypatch.setattr(project_file, "MOST_BYTES", 2_000_000)
    for work in (lambda: read_project(packed), lambda: to_bytes(project)):
        with pytest.raises(InputError, match="3 MB, over a project's limit of 2 MB"):
            work()


def test_a_file_that_has_left_its_folder_stops_the_saving(tmp_path):
    view = SavedView("./?upload=gone.csv", file=File.at(tmp_path / "gone.csv"))
    with pytest.raises(InputError, match=r"gone\.csv is no longer"):
        to_bytes(Project(views=(view,)))


def test_the_command_refuses_a_bad_project_before_it_serves(tmp_path, capsys):
    (path := tmp_path / "a.graphshed").write_bytes(REFUSED["newer"][0])
    assert main([str(path)]) == main(["info", str(VERSION_1)]) == main([f"{path}.graphshed"]) == 2
    newer, other_command, missing = capsys.readouterr().err.splitlines()
    assert "newer GraphShed" in newer and "is a project" in other_command
    assert "No such file" in missing
