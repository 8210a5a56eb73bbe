import re
import shlex

import pytest

import sample_graphs
from docs.generate import DOCS, current_pages
from graphshed.cli import main
from reducers import running

PAGES = [DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_the_python_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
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


def test_the_readmes_command_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "edges.csv").write_text("a,b\nb,c\n")
    (command,) = (block for block in blocks(PAGES[0], "sh") if block.startswith("graphshed"))
    assert main(shlex.split(command)[1:]) == 0
    assert len(list(tmp_path.iterdir())) == 3


def test_the_tables_follow_the_catalogue():
    stale = [path.name for path, text in current_pages().items() if path.read_text("utf-8") != text]
    assert stale == [], "run python -m docs.generate"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
