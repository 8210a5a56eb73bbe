"""UCINET's DL: settings and labels, then "data:" and a matrix or a list."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from graphs.errors import InputError
from graphs.formats.matrices.arrays import choose_variable
from graphs.formats.matrices.entries import Entries, matrix_listing, numbered_sides
from graphs.formats.shared import numbered
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.numbers import numbers
from graphs.formats.shared.options import Options, Remarks
from graphs.runtime.arrays import Floats
from graphs.runtime.work import report_progress
from graphs.wording import quoted

Word = tuple[str, int]  # with its line

_WORD = re.compile(r'"([^"\n]*)"|([^\s,]+)')
_SETTING = re.compile(
    r"\b(?:(n[rcm]?|format)\s*=\s*(\w+)|(diagonal)[\s=]+(present|absent)"
    r"|(?:(row|col|matrix|level)(?:umn)?[ \t]+)?labels\s*(embedded:?|:))",
    re.I,
)
_SHORT = {"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf"}


@dataclass
class _Side:
    """The rows or the columns."""

    count: int
    names: list[str]
    embedded: bool

    def __post_init__(self) -> None:
        self.index = {name: node for node, name in enumerate(self.names)}

    def node(self, text: str, line: int) -> int:
        if not self.embedded:
            return numbered.node_number(text, self.count, line)
        if text not in self.index:
            self.index[text] = len(self.names)
            self.names.append(text)
        return self.index[text]


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    text = re.sub(r"\r\n?", "\n", data.decode())
    if (start := re.search(r"\bdata\s*:", text, re.I)) is None:
        raise InputError('The DL file has no "data:" line. It may end early.')
    settings = _settings(text[: start.start()])
    rows = _side(settings, "row", len(data))
    columns = _side(settings, "col", len(data)) if "nc" in settings else rows
    layers = numbered.node_count(settings.get("nm", "1"), 0, 1)
    named = _labels(settings.get("matrix labels", settings.get("level labels", "")), layers)
    names = [*named, *map(str, range(len(named) + 1, layers + 1))] or ["1"]
    layer = names.index(choose_variable(names, names[1:], options, remarks))
    lines = _lines(text[start.end() :], text.count("\n", 0, start.end()) + 1)
    format = settings.get("format", "fm").lower()
    if re.fullmatch("(edge|node)list[12]?|[en]l[12]", format):
        entries = _listed(lines, layer, format[0] == "e", rows, columns, options)
    else:
        embedded = [
            f"{side} embedded" in settings or "embedded" in settings for side in ("row", "col")
        ]
        cells = _filled(_SHORT.get(format, format), settings, rows.count, columns.count, len(data))
        words = [word for line in lines for word in line if word[0] != "!"]
        entries = _matrix(words, layer, cells, (rows, columns), embedded, options)
    down, across = _names(rows, columns)
    return matrix_listing(entries, down, across, options, remarks)[0]


def _settings(head: str) -> dict[str, str]:
    """Each list of labels runs up to the next setting."""
    matches, settings = list(_SETTING.finditer(head)), {}
    for match, end in zip(
        matches, [*(each.start() for each in matches[1:]), len(head)], strict=False
    ):
        if match[6]:
            kind = "labels" if match[6] == ":" else "embedded"
            settings[f"{(match[5] or '').lower()} {kind}".strip()] = head[match.end() : end]
        else:
            settings[(match[1] or match[3]).lower()] = match[2] or match[4]
    return settings


def _side(settings: dict[str, str], side: str, file_bytes: int) -> _Side:
    if (size := settings.get("n" + side[0], settings.get("n"))) is None:
        raise InputError("The DL file does not say how many nodes it has. Add n = the number.")
    count = numbered.node_count(size, file_bytes, 1)
    labels = _labels(settings.get(f"{side} labels", settings.get("labels", "")), count)
    return _Side(count, labels, "embedded" in settings or f"{side} embedded" in settings)


def _labels(text: str, count: int) -> list[str]:
    """Some programs put each label on a line, and leave out the quotes round one with a space."""
    labels = ["".join(each) for each in _WORD.findall(text)]
    if len(labels) > count:
        labels = [line.strip(' \t,"') for line in text.split("\n") if line.strip()]
    if labels and len(labels) != count:
        raise InputError(f"The DL file has {len(labels):,} labels where it declares {count:,}.")
    return labels


def _lines(text: str, first: int) -> Iterator[list[Word]]:
    lines = text.split("\n")
    for place, line in enumerate(lines):
        if place % 20_000 == 0:
            report_progress(place / len(lines), "Reading the file")
        if words := [("".join(each), first + place) for each in _WORD.findall(line)]:
            yield words


def _values(words: list[Word], options: Options) -> Floats:
    if options.weights == "none":
        words = [(text if re.fullmatch("[-0.]+", text) else "1", line) for text, line in words]
    cells = pa.array([text for text, _ in words], pa.large_string())
    return numbers(cells, lambda at: f"line {words[at][1]}", ".")


def _listed(
    lines: Iterator[list[Word]],
    layer: int,
    valued: bool,
    rows: _Side,
    columns: _Side,
    options: Options,
) -> Entries:
    """A line with "!" divides one matrix from the next."""
    ends, cells = [], []
    for first, *rest in lines:
        layer -= first[0] == "!"
        if layer == 0 and first[0] != "!":
            source = rows.node(*first)
            for word in rest[:1] if valued else rest:
                ends.append((source, columns.node(*word)))
                cells.append(rest[1] if valued and len(rest) > 1 else ("1", first[1]))
    values = _values(cells, options)
    real = np.nan_to_num(values) != 0
    down, across = np.array(ends, np.int64).reshape(-1, 2)[real].T
    return Entries(down, across, values[real])


def _filled(
    format: str, settings: dict[str, str], height: int, width: int, size: int
) -> np.ndarray:
    """Which cells of the matrix are written."""
    if format not in _SHORT.values():
        raise InputError(f"DL's format {quoted(format)} is not read. Export a full matrix instead.")
    if max(height * width, height + width) > 2 * size:
        raise InputError("The file ends early: it is too short for the matrix that it declares.")
    cells = np.ones((height, width), np.bool_)
    cells = {"upperhalf": np.triu, "lowerhalf": np.tril}.get(format, np.asarray)(cells)
    if settings.get("diagonal", "").lower() == "absent":
        np.fill_diagonal(cells, False)
    return cells


def _matrix(
    words: list[Word],
    layer: int,
    cells: np.ndarray,
    sides: tuple[_Side, _Side],
    embedded: list[bool],
    options: Options,
) -> Entries:
    top = cells.shape[1] * embedded[1]
    lengths = cells.sum(axis=1) + embedded[0]
    size = top + int(lengths.sum())
    if len(words := words[layer * size : (layer + 1) * size]) < size:
        raise InputError(f"The file ends early: its matrix needs {size:,} entries.")
    if embedded[1]:
        sides[1].names = [text for text, _ in words[:top]]
    starts = set((top + np.cumsum(lengths) - lengths).tolist() if embedded[0] else ())
    if embedded[0]:
        sides[0].names = [words[at][0] for at in sorted(starts)]
    values = np.zeros(cells.shape)
    values[cells] = _values([words[at] for at in range(top, size) if at not in starts], options)
    return Entries.of(values)


def _names(rows: _Side, columns: _Side) -> list[list[str]]:
    """Nodes with no label are numbered."""
    sides = []
    for side, spare in zip((rows, columns), numbered_sides(rows.count, columns.count), strict=True):
        names = [
            *side.names,
            *(name for name in spare[len(side.names) :] if name not in side.index),
        ]
        if "" in names or len(set(names)) < len(names):
            raise InputError(
                "Two of the DL file's labels are the same, or one is empty. Change it."
            )
        sides.append(names)
    return sides
