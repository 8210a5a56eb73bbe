"""Programs, files and links made with earlier releases keep working."""

import json
import re
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

import graphs
import sample_graphs
from graphshed.cli import main
from graphshed.sources.filters import Filters
from graphshed.sources.source import Source, open_source
from graphshed.state.address import view_at
from graphshed.state.method import Method
from graphshed.state.sweep_settings import SweepSettings
from graphshed.state.view import View
from tests.released import observe
from tests.test_docs import blocks

HERE = Path(__file__).parent
RELEASE = json.loads((HERE / "0.1.0.json").read_text("utf-8"))
TOWNS = str(observe.FILES / "towns.csv")
READING_FLAGS = """--sample --size --nodes --weights --source --target --value --header --layout
--separator --decimal --day-first --encoding --format --sheet --member --largest-component
--probabilities"""
FLAGS = {
    "": "--port --host --no-browser --version",
    "info": "--json",
    "reduce": """-a --algorithm -o --output --report --json --exact --seed -p -k --swaps-per-edge
    --sampling --degree-weight --clustering-weight --connectivity-weight --burn-chance
    --burns-per-edge --backbone --discrepancy --h --cut-size --pick --terminals --order
    --candidates --candidate-count --split""",
}


@pytest.mark.parametrize("name", RELEASE["algorithms"])
def test_an_algorithm_keeps_its_defaults_result_and_scores(name):
    then, now = RELEASE["algorithms"][name], observe.algorithm(name)
    assert now["family"] == then["family"] and now["defaults"].items() >= then["defaults"].items()
    if name == "faithful":  # which edges it keeps is not promised, only how many
        assert (
            now["result"][:2] == then["result"][:2]
            and now["scores"].keys() >= then["scores"].keys()
        )
        return
    assert now["result"] == then["result"]
    for score, value in then["scores"].items():
        if (then["family"], score) == ("shedding", "degree_ks"):  # it was wrong, and was corrected
            value = now["scores"][score]
        assert now["scores"][score] == pytest.approx(value, rel=1e-6, abs=1e-9), score


@pytest.mark.parametrize("name", RELEASE["samples"])
def test_a_sample_is_the_same_graph(name):
    assert observe.shape(sample_graphs.load(name)) == RELEASE["samples"][name]


@pytest.mark.parametrize("name", RELEASE["stored"])
def test_a_stored_file_opens_whole(name):
    assert observe.stored(name) == RELEASE["stored"][name]


@pytest.mark.parametrize("extension", RELEASE["written"])
def test_a_plain_write_gives_the_same_text(extension):
    text = RELEASE["written"][extension]
    # These were corrected, since other programs misread them.
    if extension == "gml":
        text = text.replace("&#34;", "&quot;").replace("&#38;", "&amp;")
    if extension == "net":
        text = "% In labels, ＂ stands for a quote.\n" + text.replace("&#34;", "＂")
        text = "\ufeff% UTF-8\n" + re.sub(r"(\d\.\d{6})\n", r"\1 ellipse\n", text)
    assert observe.written(extension) == text


def test_the_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for block in blocks(HERE / "examples.md", "python"):
        exec(block, {})
    assert (tmp_path / "small.graphml").exists()


def test_the_examples_of_the_second_release_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in blocks(HERE / "examples-0.2.0.md", "python"):
        exec(block, names)
    assert names["PRESENTATION"].lesson.example == Source("karate")


def test_direction_is_still_dropped_unless_it_is_asked_for():
    graph = graphs.read(b"from,to,weight\na,b,10\nb,a,3\n")
    assert observe.named_edges(graph) == [["a", "b", 13]]


@pytest.mark.parametrize("command", FLAGS)
def test_every_flag_is_still_offered(command, capsys):
    with pytest.raises(SystemExit):
        main([*command.split(), "--help"])
    offered = {word.strip("[],") for word in capsys.readouterr().out.split()}
    assert set(f"{FLAGS[command]} {READING_FLAGS}".split()) <= offered


def test_the_commands_print_and_exit_as_they_did(capsys):
    assert main(["info", TOWNS, "--json"]) == 0
    info = json.loads(capsys.readouterr().out)
    assert [info[key] for key in ("nodes", "edges", "weights")] == [7, 8, "length"]
    assert isinstance(info["notes"], list)
    assert main(["reduce", "--sample", "karate", "--seed", "1", "--json"]) == 0
    then = RELEASE["algorithms"]["crr"]["scores"]
    assert json.loads(capsys.readouterr().out)["degree_discrepancy"] == then["degree_discrepancy"]
    assert main(["reduce", TOWNS, "-p", "7"]) == 2


@pytest.mark.parametrize(
    ("link", "source", "params"),
    [
        ("sample=karate&algorithm=crr&p=0.3&seed=2", Source("karate"), {"p": 0.3, "seed": 2}),
        (
            "sample=roads&size=50&weights=none&largest=yes&algorithm=spt&terminals=3,17",
            Source("roads", size=50, options=(("weights", "none"),), filters=Filters(largest=True)),
            {"terminals": ("3", "17")},
        ),
        (
            "sample=davis&probabilities=overlap&algorithm=gdb&h=1&backbone=random",
            Source("davis", probabilities="overlap"),
            {"h": 1, "backbone": "random"},
        ),
        (
            'sample=cycle&algorithm=greedy&k=1&candidates=[["2","4"]]',
            Source("cycle"),
            {"k": 1, "candidates": (("2", "4"),)},
        ),
    ],
)
def test_a_link_means_what_it_meant(link, source, params):
    query = dict(parse_qsl(link))
    view = view_at("explore", query, View(Source("florentine")))
    assert (view.wanted, view.notices) == (source, ())
    method = view.for_graph(open_source(source)).method
    assert (method.algorithm, method.params) == (query["algorithm"], params)


def test_a_sweeps_link_means_what_it_meant():
    query = dict(parse_qsl("algorithms=spt,gauss&sweep=k&low=3&high=9&points=4&seeds=2"))
    plan = SweepSettings.read("terminals", query, []).plan(Method("gauss"))
    assert plan.algorithms[:2] == ("spt", "gauss")
    assert (plan.axis, plan.values, plan.seeds) == ("k", (3, 5, 7, 9), (0, 1))
