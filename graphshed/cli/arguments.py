"""The command line's grammar. Algorithm flags come from the catalogue."""

import argparse
import os
import sys
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import reducers
from graphs import Graph, InputError
from graphs.filters.conditions import all_parsed
from graphs.formats.pairs import read_pairs
from graphs.formats.shared.numbers import is_number
from graphs.kernels.probabilities import METHODS
from graphs.kernels.projection import SIDES, WEIGHTINGS
from graphshed.reporting.methods import version
from graphshed.reporting.snippets import flag
from graphshed.server.launch import add_serving
from graphshed.sources.filters import Filters
from graphshed.sources.read_options import READ_OPTIONS, as_typed_options
from graphshed.sources.source import File, Source
from graphshed.state.parameters import CORE, HOPS, SIZE, from_text
from graphshed.state.project_file import is_project
from reducers.budget import share_for
from reducers.pairing.options import OPTIONS
from reducers.parameters import SEED, Parameter
from reducers.running import FAMILIES, find
from sample_graphs.built_in import SAMPLES

_TARGETS = "For several, repeat the flag or join their names by commas."
_LISTS = {"labels": " Separate them by commas.", "pairs": " A list is a file."}


def _parameters() -> dict[str, list[tuple[str, Parameter]]]:
    """Each parameter name, with the algorithms that take it."""
    takers: dict[str, list[tuple[str, Parameter]]] = {}
    for entry in reducers.ALGORITHMS.values():
        for parameter in entry.parameters:
            takers.setdefault(parameter.name, []).append((entry.name, parameter))
    return takers


