"""Every public function has an example in its docstring, and the example is true."""

import doctest
import importlib
import inspect
import re

import pytest

from docs.generate import DOCS
from graphs import Graph

PACKAGES = ("graphshed", "graphs", "metrics", "reducers", "sample_graphs")


def public_functions():
    """Those that the packages export, and the methods of `Graph` that the reference names."""
    functions = {}
    for package in map(importlib.import_module, PACKAGES):
        for name in package.__all__:
            if inspect.isfunction(function := getattr(package, name)):
                functions.setdefault(function, f"{package.__name__}.{name}")
    for name in re.findall(r"\b(?:g|Graph)\.(\w+)", (DOCS / "reference.md").read_text("utf-8")):
        if inspect.isfunction(method := getattr(Graph, name, None)):
            functions[method] = f"Graph.{name}"
    return [pytest.param(function, id=name) for function, name in functions.items()]


@pytest.mark.parametrize("function", public_functions())
def test_its_example_runs_and_prints_what_it_shows(function, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # With no names to start from, so that the example can be pasted as it is.
    test = doctest.DocTestParser().get_doctest(
        function.__doc__ or "", {}, function.__name__, None, 0
    )
    assert any(example.want for example in test.examples), "it has no example with a result"
    report = []
    assert not doctest.DocTestRunner(verbose=False).run(test, out=report.append).failed, report[0]
