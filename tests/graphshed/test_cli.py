import json
import shlex
import signal
import subprocess
import sys
import time

import networkx as nx
import pytest

import graphs
import metrics
import reducers
from benchmarks.driving import ROOT
from graphshed.cli import main
from graphshed.cli.arguments import params_of, parser, source_of
from graphshed.sources.read_options import READ_OPTIONS, as_arguments, as_typed_options
from tests.examples import label_pairs


@pytest.fixture(autouse=True)
def karate_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nx.write_weighted_edgelist(nx.karate_club_graph(), "karate.txt")


def test_info_prints_the_promised_keys(capsys):
    assert main(["info", "karate.txt", "--json"]) == 0
    facts = json.loads(capsys.readouterr().out)
    assert isinstance(facts.pop("notes"), list) and facts.pop("doubts") == []
    assert facts == {"nodes": 34, "edges": 78, "weights": "strength", "directed": False}


def test_reduce_writes_what_the_library_gives(capsys, tmp_path):
    words = "reduce karate.txt -a crr -p 0.3 --seed 2 -o out.graphml --json --report r.html"
    assert main(words.split()) == 0
    expected = reducers.reduce(graphs.read("karate.txt"), "crr", p=0.3, seed=2)
    assert json.loads(capsys.readouterr().out) == metrics.compare(expected).scores
    assert {frozenset(e) for e in nx.read_graphml("out.graphml").edges} == label_pairs(
        expected.reduced
    )
    assert "crr: p = 0.3, swaps_per_edge = 10, sampling = auto, seed = 2" in (
        tmp_path / "r.html"
    ).read_text("utf-8")


def test_candidates_come_from_a_file(tmp_path):
    (tmp_path / "pairs.csv").write_text("16,26\n")
    assert (
        main(
            [
                "reduce",
                "karate.txt",
                "-a",
                "greedy",
                "-k",
                "1",
                "--candidates",
                "pairs.csv",
                "-o",
                "out.csv",
            ]
        )
        == 0
    )
    assert frozenset(("16", "26")) in label_pairs(graphs.read("out.csv"))


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("info missing.csv", "missing.csv"),
        ("missing.csv", "missing.csv"),
        ("info", "Name one graph"),
        ("info karate", "use --sample karate"),
        ("redcue karate.txt", "Did you mean reduce"),
        ("reduce karate.txt -a magic", "no algorithm 'magic'"),
        ("reduce karate.txt -p 1.5", "p must be a number from 0 to 1"),
        ("reduce karate.txt -k 3", "crr does not take -k"),
        ("reduce karate.txt -a gdb", "not probabilities"),
        ("reduce karate.txt -a spt -k 99", "34"),
        ("reduce karate.txt -o out.docx", "docx"),
        ("reduce karate.txt -o karate.txt", "overwrite"),
        ("reduce karate.txt --report nowhere/r.html", "folder"),
    ],
)
def test_a_refusal_exits_with_2_and_writes_nothing(words, cause, capsys, tmp_path):
    assert main(words.split()) == 2
    assert cause in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["karate.txt"]


def test_help_lists_every_algorithm(capsys):
    with pytest.raises(SystemExit):
        main(["reduce", "--help"])
    assert set(reducers.ALGORITHMS) <= set(capsys.readouterr().out.split())


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_ctrl_c_while_writing_leaves_no_partial_file(tmp_path):
    (folder := tmp_path / "out").mkdir()
    words = f"reduce --sample karate -a random -p 1 -o {folder}/g.graphml"
    stalling = (  # once the file is begun, so that no machine can finish it before the signal
        "import time, graphshed.cli, graphs.formats.writing as writing\n"
        "def pieces(*_):\n yield b'begun'\n time.sleep(600)\n"
        "writing._pieces = pieces\n"
        "graphshed.cli.main()"
    )
    process = subprocess.Popen(
        [sys.executable, "-c", stalling, *words.split()],
        cwd=ROOT,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not any(folder.iterdir()) and process.poll() is None:
        time.sleep(0.005)
    process.send_signal(signal.SIGINT)
    said = process.communicate()[1]
    assert process.returncode == 130 and b"Traceback" not in said
    assert list(folder.iterdir()) == []


SURVEY = """\
name,"likes, most",best,next,trip,n,live
a,b;c,b,c,1,2,1
b,c,c,d,1,1,2
c,d,d,,1,3,3
"""


@pytest.mark.parametrize(
    ("flags", "edges"),
    [
        ("--source name --target best --target next", "ab ac bc bd cd"),
        ("--source name --target best,next", "ab ac bc bd cd"),
        ("""--source name --target '["best", 4]'""", "ab ac bc bd cd"),
        ("--source name --target 'likes, most' --split ';'", "ab ac bc cd"),
        ("--layout together --source 2 --split-cells semicolon", "bc"),
        ("--layout sequence --source name --group trip --order n", "ab ac"),
        ("--layout sequence --source name --order-by live", "ab bc"),
    ],
)
def test_a_table_is_read_by_flags(flags, edges, capsys, tmp_path):
    (tmp_path / "survey.csv").write_text(SURVEY)
    assert main(["info", "survey.csv", "--json", *shlex.split(flags)]) == 0
    facts = json.loads(capsys.readouterr().out)
    assert (facts["edges"], facts["doubts"]) == (len(edges.split()), [])
    assert main(["reduce", "survey.csv", "-p", "1", "-o", "out.csv", *shlex.split(flags)]) == 0
    assert label_pairs(graphs.read("out.csv")) == set(map(frozenset, edges.split()))


def test_split_and_order_stay_the_algorithms_where_they_can_be():
    def parsed(flags):
        given = parser("reduce").parse_args(["t.csv", *flags.split()])
        return dict(source_of(given).options), params_of(given)

    for value, reading, share in (("0.7", {}, 0.7), (";", {"split_cells": ";"}, 0.5)):
        options, params = parsed(f"-a greedy --split {value}")
        assert (options, params["split"]) == (reading, share)
    for value, reading, order in (("live", None, "live"), ("n", "n", "initial")):
        options, params = parsed(f"-a gauss --layout sequence --order {value}")
        assert (options.get("order_by"), params["order"]) == (reading, order)
    with pytest.raises(graphs.InputError, match="crr does not take --split"):
        parsed("--split 0.7")
    taken = {each.name for entry in reducers.ALGORITHMS.values() for each in entry.parameters}
    assert taken.isdisjoint(READ_OPTIONS)


@pytest.mark.parametrize("target", ["a, b", "[1", ["a, b", 'say "é"', 3], ["[1]"]])
def test_reading_options_come_back_from_their_text(target):
    arguments = {"target": target, "split": " ", "order": "n", "header": False, "changes": True}
    assert as_arguments(as_typed_options(arguments)) == arguments
    assert as_arguments(as_typed_options({"target": "[1]", "value": None})) == {"target": ["[1]"]}


def test_a_guess_is_shown_once(capsys, caplog, tmp_path):
    (tmp_path / "survey.csv").write_text(SURVEY)
    assert main(["info", "survey.csv"]) == 0
    assert "".join(capsys.readouterr()).count("If that is right") == 1 and not caplog.messages
