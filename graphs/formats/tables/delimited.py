"""Tables in text: CSV, TSV, and the space-separated lists of SNAP and KONECT."""

import re
from collections import Counter
from dataclasses import replace

import pyarrow.compute as pc

from graphs.formats.shared.file_names import extension_of
from graphs.formats.shared.grid import grid_of_rows
from graphs.formats.shared.numbers import is_number
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.splitting import split
from graphs.formats.shared.vocabulary import named_ends
from graphs.formats.tables.table import Table
from graphs.formats.tables.titles import find_table
from graphs.wording import quoted

_MARKS = ("\t", ";", "|", ",", "::", "<->", "->", " -- ", "→", " - ")
_TITLES = {",": "CSV", ";": "CSV", "\t": "Tab-separated text", " ": "Space-separated text"}
_EXCEL_HINT = re.compile(rb'"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n])', re.I)
# The line under the header of a Markdown table or a database's printout.
_RULE = re.compile(rb"(?<=\n)[ |:+]*---[- \t|:+]*(?=[\r\n])")
_QUOTED = re.compile(r'(?<![^\s,;|])"(?:[^"]|"")*+"(?![^\s,;|])')
# Edges as Python prints them: [(1, 2), (2, 3)].
_TUPLES = re.compile(
    rb"\s*+\[?(?:\s*+\([^(),]++,[^(){]++\)(?: *+,| *+(?=[\r\n\]]|\Z)))++\s*+\]?\s*+"
)
_KONECT = re.compile(r"%\s*(sym|asym|bip)\b[ \t]*(\w*)")
_PLAIN_NUMBERS = re.compile(r"[-+\d.eE \t]+")
_DECIMAL_COMMAS = re.compile(r"[^\s,]+ +[^\s,]+( +-?\d[\d.]*(,\d+)*)+")


def first_lines(data: bytes) -> list[str]:
    """Enough whole lines to judge a file by, without the blank ones."""
    lines = data[: 1 << 16].splitlines()
    whole = lines if len(data) <= 1 << 16 or len(lines) < 2 else lines[:-1]
    top = next((at for at, line in enumerate(whole) if line.strip()[:1] not in b"#%"), 0)
    return [line.decode(errors="replace").strip(" ") for line in whole[: top + 300] if line.strip()]


def read_table(data: bytes, name: str, options: Options, remarks: Remarks) -> Table:
    separator = options.separator
    if hint := _EXCEL_HINT.match(data):
        data, separator = data[hint.end() :], separator or hint[1].decode(errors="replace")
    if _TUPLES.fullmatch(data):
        data = b"\n".join(re.findall(rb"\(([^()]*)\)", data)).replace(b"'", b'"')
    if rule := _RULE.search(data[:2000]):
        data = data[: rule.start()] + data[rule.end() :]
    lines = first_lines(data)
    rows = [line for line in lines if line[0] not in "#%"]
    # Under the header that our own writer puts in a comment, any row is an edge.
    is_ours = options.header is None and data.startswith(b"# source\ttarget")
    separator = separator or ("\t" if is_ours else _separator_for(rows or lines, options.split))
    hashtags = _has_hashtags(lines, rows, separator)
    grid, comments = split(data, separator, _quote(rows), hashtags)
    if comments:
        remarks.note(f"Comment lines among the rows, passed over: {comments:,}.")
    preamble = lines[: lines.index(rows[0])] if rows else []
    options = replace(options, header=False) if is_ours else options
    table = find_table(grid, options, remarks, _usual_cells(rows, separator))
    table.separator, table.format = separator, _TITLES.get(separator, "Delimited text")
    if table.header is None and (options.header is None or is_ours) and preamble:
        table.header = _commented_header(preamble[-1], table)
        table.header_in_comment = table.header is not None
    elif (
        table.header and preamble and preamble[-1].lstrip("#% ").startswith(table.header[0] or "#")
    ):
        table.header_in_comment = True
    table.comments = tuple(preamble[: len(preamble) - table.header_in_comment])
    if not hashtags and (rowlike := [c for c in table.comments if _is_like_a_row(c, table)]):
        remarks.unread.add(f"opening comments that look like rows, such as {quoted(rowlike[0])}")
    if comments:
        table.passed_over.append("comments among the rows")
    _apply_conventions(table, preamble, name)
    return table


def roughly_split(data: bytes, options: Options) -> Table:
    """The first lines of a text that is no readable table, so that they can still be shown."""
    lines = first_lines(data)[:20]
    separator = options.separator or guess_separator(lines)
    rows = (line.split(None if separator == " " else separator)[:100] for line in lines)
    return Table(grid_of_rows(rows), None, separator=separator)


def _separator_for(lines: list[str], list_mark: str | None) -> str:
    """The mark within lists divides the cells too only if the lists are in quotes."""
    separator = guess_separator(lines)
    if not lines or not list_mark or separator not in (" ", list_mark):
        return separator
    if any(list_mark in cell for cell in _QUOTED.findall("\n".join(lines))):
        return separator
    if separator == list_mark and len({line.count(separator) for line in lines}) == 1 < len(lines):
        return separator
    separator = guess_separator([line.replace(list_mark, "") for line in lines])
    is_one_column = separator == " " and len({len(line.split()) for line in lines}) > 1
    return "\t" if is_one_column else separator


