"""A choice as the text of a link or a command line, and back."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

import sample_graphs
from graphs import Graph, InputError
from graphs.errors import as_typed
from graphs.kernels.probabilities import METHODS
from graphs.kernels.projection import SIDES
from graphshed.sources.graph_link import graph_in_link, link_for
from graphshed.sources.read_options import READ_OPTIONS, as_arguments
from graphshed.sources.source import Source
from reducers.parameters import Parameter
from sample_graphs.built_in import LARGEST, SAMPLES, SMALLEST

LONGEST_VALUE = 3000  # servers refuse much longer addresses
SIZE = Parameter("size", "int", None, "Nodes", "How many nodes to generate.", SMALLEST, LARGEST)


def to_text(value: Any) -> str:
    """Labels are joined by commas where that is safe; any other list is JSON."""
    if not isinstance(value, tuple):
        return as_typed(value)
    if value and all(
        isinstance(x, str) and x == x.strip() and x and not {*x} & {*",["} for x in value
    ):
        return ",".join(value)
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def from_text(parameter: Parameter, text: str) -> Any:
    """The checked value that `text` spells, or an InputError."""
    value: Any = text
    try:
        if parameter.kind in ("float", "int"):
            value = int(text) if text.isdecimal() else float(text)
        elif parameter.kind == "bool":
            value = {"yes": True, "true": True, "no": False, "false": False}.get(text.lower(), text)
        elif parameter.kind in ("labels", "pairs") and text.startswith("["):
            value = json.loads(text)
        elif parameter.kind == "labels":
            value = [label.strip() for label in text.split(",") if label.strip()]
    except (ValueError, RecursionError):
        pass  # the check below says what it must be
    return parameter.check(value)


def read_values(
    query: Mapping[str, str], parameters: Iterable[Parameter], notices: list[str]
) -> dict[str, Any]:
    """The values that `query` gives for `parameters`. A bad one is left out, with a notice."""
    values = {}
    for parameter in parameters:
        try:
            if parameter.name in query:
                values[parameter.name] = from_text(parameter, query[parameter.name])
        except InputError as error:
            notices.append(f"In the link, {error} The default is used instead.")
    return values


def source_query(source: Source, graph: Graph | None = None) -> dict[str, str]:
    """`graph` is the source's, as it was read. It is needed only for one that goes in the link."""
    query = {"upload": source.file.name} if source.file else {"sample": str(source.sample)}
    query |= dict(source.options)
    if source.in_link and graph is not None:
        query = link_for(graph) or query
    prepared = {"size": source.size, "largest": source.largest and "yes"}
    prepared |= {"probabilities": source.probabilities, "project": source.project}
    return query | {name: str(value) for name, value in prepared.items() if value}


def read_source(
    query: Mapping[str, str], current: Source, notices: list[str], own: Iterable[Source] = ()
) -> Source:
    """The source that `query` names: a listed sample, one of the visitor's `own`, or its own."""
    try:
        in_link = graph_in_link(query)
    except InputError as error:
        notices.append(f"The link's graph was not opened. {error} This is {current.title}.")
        return current
    if in_link is not None:
        source = in_link
    elif "upload" in query:
        named = (each for each in (current, *own) if each.file and each.title == query["upload"])
        if (held := next(named, None)) is None:
            notices.append(
                f"This link was made with the file {query['upload'][:80]}, which this server does "
                f"not hold for you. Upload it to see the same view. This is {current.title}."
            )
            return current
        source = Source(file=held.file, nodes=held.nodes)
    elif "sample" not in query:
        return current
    elif query["sample"] in sample_graphs.names():
        nodes = current.nodes if current.sample == query["sample"] else None
        source = Source(query["sample"], nodes=nodes)
    else:
        notices.append(
            f"There is no sample {query['sample'][:80]!r} here, so this is {current.title}."
        )
        return current
    if source.sample in SAMPLES and SAMPLES[source.sample].size:
        source = source.replace(**read_values(query, [SIZE], notices))
    for name in READ_OPTIONS.keys() & query.keys():
        try:
            as_arguments({name: query[name]})
            source = source.with_options(**{name: query[name]})
        except InputError as error:
            notices.append(f"In the link, {error} It is guessed instead.")
    derived = Parameter("probabilities", "choice", None, "", "", choices=tuple(METHODS))
    side = Parameter("project", "choice", None, "", "", choices=SIDES)
    largest = query.get("largest") == "yes"
    return source.replace(largest=largest, **read_values(query, [derived, side], notices))
