"""A quick look at a file, for a form that shows a table and asks how to read it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from graphs.errors import Guess, InputError
from graphs.formats.building import to_graph
from graphs.formats.readers import NotSampledError, read_listing
from graphs.formats.shared.findings import Findings
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.unpacking import Contents, File, file_name, repeatable
from graphs.graph import Graph


@dataclass(frozen=True, kw_only=True)
class Preview(Findings):
    """`graph` and `error` are both None only for a large file that is no table."""

    format: str
    options: Mapping[str, Any]  # those given, completed with the best guess
    is_guess: bool
    graph: Graph | None
    error: InputError | None
    sampled_rows: int | None  # None if the whole file was read


def preview(file: File, *, name: str = "", nodes: File | None = None, **options: Any) -> Preview:
    """What `graphs.read` would make of the file, from its first rows if it is large.

    With no layout and no columns given, the best guess here may be a step, such as a list in a
    cell, where `read` keeps to edges or a matrix and only advises the step. Either way,
    `read(file, **preview.options)` gives the graph that is shown.
    """
    try:
        name, opened = name or file_name(file), repeatable(file)
        table = None if nodes is None else repeatable(nodes)
    except InputError as error:
        return _shown(Remarks(), options, None, error)
    plain, proposal = _attempt(opened, name, table, options)
    if proposal and plain.is_guess:
        proposed, _ = _attempt(opened, name, table, {**options, **proposal})
        if proposed.graph is not None and proposed.graph.m:
            return replace(proposed, is_guess=True)
    return plain


def _attempt(
    file: File | Contents, name: str, nodes: File | Contents | None, given: dict[str, Any]
) -> tuple[Preview, Mapping[str, Any]]:
    remarks, graph, failure = Remarks(), None, None
    try:
        options = Options(**given)
    except InputError as error:  # the table is still worth showing
        plain = _attempt(file, name, None, {})[0]
        return replace(plain, options=given, graph=None, error=error), {}
    try:
        listing = read_listing(file, name, options, remarks, nodes, sample=True)
        graph = to_graph(listing, options, remarks, name)
    except NotSampledError:
        remarks.sampled_rows = 0
    except InputError as error:
        failure = error.with_traceback(None)
    return _shown(remarks, remarks.stated(options), graph, failure), remarks.proposal


def _shown(
    remarks: Remarks, options: Mapping[str, Any], graph: Graph | None, error: InputError | None
) -> Preview:
    return Preview(
        **vars(remarks.findings),
        format=remarks.format,
        options=options,
        is_guess=error is not None or any(isinstance(note, Guess) for note in remarks.notes),
        graph=graph,
        error=error,
        sampled_rows=remarks.sampled_rows,
    )
