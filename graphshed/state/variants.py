"""Variants as text, one a line: `gdb h=0.5 backbone=random as Half steps`."""

import shlex
from collections.abc import Iterable

from graphs import InputError
from graphs.wording import quoted
from graphshed.analysis.plan import Variant, frozen_settings
from graphshed.state.parameters import from_text, to_text
from reducers.running import FAMILIES

_MOST = 20


def variants_text(variants: Iterable[Variant]) -> str:
    def line(variant: Variant) -> str:
        settings = (f"{name}={shlex.quote(to_text(value))}" for name, value in variant.settings)
        label = ["as", variant.label] if variant.label else []
        return " ".join((variant.algorithm, *settings, *label))

    return "\n".join(map(line, variants))


def read_variants(family: str, text: str, notices: list[str]) -> tuple[Variant, ...]:
    """A line that cannot be read is left out, with a notice."""
    variants: dict[str, Variant] = {}
    for line in filter(str.strip, text.splitlines()):
        try:
            variant = _variant(family, line)
            plain = {entry.title: Variant(entry.name) for entry in FAMILIES[family].entries}
            if (plain | variants).get(variant.title, variant) != variant:
                raise InputError("Another has that label.")
            if len(variants) == _MOST:
                raise InputError(f"There can be up to {_MOST}.")
            variants[variant.title] = variant
        except InputError as error:
            notices.append(f"The variant {quoted(line)} is left out. {error}")
    return tuple(variants.values())


def _variant(family: str, line: str) -> Variant:
    spoken, _, label = line.partition(" as ")
    try:
        algorithm, *words = shlex.split(spoken) or [""]
    except ValueError:
        raise InputError("A quote is not closed.") from None
    entries = {entry.name: entry for entry in FAMILIES[family].entries}
    if (entry := entries.get(algorithm.lower())) is None:
        raise InputError(f"Begin with one of {', '.join(entries)}.")
    settings = {}
    for name, _, value in (word.partition("=") for word in words):
        if (parameter := entry.parameter(name)) is None:
            names = ", ".join(each.name for each in entry.parameters) or "none"
            raise InputError(f"Write each setting as name=value. {entry.title} has {names}.")
        settings[name] = from_text(parameter, value)
    entry.complete(settings)
    return Variant(entry.name, frozen_settings(settings), label.strip()[:60])
