"""A choice as the text of a link or a command line, and back."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

import sample_graphs
from graphs import InputError
from graphs.errors import as_typed
from graphs.kernels.probabilities import METHODS
from graphs.kernels.projection import SIDES
from graphshed.choosing.read_options import READ_OPTIONS, as_arguments
from graphshed.choosing.source import Source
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
        elif parameter.kind != "choice" and text.startswith("["):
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


def source_query(source: Source) -> dict[str, str]:
    query = {"upload": source.file.name} if source.file else {"sample": str(source.sample)}
    prepared = {"size": source.size, "largest": source.largest and "yes"}
    prepared |= {"probabilities": source.probabilities, "project": source.project}
    return query | dict(source.options) | {k: str(v) for k, v in prepared.items() if v}


def read_source(query: Mapping[str, str], current: Source, notices: list[str]) -> Source:
    """The source that `query` names. Only listed samples, and the file already open, can be."""
    if "upload" in query:
        if current.file is None or current.file.name != query["upload"]:
            notices.append(
                f"This link was made with the file {query['upload'][:80]}, and a link cannot carry "
                f"a file. Upload it to see the same view. Until then this is {current.title}."
            )
            return current
        source = Source(file=current.file, nodes=current.nodes)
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
