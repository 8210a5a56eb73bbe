"""UCINET's DL: settings and labels, then "data:" and a matrix or a list."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from graphs.errors import InputError
from graphs.formats.matrices.arrays import choose_variable
from graphs.formats.matrices.entries import Entries, matrix_listing
from graphs.formats.shared import numbered
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.numbers import numbers
from graphs.formats.shared.options import Options, Remarks
from graphs.runtime.arrays import Floats
from graphs.runtime.work import report_progress
from graphs.wording import quoted

Word = tuple[str, int]  # with its line
Line = tuple[tuple[str, ...], int]  # its words, and its number

_WORD = re.compile(r'"([^"\n]*)"|([^\s,]+)')
_SETTING = re.compile(
    r"\b(?:(n[rcm]?|format)\s*=\s*(\w+)|(diagonal)[\s=]+(present|absent)"
    r"|(?:(row|col|matrix|level)(?:umn)?[ \t]+)?labels\s*(embedded:?|:))",
    re.I,
)
_SHORT = {"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf"}
_LISTS = re.compile("(edge|node)list[12]?|[en]l[12]")


@dataclass
class _Side:
    """The rows or the columns."""

    count: int
    names: list[str]
    embedded: bool

    def nodes(self, words: list[Word], remarks: Remarks) -> list[int]:
        if not self.embedded:
            firsts = dict(reversed(words))  # the first line of each
            index = {
                text: numbered.node_number(text, self.count, firsts[text]) for text in dict(words)
            }
            return [index[text] for text, _ in words]
        spellings = dict.fromkeys([*self.names, *dict(words)])
        # UCINET ignores case. A program that does not has as many spellings as it declares nodes.
        key = str if len(spellings) == self.count else str.casefold
        index = {key(name): node for node, name in enumerate(self.names)}
        for text in spellings:
            if index.setdefault(key(text), len(self.names)) == len(self.names):
                self.names.append(text)
        if merged := len(spellings) - len(self.names):
            remarks.note(f"Labels that differ from another only in case, merged: {merged:,}.")
        if len(self.names) > self.count:
            remarks.check_count(self.count, len(self.names), "nodes")
        return [index[key(text)] for text, _ in words]


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    text = re.sub(r"\r\n?", "\n", data.decode())
    if (start := re.search(r"\bdata\s*:", text, re.I)) is None:
        if re.search(r"\bdatafile\b", text, re.I):
            raise InputError('The DL file keeps its data in another file. Paste it under "data:".')
        raise InputError('The DL file has no "data:" line. It may end early.')
    settings = _settings(text[: start.start()], remarks)
    format = settings.get("format", "fm").lower()
    rows, columns = (_side(settings, side, len(data)) for side in ("row", "col"))
    is_two_mode = "nc" in settings or format.endswith("2")
    count = max(numbered.node_count(settings.get("nm", "1"), 0, 1), 1)
    named = _labels(settings.get("matrix labels", settings.get("level labels", "")), count)
    names = [*named, *map(str, range(len(named) + 1, count + 1))]
    layer = names.index(choose_variable(names, names[1:], options, remarks))
    lines = _lines(text[start.end() :], text.count("\n", 0, start.end()) + 1)
    if _LISTS.fullmatch(format):
        if not is_two_mode:
            rows.embedded = rows.embedded or columns.embedded
            rows = columns = _one_mode(rows, columns, remarks)
        listed = _layer(lines, layer, count, remarks)
        entries = _listed(listed, format[0] == "e", rows, columns, options, remarks)
    else:
        cells = _filled(_SHORT.get(format, format), settings, rows.count, columns.count, len(data))
        words = [(word, line) for row, line in lines for word in row if word != "!"]
        entries = _matrix(words, (layer, count), cells, rows, columns, options, remarks)
    down, across = _names(rows, columns, is_two_mode, format.endswith("2"), remarks)
    return matrix_listing(entries, down, across, options, remarks)[0]


def _settings(head: str, remarks: Remarks) -> dict[str, str]:
    """Each list of labels runs up to the next setting."""
    # A setting needs no equals sign. Among labels, it is one only on a line of its own.
    opening, *rest = re.split(r"(?i)(?=\blabels\s*:)", head, maxsplit=1)
    head = re.sub(r"(?i)\b(n[rcm]?|format)[ \t,:]+(?=\w)", r"\1=", opening)
    head += re.sub(r"(?im)^\s*format[ \t]+(?=\w+\s*$)", "\nformat=", "".join(rest))
    matches, settings = list(_SETTING.finditer(head)), {}
    starts = [*(each.start() for each in matches), len(head)]
    others = re.sub(r"(?i)^\s*dl\b", "", head[: starts[0]])
    for match, end in zip(matches, starts[1:], strict=True):
        after = head[match.end() : end]
        if match[6]:
            kind = "labels" if match[6] == ":" else "embedded"
            settings[f"{(match[5] or '').lower()} {kind}".strip()] = after
        else:
            settings[(match[1] or match[3]).lower()] = match[2] or match[4]
        others += "" if match[6] == ":" else f" {after}"
    if unknown := " ".join(re.findall(r"\w+", others)):
        remarks.unread.add(f"setting {quoted(unknown)}", may_hold_edges=True)
    return settings


def _side(settings: dict[str, str], side: str, file_bytes: int) -> _Side:
    if (size := settings.get("n" + side[0], settings.get("n", settings.get("nr")))) is None:
        raise InputError("The DL file does not say how many nodes it has. Add n = the number.")
    count = numbered.node_count(size, file_bytes, 1)
    labels = _labels(settings.get(f"{side} labels", settings.get("labels", "")), count)
    return _Side(count, labels, "embedded" in settings or f"{side} embedded" in settings)


def _one_mode(rows: _Side, columns: _Side, remarks: Remarks) -> _Side:
    """The side whose labels serve for both."""
    if rows.names and columns.names and _folded(rows.names) != _folded(columns.names):
        remarks.unread.add("column labels")
    return rows if rows.names or not columns.names else replace(rows, names=columns.names)


def _folded(names: list[str]) -> list[str]:
    return [name.casefold() for name in names]


def _labels(text: str, count: int) -> list[str]:
    """Some programs put each label on a line, and leave out the quotes round one with a space."""
    labels = ["".join(each) for each in _WORD.findall(text)]
    if len(labels) > count:
        labels = [line.strip(' \t,"') for line in text.split("\n") if line.strip()]
    if labels and len(labels) != count:
        raise InputError(f"The DL file has {len(labels):,} labels where it declares {count:,}.")
    return labels


def _lines(text: str, first: int) -> Iterator[Line]:
    lines = text.split("\n")
    for place, line in enumerate(lines):
        if place % 20_000 == 0:
            report_progress(place / len(lines), "Reading the file")
        found = map("".join, _WORD.findall(line)) if '"' in line else line.replace(",", " ").split()
        if words := tuple(found):
            yield words, first + place


def _values(words: list[Word], options: Options) -> Floats:
    if options.weights == "none":
        words = [(text if re.fullmatch("[-0.]+", text) else "1", line) for text, line in words]
    cells = pa.array([text for text, _ in words], pa.large_string())
    return numbers(cells, lambda at: f"line {words[at][1]}", ".")


def _layer(lines: Iterator[Line], layer: int, count: int, remarks: Remarks) -> list[Line]:
    """A line with "!" divides one matrix from the next."""
    layers: list[list[Line]] = [[]]
    for line in lines:
        if line[0][0] == "!":
            layers.append([])
        else:
            layers[-1].append(line)
    if len(layers) < count or any(layers[count:]):
        remarks.check_count(count, len(layers) - (not layers[-1]), "matrices")
    return layers[layer] if layer < len(layers) else []


def _listed(
    lines: list[Line],
    valued: bool,
    rows: _Side,
    columns: _Side,
    options: Options,
    remarks: Remarks,
) -> Entries:
    widths = np.array([len(row) for row, _ in lines], np.int64)
    if valued:
        cells = [(row[2] if len(row) > 2 else "1", line) for row, line in lines if len(row) > 1]
        for at in np.flatnonzero(widths > 3):
            remarks.unread.add(numbered.SURPLUS, lines[at][1], int(widths[at]) - 3)
        widths = np.minimum(widths, 2)
    else:
        cells = [("1", 0)] * int(np.sum(widths - 1))
    words = [(word, line) for row, line in lines for word in (row[:2] if valued else row)]
    is_first = np.zeros(len(words), np.bool_)
    is_first[np.cumsum(widths) - widths] = True
    nodes = np.zeros(len(words), np.int64)
    if rows is columns:
        nodes[:] = rows.nodes(words, remarks)
    else:
        for side, is_own in ((rows, is_first), (columns, ~is_first)):
            nodes[is_own] = side.nodes(list(itertools.compress(words, is_own)), remarks)
    down = np.repeat(nodes[is_first], widths - 1)
    values = _values(cells, options)
    real = np.nan_to_num(values) != 0
    return Entries(down[real], nodes[~is_first][real], values[real])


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
    layers: tuple[int, int],
    cells: np.ndarray,
    rows: _Side,
    columns: _Side,
    options: Options,
    remarks: Remarks,
) -> Entries:
    """`layers` is the matrix to read, and how many there are. Embedded labels name the sides."""
    top = cells.shape[1] * columns.embedded
    lengths = cells.sum(axis=1) + rows.embedded
    (layer, count), size = layers, top + int(lengths.sum())
    if surplus := words[count * size :]:
        remarks.unread.add(numbered.SURPLUS, surplus[0][1], len(surplus), may_hold_edges=True)
    elif len(words) >= (layer + 1) * size:
        remarks.check_count(count * size, len(words), "entries")
    if len(words := words[layer * size : (layer + 1) * size]) < size:
        raise InputError(f"The file ends early: its matrix needs {size:,} entries.")
    if columns.embedded:
        columns.names = [text for text, _ in words[:top]]
    starts = set((top + np.cumsum(lengths) - lengths).tolist() if rows.embedded else ())
    if rows.embedded:
        rows.names = [words[at][0] for at in sorted(starts)]
    values = np.zeros(cells.shape)
    values[cells] = _values([words[at] for at in range(top, size) if at not in starts], options)
    return Entries.of(values)


def _names(
    rows: _Side, columns: _Side, is_two_mode: bool, must_differ: bool, remarks: Remarks
) -> tuple[list[str], list[str]]:
    """The node of each row and of each column.

    Sides that have the same labels, in any order, are the same nodes unless they `must_differ`.
    """
    for side in (rows, columns):
        if "" in side.names or len(set(side.names)) < len(side.names):
            raise InputError(
                "Two of the DL file's labels are the same, or one is empty. Change it."
            )
    if len(rows.names) >= rows.count and not must_differ:
        if sorted(rows.names) == sorted(columns.names):
            return rows.names, columns.names
        spelling = dict(zip(_folded(rows.names), rows.names, strict=True))
        if sorted(spelling) == sorted(_folded(columns.names)):
            return rows.names, [spelling[name] for name in _folded(columns.names)]
    if not is_two_mode and rows.count == columns.count:
        names = _completed(_one_mode(rows, columns, remarks), "")
        return names, names
    down, across = _completed(rows, "row "), _completed(columns, "column ")
    if set(down).isdisjoint(across):
        return down, across
    remarks.note("The rows and the columns are two kinds of node, though they share some labels.")
    return [f"row {name}" for name in down], [f"column {name}" for name in across]


def _completed(side: _Side, prefix: str) -> list[str]:
    """Nodes with no label are numbered."""
    taken = set(side.names)
    spare = (f"{prefix}{number}" for number in itertools.count(len(side.names) + 1))
    free = (name for name in spare if name not in taken)
    return [*side.names, *itertools.islice(free, max(side.count - len(side.names), 0))]
