"""What each command does."""

import argparse
import difflib
import json
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import graphs
import reducers
from graphs import InputError, Reduction
from graphs.filters.parts import FilterNote
from graphs.formats.writing import check_extension, write_whole
from graphs.runtime.work import watching
from graphshed.analysis.study import Study, study_of
from graphshed.cli.arguments import budget_of, options_of, params_of, parser, source_of
from graphshed.families import FAMILIES
from graphshed.reporting.figures import figures
from graphshed.reporting.methods import size_line
from graphshed.reporting.scorecard import cards, legend
from graphshed.reporting.tables import as_csv, changes_csv, edge_scores_csv, node_table
from graphshed.reporting.verdict import caveats, sentence
from graphshed.server import launch
from graphshed.sources.own_result import OwnResult
from graphshed.sources.source import File, Loaded, Source, open_chosen, open_source
from graphshed.state.project_file import is_project, read_project
from graphshed.ui.internals import load_server
from metrics.comparison import as_measured, profiles, properties_of
from reducers.running import entry_of

_COMMANDS = ("info", "reduce", "compare")
_TABLES: dict[str, Callable[[Reduction], bytes]] = {  # by flag
    "edge_scores": edge_scores_csv,
    "node_scores": lambda result: as_csv(node_table(as_measured(result), profiles(result))),
    "edge_changes": changes_csv,
}


def run(argv: list[str]) -> int:
    command = argv.pop(0) if argv and argv[0] in _COMMANDS else None
    meant = difflib.get_close_matches(argv[0], _COMMANDS, 1, 0.7) if argv and not command else []
    if meant and not Path(argv[0]).exists():
        _say(f"graphshed: There is no command or file {argv[0]}. Did you mean {meant[0]}?")
        return 2
    given = parser(command).parse_intermixed_args(argv)
    try:
        {None: _open, "info": _info, "reduce": _reduce, "compare": _compare}[command](given)
    except InputError as refusal:
        _say(f"graphshed: {refusal}")
        return 2
    except MemoryError:
        _say("graphshed: There is not enough memory for this. Try a smaller graph, or bm2.")
        return 2
    return 0


def _open(given: argparse.Namespace) -> None:
    source, file = None, given.file and File.at(Path(given.file))
    if is_project(file or None):
        source = _project_source(file)
    elif given.file or given.sample:
        source = source_of(given)
        with _progress_bar():
            source = open_chosen(source).source  # a bad file is refused here; a good one is cached
    launch.serve(source, given.host, given.port, not given.no_browser, load_server)


def _project_source(file: File) -> Source:
    try:
        read_project(file)
    except InputError as refusal:
        raise InputError(f"{file.name} was not opened. {refusal}") from None
    return Source(file=file)


def _info(given: argparse.Namespace) -> None:
    with _progress_bar():
        loaded = open_source(source_of(given))
    graph = loaded.graph
    if given.json:
        facts = {"nodes": graph.n, "edges": graph.m, "weights": graph.meaning, "notes": graph.notes}
        facts |= {"directed": graph.directed, "doubts": graph.doubts}
        print(json.dumps(facts, indent=2))
        return
    lines = [f"{loaded.source.title} ({loaded.reading.format}): {size_line(graph)}"]
    for line in (*lines, f"Edge values: {graph.meaning}", *graph.notes):
        _say(line, to_output=True)


def _reduce(given: argparse.Namespace) -> None:
    params = params_of(given)

    def reduced(loaded: Loaded) -> Reduction:
        params.update(budget_of(given, loaded.graph))
        return reducers.reduce(loaded.graph, given.algorithm, **params)

    _deliver(given, reduced)


def _compare(given: argparse.Namespace) -> None:
    if given.file is None and given.sample is None:
        raise InputError("Name two graphs: the original, and then the smaller one.")
    _deliver(given, OwnResult(Source(file=File.at(Path(given.result))), options_of(given)).paired)


