"""The messages between Python and the browser, as declarations that tsc checks against."""

from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

from graphshed.frontend import messages

_PLAIN = {
    Any: "unknown",
    str: "string",
    int: "number",
    float: "number",
    bool: "boolean",
    NoneType: "null",
}


def declarations() -> str:
    parts = [
        "// Written by `python -m docs.generate` from messages.py, which explains each field.\n"
    ]
    for name, message in vars(messages).items():
        if is_typeddict(message):
            hints = get_type_hints(message).items()
            fields = "".join(f"  {field}: {_spelt(hint)};\n" for field, hint in hints)
            parts.append(f"export interface {name} {{\n{fields}}}\n")
    return "\n".join(parts)


def _spelt(hint: Any) -> str:
    origin, inner = get_origin(hint), get_args(hint)
    if origin is Literal:
        return " | ".join(f'"{each}"' for each in inner)
    if origin in (Union, UnionType):
        return " | ".join(map(_spelt, inner))
    if origin is list:
        return f"Array<{_spelt(inner[0])}>"
    if origin is dict:
        return f"Record<string, {_spelt(inner[1])}>"
    return hint.__name__ if is_typeddict(hint) else _PLAIN[hint]
