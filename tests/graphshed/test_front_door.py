import dataclasses
import os
import re
import subprocess
import sys

import networkx as nx
import pytest

import graphs
import graphshed as gs
import metrics.families
import reducers.running
from benchmarks.driving import ROOT
from graphshed import families
from graphshed.drawing.building import twin_scene
from graphshed.ui.families import PANELS
from tests.examples import label_pairs


def python(code, folder=ROOT):
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    return subprocess.run(
        [sys.executable, "-c", code], cwd=folder, env=environment, capture_output=True, text=True
    )


def test_every_name_is_there_without_streamlit():
    code = "import sys; from graphshed import *; print('streamlit' in sys.modules, *sorted(dir()))"
    said = python(code).stdout.split()
    assert said[0] == "False" and set(gs.__all__) <= set(said)
    assert gs.read is graphs.read and not hasattr(gs, "nothing")


def test_reduce_takes_a_networkx_graph():
    source = nx.karate_club_graph()
    converted = reducers.reduce(gs.Graph.from_networkx(source), "crr", p=0.3, seed=2)
    assert label_pairs(gs.reduce(source, "crr", p=0.3, seed=2).reduced) == label_pairs(
        converted.reduced
    )
    with pytest.raises(gs.InputError, match="must be a"):
        gs.reduce([(1, 2)], "crr")


@pytest.mark.parametrize("path", ["metrics.py", "graphs.py", "reducers/__init__.py"])
def test_a_file_that_shadows_a_package_is_named(path, tmp_path):
    (tmp_path / path).parent.mkdir(exist_ok=True)
    (tmp_path / path).touch()
    said = python("import graphshed", tmp_path).stderr
    assert f"{path.split('/')[0]} shadows GraphShed's own package" in said


def test_a_folder_of_data_called_graphs_shadows_nothing(tmp_path):
    (tmp_path / "graphs").mkdir()
    assert python("import graphshed; print(graphshed.load('karate').m)", tmp_path).stdout == "78\n"


def test_every_layer_describes_every_family():
    for layer in (metrics.families.FAMILIES, families.FAMILIES, PANELS):
        assert list(layer) == list(reducers.running.FAMILIES)


@pytest.mark.parametrize("use", [gs.compare, twin_scene])
def test_an_unknown_family_fails_loudly(use):
    stray = dataclasses.replace(gs.reduce(gs.load("karate"), "random"), family="pruning")
    with pytest.raises(LookupError, match="no descriptor for the family 'pruning'"):
        use(stray)


def test_no_code_compares_a_familys_name():
    names = "|".join(reducers.running.FAMILIES)
    asking = re.compile(
        rf"""(==|!=| in \(?) *"({names})"(?! (not )?in)[:,) ]|family *[=!]= *['"]"""
    )
    for package in ("graphshed", "graphs", "metrics", "pages", "reducers"):
        for path in (ROOT / package).rglob("*.py"):
            assert not asking.search(path.read_text("utf-8")), path
