"""Read a column of numbers or dates, however they are spelt."""

import contextlib
import math
import re
import warnings
from collections.abc import Callable, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from graphs.assemble import guess_meaning
from graphs.attributes import number
from graphs.errors import Advice, InputError
from graphs.formats.shared.options import Options, Remarks
from graphs.runtime.arrays import Floats
from graphs.wording import quoted

Place = Callable[[int], str]

MISSING = frozenset(
    ("", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—", "?", "\\n", ".")
)
INFINITE = ("inf", "+inf", "-inf", "infinity", "-infinity", "∞")
_TICKS = dict.fromkeys(("true", "yes", "x", "✓", "✔"), "1") | {"false": "0", "no": "0"}
IGNORE_VALUES = Advice("ignore the column of values", {"weights": "none"})
_DECIMAL_MARKS = [Advice(f'take "{mark}" as the decimal mark', {"decimal": mark}) for mark in ".,"]

_SPELLING = r"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:(?:{0}\d\d)*{0}\d{{3}}|(?:[{0} ']\d{{3}})+))"
_SPELLING += r"(?:{1}\d*)?|{1}\d+)(?:[eE][+-]?\d+)?"
_BY_DECIMAL_MARK = {
    ".": re.compile(_SPELLING.format(",", r"\."), re.ASCII),
    ",": re.compile(_SPELLING.format(r"\.", ","), re.ASCII),
}
_TIDY = str.maketrans("\xa0\u202f\u2009’−", "   '-", "$€£¥")
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DAY_AND_MONTH = re.compile(r"(\d\d?)([/.-])(\d\d?)\2(?:\d{4}|\d\d)\b")
_DATE = re.compile(
    rf"\d{{4}}([/.-])\d\d?\1\d\d?|\d\d?([/.-])\d\d?\2(?:\d{{4}}|\d\d)\b|\d{{4}}-\d\d$"
    rf"|(?:[a-z]+,? )?(?:\d\d?[ -]{_MONTH}[ -]\d\d|{_MONTH}\.? \d\d?,? \d\d)",
    re.I,
)
# A duration as a spreadsheet shows it, as Python or pandas print it, or as ISO 8601 spells it.
_DURATIONS = (
    re.compile(r"(?:(\d{1,9}) days?,? )?(\d{1,9}):([0-5]\d):([0-5]\d(?:\.\d+)?)", re.ASCII),
    re.compile(r"(\d{1,9}) days?()()()", re.ASCII),
    re.compile(
        r"P(?=.*\d)(?:(\d{1,9})D)?(?:T(?:(\d{1,9})H)?(?:(\d{1,9})M)?(?:(\d{1,9}\.?\d*)S)?)?"
    ),
)


def is_number(text: str) -> bool:
    return any(spelt(text, mark) is not None for mark in ".,")


def is_date(text: str) -> bool:
    return _DATE.match(text) is not None


def is_missing(text: str) -> bool:
    return text.lower() in MISSING


def is_tick(text: str) -> bool:
    """Whether it says yes or no, as the cells of a table of who attended what do."""
    return text.lower() in _TICKS


def ticks_as_numbers(cells: pa.Array) -> pa.Array:
    places = pc.index_in(pc.utf8_lower(cells), pa.array(_TICKS, cells.type))
    return pc.coalesce(pa.array(_TICKS.values(), cells.type).take(places), cells)


def as_entry(text: str) -> float | None:
    """What a cell of a matrix holds: a number, infinity, or NaN for a gap. None for a word."""
    if is_missing(text) or text.lower() in INFINITE:
        return math.nan if is_missing(text) else math.inf
    value = spelt(text, ".")
    return spelt(text, ",") if value is None else value


def are_moments(cells: Sequence[str]) -> bool:
    return all(map(is_date, cells)) or guess_meaning(np.array([*map(number, cells)])) == "time"


def share_measured(cells: Sequence[str]) -> float:
    """The share of filled cells that hold a number or a date."""
    filled = [cell for cell in cells if not is_missing(cell)]
    return sum(is_number(cell) or is_date(cell) for cell in filled) / max(len(filled), 1)


def share_of_fractions(names: Sequence[str]) -> float:
    """The share that are fractions, negative numbers or dates, and so are unlikely names."""
    return sum(map(_is_measure, names)) / max(len(names), 1)


def _is_measure(text: str) -> bool:
    value = spelt(text, ".") or spelt(text, ",")
    return is_date(text) if value is None else value % 1 != 0 or value < 0


def spelt(text: str, decimal: str) -> float | None:
    """The finite number that `text` spells with this decimal mark, if any."""
    if len(text) > 400:
        return None
    text = text.translate(_TIDY).strip()
    if text.startswith("(") and text.endswith(")"):  # accountants' minus
        text = "-" + text[1:-1].strip()
    digits = text.removesuffix("%").rstrip()
    if not _BY_DECIMAL_MARK[decimal].fullmatch(digits):
        return None
    plain = re.sub(r"[ ',]" if decimal == "." else r"[ '.]", "", digits).replace(",", ".")
    if text.endswith("%"):
        plain = plain + "e-2" if "e" not in plain.lower() else repr(float(plain) / 100)
    return float(plain) if math.isfinite(float(plain)) else None


def numbers(
    cells: pa.Array,
    place: Place,
    decimal: str | None,
    way_out: Advice | None = IGNORE_VALUES,
    point_expected: bool = True,
) -> Floats:
    """The cells as finite numbers, with NaN for blanks.

    One decimal mark serves the column. Where either would do, "1,234" is refused as ambiguous,
    and so is "1.234" unless `point_expected`.
    """
    if decimal == "." or (decimal is None and point_expected):
        with contextlib.suppress(pa.ArrowInvalid):
            filled = pc.if_else(pc.equal(cells, ""), pa.scalar(None, cells.type), cells)
            values = filled.cast(pa.float64()).to_numpy(zero_copy_only=False, writable=True)
            if not np.isinf(values).any():
                return values
    texts, codes, where = _distinct(cells, place)
    readings = {
        mark: [math.nan if is_missing(text) else spelt(text, mark) for text in texts]
        for mark in decimal or ".,"
    }
    mark = min(readings, key=lambda mark: readings[mark].count(None))
    if None in readings[mark]:
        bad = readings[mark].index(None)
        fault = "is not a finite number"
        if is_number(texts[bad]):
            fault = f'does not fit the decimal mark "{mark}"'
        said = f"The value {quoted(texts[bad])} on {where(bad)} {fault}. Correct it."
        raise InputError(said, advice=[way_out] if way_out else [])
    if decimal is None and None not in readings["."] and None not in readings[","]:
        for at, text in enumerate(texts):
            if not is_missing(text) and ("," in text or ("." in text and not point_expected)):
                raise InputError(
                    f"The value {quoted(text)} on {where(at)} is ambiguous: it could be "
                    f"{readings['.'][at]:g} or {readings[','][at]:g}.",
                    advice=_DECIMAL_MARKS,
                )
    return np.array(readings[mark], np.float64)[codes]


def _distinct(cells: pa.Array, place: Place) -> tuple[list[str], np.ndarray, Place]:
    """The distinct texts, each cell's text among them, and where each text first stands."""
    encoded = cells.dictionary_encode()
    codes = encoded.indices.to_numpy()
    return encoded.dictionary.to_pylist(), codes, lambda at: place(int(np.argmax(codes == at)))


def numbers_or_dates(
    cells: pa.Array, place: Place, options: Options, point_expected: bool = True
) -> tuple[Floats, bool]:
    """The values, and whether they were dates. Dates become Unix seconds; no zone means UTC."""
    if are_dates(cells):
        return dates(cells, place, options.day_first), True
    return numbers(cells, place, options.decimal, point_expected=point_expected), False


def seconds_of(text: str) -> float | None:
    """The duration that `text` spells. 1:30 spells none, as it may be hours or minutes."""
    for spelling in _DURATIONS:
        if match := spelling.fullmatch(text):
            parts = zip(match.groups(), (86400, 3600, 60, 1), strict=True)
            return sum(float(part or 0) * unit for part, unit in parts)
    return None


def are_durations(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if not is_missing(cell)]
    return 2 * sum(seconds_of(cell) is not None for cell in filled) > len(filled)


def in_seconds(cells: pa.Array, remarks: Remarks) -> pa.Array:
    """A column of durations as numbers of seconds. Any other column stays as it is."""
    if not are_durations(cells[:200].to_pylist()):
        return cells
    remarks.note("The durations are read as seconds.")
    encoded = cells.dictionary_encode()
    spelt = ((text, seconds_of(text)) for text in encoded.dictionary.to_pylist())
    texts = [text if seconds is None else repr(seconds) for text, seconds in spelt]
    return pa.array(texts, cells.type).take(encoded.indices)


def are_dates(cells: pa.Array) -> bool:
    sample = [text for text in cells[:200].to_pylist() if not is_missing(text)]
    return 2 * sum(map(is_date, sample)) > len(sample)


def dates(cells: pa.Array, place: Place, day_first: bool | None) -> Floats:
    import pandas as pd

    for form in (
        pa.timestamp("us"),
        pa.timestamp("us", "UTC"),
    ):  # ISO dates, without and with zones
        with contextlib.suppress(pa.ArrowInvalid):
            filled = pc.if_else(pc.equal(cells, ""), pa.scalar(None, cells.type), cells)
            return filled.cast(form).cast(pa.int64()).to_numpy(zero_copy_only=False) / 1e6
    texts, codes, where = _distinct(cells, place)
    if day_first is None:
        day_first = _day_comes_first(texts, where)
    column = pd.Series([text if is_date(text) else None for text in texts], dtype=object)
    seconds = np.full(len(texts), np.nan)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for format in ("ISO8601", "mixed"):
            left = np.isnan(seconds)
            turned = day_first and format == "mixed"
            read = pd.to_datetime(
                column[left], format=format, dayfirst=turned, utc=True, errors="coerce"
            )
            seconds[left] = (read - pd.Timestamp(0, unit="s", tz="UTC")).dt.total_seconds()
    for at in np.flatnonzero(np.isnan(seconds)).tolist():
        if not is_missing(texts[at]):
            raise InputError(
                f"The value {quoted(texts[at])} on {where(at)} is not a date. Correct it.",
                advice=[IGNORE_VALUES],
            )
    return seconds[codes]


def _day_comes_first(texts: list[str], where: Place) -> bool:
    matches = {at: match for at, text in enumerate(texts) if (match := _DAY_AND_MONTH.match(text))}
    day_first = any(int(match[1]) > 12 or match[2] == "." for match in matches.values())
    month_first = any(int(match[3]) > 12 for match in matches.values())
    unclear = [at for at, match in matches.items() if int(match[1]) != int(match[3])]
    if day_first == month_first and unclear:
        raise InputError(
            f"The date {quoted(texts[unclear[0]])} on {where(unclear[0])} is ambiguous: the day "
            "or the month could come first. Write dates as 2024-02-01.",
            advice=[
                Advice("put the day first", {"day_first": True}),
                Advice("put the month first", {"day_first": False}),
            ],
        )
    return day_first
