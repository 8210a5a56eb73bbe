import re
import shlex
import shutil

import pytest

import sample_graphs
from docs.generate import DOCS, current_pages
from graphshed.cli import main
from reducers import running

PAGES = [DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working folder, with the files that the examples name."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "docs").mkdir()
    shutil.copy(DOCS / "dishes.csv", tmp_path / "docs")
    (tmp_path / "edges.csv").write_text("a,b\nb,c\n")
    return tmp_path


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_the_python_examples_run(page, folder, monkeypatch):
    names = {}
    for block in blocks(page, "python"):
        exec(block, names)
    if page.name == "architecture.md":
        entry = names["ENTRY"]
        monkeypatch.setattr(running, "ALGORITHMS", {entry.name: entry})
        reduction, steps = running.record(sample_graphs.load("karate"), entry.name)
        assert reduction.reduced.m == steps[-1].objective == 39 and entry.use.startswith("Use it")
        largest = max(degree for _, degree in reduction.reduced.to_networkx().degree)
        assert names["LARGEST_HUB"].measure(reduction, False).value == largest / 17
    else:
        assert "gs" in names


@pytest.mark.parametrize("page", [PAGES[0], DOCS / "tutorial.md"], ids=lambda page: page.name)
def test_the_commands_run(page, folder):
    (commands,) = (block for block in blocks(page, "sh") if block.startswith("graphshed"))
    for command in commands.splitlines():
        assert main(shlex.split(command)[1:]) == 0
    assert (folder / "small.graphml").exists() and (folder / "report.html").exists()


def test_the_tables_follow_the_catalogue():
    stale = [path.name for path, text in current_pages().items() if path.read_text("utf-8") != text]
    assert stale == [], "run python -m docs.generate"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    def anchors(path):
        titles = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
        return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles}

    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists() and (not anchor or anchor in anchors(target)), (file, anchor)