def guess_separator(lines: list[str]) -> str:
    """The mark that most lines have, or else " " for runs of spaces and tabs."""
    if not lines:
        return " "
    bare = _QUOTED.sub("q", "\n".join(lines[:100])).split("\n")
    # The first lines may be titles, which follow no rule.
    body = bare[min(len(bare) // 2, 10) :]
    for line in lines[:20]:
        for mark in _MARKS[:4]:
            used = any(mark in row for row in body)
            if used and mark in line and named_ends(line.split(mark), plainly=True):
                return mark

    def fit(mark: str) -> tuple[float, int]:
        counts = Counter(line.count(mark) for line in body if mark in line)
        return round(counts.total() / len(body), 1), max(counts.values(), default=0)

    mark = max(_MARKS, key=fit)
    if fit(mark)[0] < 0.5:
        return " "
    if mark not in bare[0]:  # it may divide lists within the cells, under a header that has none
        even = (m for m in _MARKS[:4] if m in bare[0] and len({row.count(m) for row in bare}) == 1)
        mark = next(even, mark)
    if mark == "\t" and _is_aligned(body):
        return " "
    return " " if mark == "," and all(map(_DECIMAL_COMMAS.fullmatch, body)) else mark


def _usual_cells(lines: list[str], separator: str) -> int:
    """How many cells most lines have, counting the blank ones at their end."""
    if separator == " " or not lines:
        return 0
    bare = _QUOTED.sub("q", "\n".join(lines[:100])).split("\n")
    return Counter(line.count(separator) for line in bare).most_common(1)[0][0] + 1


def _is_aligned(lines: list[str]) -> bool:
    """Whether tabs only line the columns up, in varying numbers or mixed with spaces."""
    if len({len(line.split()) for line in lines}) > 1:
        return False
    if len({line.rstrip().count("\t") for line in lines}) > 1:
        return not any(" " in line for line in lines) or all(map(_PLAIN_NUMBERS.fullmatch, lines))
    return all(_PLAIN_NUMBERS.fullmatch(line) and " " in line.split("\t")[0] for line in lines)


def _quote(lines: list[str]) -> str:
    single = bool(lines) and all(re.match(r"'[^']*'([\s,;|]|$)", line) for line in lines)
    return "'" if single else '"'


def _has_hashtags(lines: list[str], rows: list[str], separator: str) -> bool:
    """Whether a line such as "#rain,#wind" is an edge rather than a comment."""
    if separator == " ":
        return any(re.match(r"\S*[^\s#]\s+#\w\S*(\s+[\d.]+)?$", line) for line in lines)
    return not rows or not all(re.match(r"\d+\b", row) for row in rows)


def _is_like_a_row(comment: str, table: Table) -> bool:
    """As "#rain wind" is, above other rows that name wind."""
    cells = comment.split(None if table.separator == " " else table.separator)
    is_shaped = re.match(r"#\w", comment) and 1 < len(cells) == table.width
    return bool(is_shaped) and any(cells[1] in row[:2] for row in table.sample)


def _commented_header(comment: str, table: Table) -> list[str] | None:
    """SNAP and NumPy put the column names in the last comment line."""
    width = int(table.body[:100].widths.max(initial=0))
    text = comment.lstrip("#% ")
    for cells in (text.split(table.separator), text.split(), text.split(",")):
        names = [cell.strip() for cell in cells]
        heads_nodes = names[:1] in (["index"], ["id"])
        heads_matrix = len(table.body) == len(set(names)) > 3 and all(
            map(is_number, table.body.row(0))
        )
        if len(cells) == width and (named_ends(cells) or heads_nodes or heads_matrix):
            return names
    return None


def _follow_neo4j(table: Table) -> None:
    """Its headings say what each end numbers: ":START_ID(Buyer)" and ":END_ID(Item)"."""
    matches = [re.fullmatch(r".*:(START|END)_ID(\(.+\))?", name) for name in table.headings[:100]]
    ends = {match[1]: (column, match[2]) for column, match in enumerate(matches) if match}
    if len(ends) == 2:
        table.ends = ends["START"][0], ends["END"][0]
        if ends["START"][1] != ends["END"][1]:  # ids that never meet are apart as they stand
            sources, targets = (table.body.columns([column]) for column in table.ends)
            table.two_mode = bool(pc.any(pc.is_in(sources, targets)).as_py())


def _apply_conventions(table: Table, preamble: list[str], name: str) -> None:
    """What KONECT's and SNAP's opening comments, or the extension, say of the edges."""
    opening = preamble[0] if preamble else ""
    table.directed = opening.startswith("# Directed graph")
    if extension_of(name) == ".cedge":  # road networks: id, two junctions, length
        table.meaning, table.ends = (
            "length",
            (1, 2) if table.width == 4 and not table.header else None,
        )
    if {"trip_id", "stop_id", "stop_sequence"} <= {*table.headings} and not named_ends(
        table.headings, plainly=True
    ):
        table.format = "GTFS"
    _follow_neo4j(table)
    if snap := re.search(r"^# Nodes: ?(\d{1,12})\s+Edges: ?(\d{1,12})", "\n".join(preamble), re.M):
        table.format = "SNAP"
        table.declared_nodes, table.declared_edges = int(snap[1]), int(snap[2])
    if konect := _KONECT.match(opening):
        table.format = "KONECT"
        table.directed, table.two_mode = konect[1] == "asym", konect[1] == "bip"
        table.two_way = konect[1] == "sym"
        if konect[2] not in ("", "unweighted", "positive"):
            table.meaning = "strength"
        counts = re.fullmatch(r"%\s*(\d{1,12})\s+\d+\s+\d+\s*", "".join(preamble[1:2]))
        table.declared_edges = int(counts[1]) if counts else None
    if table.format in ("SNAP", "KONECT") and table.header is None and table.width > 1:
        table.ends = (0, 1)