def _deliver(given: argparse.Namespace, make: Callable[[Loaded], Reduction]) -> None:
    """Write and print what was asked for, of the result that `make` gives."""
    source = source_of(given)
    tables = {name: path for name in _TABLES if (path := getattr(given, name, None))}
    _check_targets(given, list(tables.values()))
    with _progress_bar():
        loaded = open_source(source)
        if source.filters and not loaded.graph.m:
            steps = [note for note in loaded.graph.notes if isinstance(note, FilterNote)]
            raise InputError(" ".join(["The filters leave no edge.", *steps]))
        reduction = make(loaded)
        for name, path in tables.items():
            write_whole(path, _TABLES[name](reduction))
        losses = (
            graphs.write(reduction.reduced, given.output, as_listed=given.as_listed)
            if given.output
            else ()
        )
        scored = given.json or not (given.output or given.report or tables)
        study = study_of(loaded, reduction, given.exact) if scored or given.report else None
        if study and given.report:
            from graphshed.reporting.report import report

            write_whole(given.report, report(study))
        said = sentence(study) if study else ""
    _, size = FAMILIES[reduction.family].pane(as_measured(reduction))
    outcome = f"{entry_of(reduction).title}: {size}. {said}".strip()
    for line in (*loaded.graph.notes, *caveats(reduction), *losses, outcome):
        _say(line)
    if study and scored:
        (_print_json if given.json else _print_scores)(study)


def _print_json(study: Study) -> None:
    print(json.dumps(study.comparison.scores, indent=2))
    for name, shown in figures(study.reduction.family, study.comparison).items():
        if name in study.comparison.sampled or name in study.comparison.omitted:
            _say(f"{name}: {shown.basis}")


def _print_scores(study: Study) -> None:
    lines = []
    titles = {each.title for each in properties_of(study.reduction.family).values()}
    if rows := [card for card in cards(study) if card.title in titles]:
        lines.append(f"{'Property':28}{'Kept':>12}{'Random':>12}  Survived")
        for card in rows:
            said = f"{card.word:9}{card.note}".strip()
            lines.append(f"{card.title:28}{card.value:>12}{card.random:>12}  {said}")
        lines.append("")
    lines.append(f"{'Score':28}{'Value':>12}{'Random':>12}  Basis")
    for each in figures(study.reduction.family, study.comparison, study.baseline.scores).values():
        lines.append(f"{each.title:28}{each.value:>12}{each.random:>12}  {each.basis}")
    for line in (*lines, legend(study)):
        _say(line, to_output=True)


def _check_targets(given: argparse.Namespace, tables: list[str]) -> None:
    """Refuse before the work, not after it."""
    if given.as_listed and not given.output:
        raise InputError("--as-listed says how to write the result. Name its file with -o.")
    if given.output:
        check_extension(given.output)
    for target in filter(None, (given.report, *tables)):
        if not Path(target).parent.is_dir():
            raise InputError(f"The folder for {target} does not exist. Make it first.")
    paths = [Path(p).resolve() for p in (given.output, given.report, *tables) if p]
    inputs = {Path(p).resolve() for p in (given.file, given.nodes, vars(given).get("result")) if p}
    if len(set(paths) - inputs) < len(paths):
        raise InputError("An output would overwrite an input or the other output. Rename it.")


def _say(line: str, to_output: bool = False) -> None:
    """A label may hold terminal controls, or letters that the terminal's encoding lacks."""
    stream = sys.stdout if to_output else sys.stderr
    encoding = stream.encoding or "utf-8"
    plain = "".join(letter if letter.isprintable() else " " for letter in line)
    print(plain.encode(encoding, "replace").decode(encoding), file=stream)


@contextmanager
def _progress_bar() -> Iterator[None]:
    """On a terminal, a bar that redraws itself; in a log, a line every ten seconds."""
    live, due = sys.stderr.isatty(), time.monotonic() + 0.5
    due += 0 if live else 4.5
    drawn = False

    def show(fraction: float, task: str) -> None:
        nonlocal due, drawn
        if time.monotonic() >= due:
            due, drawn = time.monotonic() + (0.1 if live else 10), True
            line = f"[{'#' * round(24 * fraction):24}] {fraction:4.0%} {task}"
            print(
                f"\r{line[:78]:78}" if live else line,
                end="" if live else "\n",
                file=sys.stderr,
                flush=True,
            )

    try:
        with watching(show):
            yield
    finally:
        if live and drawn:
            print(f"\r{'':78}\r", end="", file=sys.stderr, flush=True)
