"""A parameter's value as the text of a link or a command line, and back."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from graphs import InputError
from graphs.errors import as_typed
from reducers.parameters import Parameter
from sample_graphs.built_in import LARGEST, SMALLEST

SIZE = Parameter("size", "int", None, "Nodes", "How many nodes to generate.", SMALLEST, LARGEST)
HOPS = Parameter("hops", "int", 1, "Hops", "How far the neighbourhood reaches.", 1, 1_000_000)
CORE = Parameter(
    "core", "int", None, "Core", "Keep the nodes with this many neighbours who also stay.", 1, 10**9
)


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