def parser(command: str | None) -> argparse.ArgumentParser:
    made = argparse.ArgumentParser(
        prog=f"graphshed {command or ''}".strip(),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    made.add_argument("file", nargs="?", metavar="FILE", help="a graph file")
    if command is None:
        made.description = (
            "Open the app, on FILE if one is given: a graph, or a project.\n\n"
            "  graphshed info FILE      describe a graph\n"
            "  graphshed reduce FILE    reduce it, without the app\n"
            "  graphshed compare A B    score B, a smaller graph that you made from A"
        )
        add_serving(made)
        made.add_argument("--version", action="version", version=f"GraphShed {version()}")
    elif command == "info":
        made.description = "Say what is in a graph file, and how it was read."
        made.add_argument("--json", action="store_true", help="print the facts as JSON")
    elif command == "compare":
        _add_comparing(made)
    else:
        _add_reducing(made)
    _add_reading(made, command)
    return made


def _add_outputs(made: argparse.ArgumentParser) -> None:
    made.add_argument("-o", "--output", metavar="OUT", help="the result; its format by extension")
    made.add_argument(
        "--as-listed", action="store_true", help="write the input's own records, less those dropped"
    )
    made.add_argument("--node-scores", metavar="FILE.csv", help="each node's change, or its group")
    made.add_argument("--report", metavar="FILE.html", help="a report that works offline")
    made.add_argument("--json", action="store_true", help="print the scores as JSON")
    made.add_argument("--exact", action="store_true", help="do not sample distances in the scores")


def _add_comparing(made: argparse.ArgumentParser) -> None:
    made.description = (
        "Score RESULT, which was made elsewhere, against its original FILE.\n"
        "The options under \"the graph\" are FILE's, and RESULT's too if it has the same headings."
    )
    made.add_argument("result", metavar="RESULT", help="the smaller graph")
    _add_outputs(made)
    made.add_argument(
        "--edge-changes", metavar="FILE.csv", help="each edge: kept, dropped, added or changed"
    )
    for each in OPTIONS:
        help = f"{each.help} {each.allowed.capitalize()}.{_LISTS.get(each.kind, '')}"
        made.add_argument(flag(each.name), dest=each.name, help=help)


def _add_reducing(made: argparse.ArgumentParser) -> None:
    made.description = "Reduce a graph. Without -o or --report, print the scores."
    made.epilog = "\n\n".join(
        f"{family.title}:\n" + "\n".join(f"  {e.name:22}{e.summary}" for e in family.entries)
        for family in FAMILIES.values()
    )
    made.add_argument("-a", "--algorithm", default="crr", metavar="NAME", help="default: crr")
    _add_outputs(made)
    made.add_argument("--edge-scores", metavar="FILE.csv", help="a ranking's score for each edge")
    made.add_argument("--edges", metavar="N", help="how many edges to keep, in place of -p")
    made.add_argument("--seed", help=SEED.help)
    group = made.add_argument_group("algorithm parameters")
    for name, takers in _parameters().items():
        users: dict[Parameter, list[str]] = {}
        for algorithm, parameter in takers:
            users.setdefault(replace(parameter, default=None), []).append(algorithm)
        text = " ".join(_help(parameter, names) for parameter, names in users.items())
        bare: dict[str, Any] = (
            {"action": "store_const", "const": "yes"} if takers[0][1].kind == "bool" else {}
        )
        group.add_argument(flag(name), dest=name, help=text.replace("%", "%%"), **bare)


def _help(parameter: Parameter, algorithms: list[str]) -> str:
    text = f"For {', '.join(algorithms)}: {parameter.help}"
    if parameter.kind != "bool":
        text += f" {parameter.allowed.capitalize()}."
    return text + _LISTS.get(parameter.kind, "")


def _add_reading(made: argparse.ArgumentParser, command: str | None) -> None:
    group = made.add_argument_group("the graph")
    group.add_argument("--sample", metavar="NAME", help="a sample, in place of FILE")
    group.add_argument("--size", metavar="N", help="nodes in a generated sample")
    group.add_argument("--nodes", metavar="FILE", help="a table of names, coordinates, attributes")
    for name, option in READ_OPTIONS.items():
        if option.is_switch:
            group.add_argument(flag(name), action="store_const", const="yes", help=option.help)
        elif name == "target":
            group.add_argument(flag(name), action="append", help=f"{option.help} {_TARGETS}")
        else:
            # Under reduce, the short name is an algorithm's flag, which `_shared_flags` sorts out.
            short = [flag(option.argument)] if option.argument and command != "reduce" else []
            choices = option.choices or None
            group.add_argument(flag(name), *short, choices=choices, help=option.help)
    group.add_argument("--project", choices=SIDES, help="keep one side of a two-mode graph")
    group.add_argument("--weighting", choices=WEIGHTINGS, help="how --project uses the values")
    group.add_argument("--lengths", action="store_true", help="measure edges between positions")
    group.add_argument("--probabilities", choices=METHODS, help="derive edge probabilities")
    group = made.add_argument_group("a part of the graph")
    for things, example in (("edges", "'weight>0'"), ("nodes", "party=D,I")):
        help = f"keep the {things} that meet it, such as {example}; repeat for several"
        group.add_argument(f"--{things}-where", action="append", metavar="CONDITION", help=help)
    group.add_argument("--neighbourhood", metavar="NODE", help="keep the nodes around this one")
    group.add_argument("--hops", metavar="N", help=HOPS.help)
    group.add_argument("--core", metavar="K", help=CORE.help)
    group.add_argument("--largest-component", action="store_true", help="drop the other components")


def source_of(given: argparse.Namespace) -> Source:
    if (given.file is None) == (given.sample is None):
        raise InputError("Name one graph: a FILE, or a sample with --sample.")
    if given.file in SAMPLES and not Path(given.file).exists():
        raise InputError(
            f"There is no file {given.file}. For the sample, use --sample {given.file}."
        )
    if given.file is not None and given.size is not None:
        raise InputError("--size is for generated samples. Leave it out with a FILE.")
    if given.weighting and not given.project:
        raise InputError("--weighting is for a projection. Name its side with --project.")
    file, nodes = (None if p is None else File.at(Path(p)) for p in (given.file, given.nodes))
    if is_project(file):
        raise InputError(f"{given.file} is a project. Open it with: graphshed {given.file}")
    size = None if given.size is None else from_text(SIZE, given.size)
    source = Source(
        given.sample,
        file,
        size,
        nodes=nodes,
        filters=_filters(given),
        lengths=given.lengths,
        probabilities=given.probabilities,
        project=given.project,
        weighting=given.weighting,
    )
    typed = {name: getattr(given, name) for name in READ_OPTIONS} | _shared_flags(given)
    if targets := typed.pop("target"):
        typed |= (
            {"target": targets[0]} if len(targets) == 1 else as_typed_options({"target": targets})
        )
    return source.with_options(**typed)


def _filters(given: argparse.Namespace) -> Filters:
    if given.hops and given.neighbourhood is None:
        raise InputError("--hops is for a neighbourhood. Name its node with --neighbourhood.")
    return Filters(
        tuple(map(str, all_parsed(given.edges_where))),
        tuple(map(str, all_parsed(given.nodes_where))),
        given.core and from_text(CORE, given.core),
        given.largest_component,
        given.neighbourhood,
        from_text(HOPS, given.hops or "1"),
    )


def _shared_flags(given: argparse.Namespace) -> dict[str, str]:
    """--split and --order, where they cannot be the algorithm's and so say how to read a table."""
    reading = {}
    for name, option in READ_OPTIONS.items():
        text = getattr(given, option.argument, None) if "algorithm" in given else None
        if text is None or getattr(given, name) is not None:
            continue
        parameter = find(given.algorithm).parameter(option.argument)
        # A mistaken value is still the algorithm's to refuse, unless a table could use it.
        suits_table = given.layout == "sequence" if name == "order_by" else not is_number(text)
        if suits_table and not (parameter and text in parameter.choices):
            reading[name] = text
    return reading


def params_of(given: argparse.Namespace) -> dict[str, Any]:
    """The algorithm's parameters, checked before any file is read."""
    entry, params = find(given.algorithm), {}
    for_reading = {READ_OPTIONS[name].argument for name in _shared_flags(given)}
    for name in (*_parameters(), "seed"):
        if (text := getattr(given, name)) is None or name in for_reading:
            continue
        parameter = SEED if name == "seed" else entry.parameter(name)
        if parameter is None:
            takes = ", ".join(flag(each.name) for each in (*entry.parameters, SEED))
            raise InputError(f"{entry.name} does not take {flag(name)}. It takes {takes}.")
        params[name] = _value(parameter, text)
    return entry.complete(params)


def options_of(given: argparse.Namespace) -> tuple[tuple[str, Any], ...]:
    """Those of `pair`."""
    typed = ((each, getattr(given, each.name)) for each in OPTIONS)
    return tuple((each.name, _value(each, text)) for each, text in typed if text is not None)


def _value(parameter: Parameter, text: str) -> Any:
    if parameter.kind == "pairs" and text not in parameter.choices and os.access(text, os.F_OK):
        return read_pairs(Path(text), warn=partial(print, file=sys.stderr))
    return from_text(parameter, text)


def budget_of(given: argparse.Namespace, graph: Graph) -> dict[str, float]:
    """The p that --edges asks for."""
    if given.edges is None:
        return {}
    entry = find(given.algorithm)
    if (total := entry.edges_shared(graph)) is None:
        raise InputError(f"{entry.name} does not keep a share of the edges. Leave --edges out.")
    if given.p is not None:
        raise InputError("--edges takes the place of -p. Give only one of them.")
    count = from_text(Parameter("--edges", "int", None, "", "", 0, total), given.edges)
    return {"p": share_for(count, total)}
