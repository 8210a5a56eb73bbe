"""An attribute in the form that suits it: values with counts, or a range over a histogram."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
import streamlit as st

from graphs.attributes import as_text
from graphs.columns import Column
from graphs.filters.conditions import Condition, parsed
from graphs.runtime.arrays import Floats
from graphshed.plots.histogram import Histogram, histogram, short_labels
from graphshed.sources.filters import Filters, size_limit
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.widgets import bound

# Puts conditions, each an operator and its values, in the place of those on this attribute.
Keep = Callable[..., View]

_FEW_NUMBERS = 6  # up to which they are more likely kinds than amounts
_MOST_PILLS, _MOST_LISTED = 12, 2000
_SIGNS = {"": "Any sign", ">": "Positive", "<": "Negative", "!=": "By size"}


def pick_values(filters: Filters, things: str, name: str, column: Column) -> None:
    conditions = [parsed(each) for each in filters.conditions(things, name)]

    def keep(view: View, operator: str = "", *values: str) -> View:
        new = [str(Condition(name, operator, values))] if values else []
        return view.with_source(filters=view.source.filters.replacing(things, name, *new))

    known = column.values[~column.is_blank & np.isfinite(column.values)]
    is_signed = column.kind == "number" and len(known) and known.min() < 0 < known.max()
    if not len(known):
        text.quiet("It is always blank.")
    elif column.kind == "text" or (column.kind == "number" and not is_signed and _are_kinds(known)):
        _values(column, conditions, keep)
    elif not is_signed or not (sign := _sign(column, conditions, keep)):
        _range(column, conditions, keep)
    elif sign == "!=":
        _size(column, conditions[0], keep)


def _are_kinds(numbers: Floats) -> bool:
    return not (numbers % 1).any() and len(np.unique(numbers)) <= _FEW_NUMBERS


def _values(column: Column, conditions: Sequence[Condition], keep: Keep) -> None:
    values, counts = np.unique(column.values, return_counts=True)
    common = np.argsort(-counts, kind="stable")[:_MOST_LISTED]
    if column.kind == "text":
        texts = [column.texts[code] if code >= 0 else "" for code in values[common]]
    else:
        texts = ["" if math.isnan(each) else as_text(each) for each in values[common].tolist()]
    titles = {
        each: f"{each or '(blank)'} ({n:,})" for each, n in zip(texts, counts[common], strict=True)
    }
    chosen = []
    if conditions:
        distinct = replace(column, values=values)
        passing = np.logical_and.reduce([each.test(distinct) for each in conditions])[common]
        chosen = [each for each, is_kept in zip(texts, passing, strict=True) if is_kept]
    are_few = len(titles) <= _MOST_PILLS
    more = {"selection_mode": "multi"} if are_few else {"placeholder": "All", "select_all": False}
    bound(
        st.pills if are_few else st.multiselect,
        "Keep only",
        "filter_values",
        chosen,
        lambda view, chosen: keep(view, "=", *chosen),
        options=list(titles),
        format_func=lambda each: text.literal(titles[each]) if are_few else titles[each],
        **more,
    )


def _sign(column: Column, conditions: Sequence[Condition], keep: Keep) -> str:
    sign = ""
    if len(conditions) == 1:
        (only,) = conditions
        if size_limit(only) or (only.operator in ("<", ">") and only.values == ("0",)):
            sign = only.operator

    def put(view: View, sign: str) -> View:
        if sign != "!=":
            return keep(view, sign, "0") if sign else keep(view)
        middle = as_text(float(f"{np.nanmedian(np.abs(column.values)):.1g}"))
        return keep(view, sign, f"-{middle}..{middle}")

    about = {"options": list(_SIGNS), "format_func": _SIGNS.get, "required": True}
    bound(st.segmented_control, "Keep only", "filter_sign", sign, put, **about)
    return sign


def _size(column: Column, condition: Condition, keep: Keep) -> None:
    bars = histogram(Column("number", np.abs(column.values)))
    least = str(size_limit(condition))
    stops = sorted({*bars.stops, least}, key=float)
    _draw(bars, float(least), math.inf)
    bound(
        st.select_slider,
        "Size over",
        "filter_size",
        least,
        lambda view, least: keep(view, "!=", f"-{least}..{least}"),
        options=stops,
        format_func=short_labels(stops).get,
    )


def _range(column: Column, conditions: Sequence[Condition], keep: Keep) -> None:
    bars = histogram(column)
    places = dict(zip(bars.stops, bars.places, strict=True))
    first, last = ends = bars.stops[0], bars.stops[-1]
    if len(bars.stops) < 2:
        text.quiet(f"It is always {first}.")
        return
    for condition in conditions:
        if len(condition.values) == 1 and condition.operator != "!=":
            low, _, high = condition.values[0].partition("..")
            for bound_text in filter(None, (low, high)):
                places.setdefault(bound_text, condition.span(bound_text, column)[0])
            ends = (
                ends[0] if "<" in condition.operator else low,
                ends[1] if ">" in condition.operator else high or low,
            )

    def put(view: View, ends: tuple[str, str]) -> View:
        if ends[0] == first:
            return keep(view) if ends[1] == last else keep(view, "<=", ends[1])
        return keep(view, ">=", ends[0]) if ends[1] == last else keep(view, "=", "..".join(ends))

    _draw(bars, places[ends[0]], places[ends[1]])
    bound(
        st.select_slider,
        "Window" if column.kind == "date" else "Range",
        "filter_range",
        tuple(sorted(ends, key=places.__getitem__)),
        put,
        options=sorted(places, key=places.__getitem__),
        format_func=str if column.kind == "date" else short_labels(places).get,
        label_visibility="collapsed",
    )


def _draw(bars: Histogram, low: float, high: float) -> None:
    """The heights follow the root of the counts, so that a thin tail can be seen."""
    most = math.sqrt(max(bars.counts))
    drawn = "".join(
        f'<i class="{"kept" if low <= place <= high else ""}" title="{stop}: {count:,}" '
        f'style="height: {100 * math.sqrt(count) / most:.0f}%"></i>'
        for stop, place, count in zip(*bars, strict=True)
    )
    st.html(f'<div class="histogram" role="img" aria-label="How the values lie">{drawn}</div>')
