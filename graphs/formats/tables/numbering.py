"""From the cells that name nodes to the nodes' numbers, in order of first mention."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from graphs.formats.shared.grid import BLANK
from graphs.formats.shared.options import Remarks
from graphs.formats.tables.table import Table
from graphs.runtime.arrays import Ints
from graphs.runtime.jit import kernel
from graphs.runtime.work import report_progress, spans
from graphs.wording import quoted

_TASK = "Numbering the nodes"
# R writes 200000 as 2e+05, and pandas writes 7 as 7.0 in a column that has gaps.
_RESPELT = r"\d(\.\d{1,14})?e\+(0\d|1[0-4])|\d{1,15}\.0"
_GAPS = ("NA", "NaN", "nan", "NULL", "\\N", "#N/A")
_NUMBERED = rf"^(\d*|{_RESPELT}|{'|'.join(map(re.escape, _GAPS))})$"


def number_ends(table: Table, source: int, target: int, remarks: Remarks) -> tuple[list[str], Ints]:
    """The labels, and each row's two ends among them or BLANK."""
    ends = table.body.whole_numbers((source, target))
    largest = int(ends.max())
    if ends.min() >= BLANK and largest < 8 * ends.size + 1_000_000:
        # Plain whole numbers index a table, which is several times quicker than hashing text.
        flat, count = ends.ravel(), 0
        nodes, numbers = np.zeros(largest + 1, np.int32), np.empty(largest + 1, np.int32)
        for start, stop in spans(len(flat), 1 << 23):
            report_progress(start / len(flat), _TASK)
            count = _renumber(flat[start:stop], nodes, numbers, count)
        return list(map(str, numbers[:count].tolist())), ends
    ids, nodes = number_texts(table, table.body.columns((source, target)), remarks)
    return ids, nodes.reshape(-1, 2)


def number_texts(table: Table, cells: pa.Array, remarks: Remarks) -> tuple[list[str], Ints]:
    """The labels, and each cell's node among them or BLANK."""
    report_progress(0.0, _TASK)
    encoded = cells.dictionary_encode()
    texts = pc.utf8_trim_whitespace(encoded.dictionary)
    if pc.any(pc.starts_with(texts, "'")).as_py():  # the guard against running as a formula
        texts = pa.array(map(table.label, texts.to_pylist()), texts.type)
    if pc.all(pc.match_substring_regex(texts, _NUMBERED)).as_py():
        texts = pa.array(_as_numbered(texts.to_pylist(), remarks), texts.type)
    merged = np.arange(len(texts))
    if not texts.equals(encoded.dictionary):  # hashing is the slow part, and is seldom due twice
        labels = texts.dictionary_encode()
        texts, merged = labels.dictionary, labels.indices.to_numpy()
    is_name = pc.not_equal(texts, "").to_numpy(zero_copy_only=False)
    nodes = np.where(is_name, np.cumsum(is_name) - 1, BLANK).astype(np.int32)
    return texts.filter(is_name).to_pylist(), nodes[merged][encoded.indices.to_numpy()]


def number_groups(table: Table, column: int, remarks: Remarks) -> Ints:
    """A number for each row, the same where the column's cell is, or BLANK."""
    encoded = table.body.columns([column]).dictionary_encode()
    groups = encoded.indices.to_numpy()
    is_blank = groups == encoded.dictionary.index("").as_py()
    if is_blank.any():
        remarks.doubt(
            f"Rows with nothing under {quoted(table.columns[column])}: {is_blank.sum():,} (the "
            f"first on {table.body.place(int(is_blank.argmax()))}). They give no edge."
        )
    return np.where(is_blank, BLANK, groups)


def _as_numbered(labels: list[str], remarks: Remarks) -> list[str]:
    """Where the nodes are numbered, a number spelt two ways is one node, and NA is a blank."""
    odd = [label for label in labels if label and not label.isdecimal()]
    gaps = [label for label in odd if label in _GAPS]
    if len(gaps) > 1:
        return labels
    known = set(labels)
    plain = {label: str(int(float(label))) for label in odd if label not in gaps}
    if known.isdisjoint(plain.values()):
        plain = {}
    for label in list(plain)[:1]:
        remarks.note(f"The nodes are numbered, so {quoted(label)} is read as {plain[label]}.")
    if gaps and len(labels) > 3:
        remarks.note(f"The nodes are numbered, so {quoted(gaps[0])} is read as a blank.")
        plain[gaps[0]] = ""
    return [plain.get(label, label) for label in labels]


@kernel
def _renumber(ends: Ints, nodes: Ints, numbers: Ints, count: int) -> int:
    """`nodes` holds each number's node plus one, so that zero can mean unseen."""
    for at in range(len(ends)):
        label = ends[at]
        if label != BLANK:
            if nodes[label] == 0:
                numbers[count] = label
                count += 1
                nodes[label] = count
            ends[at] = nodes[label] - 1
    return count
