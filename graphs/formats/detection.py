"""Which format a file is in. Content decides; the extension only settles what content cannot."""

import re

from graphs.errors import InputError
from graphs.formats.lines import metis
from graphs.formats.shared.file_names import FORMAT_BY_EXTENSION, extension_of
from graphs.formats.shared.options import quoted
from graphs.formats.tables.delimited import first_lines

FORMAT_NAMES = (*dict.fromkeys(FORMAT_BY_EXTENSION.values()), "networkx")
_OTHER_NAMES = {"konect": "table", "snap": "table", "matrixmarket": "mtx", "cytoscape": "json"}

_XML_PROLOGUE = r"(?:\s|<\?.*?\?>|<!--.*?-->)*+"
_COMMENTS = r"(?:\s|[#%][^\n]*\n)*+"
_SIGNATURES = {
    format: re.compile(pattern, re.I | re.S)
    for format, pattern in {
        "gexf": _XML_PROLOGUE + r"<(?:!DOCTYPE\s+|\w+:)?gexf\b",
        "graphml": rf"\s*<\?xml|{_XML_PROLOGUE}<(?:!DOCTYPE\s+|\w+:)?graph(?:ml)?[\s>]",
        "mtx": r"\s*%+\s*matrixmarket",
        "pajek": _COMMENTS + r"(?:/\*[^\n]*\s*)*\*\s*(?:vertices\s+\d|network\b)",
        "json": r'(?:\s|//[^\n]*\n)*+(?:\{\s*["}]|\[\s*(?:[\[{]|\]\s*$))',
        "gml": _COMMENTS + r'(?:(?!graph\b)\w+[ \t]+(?:"[^"]*"|[\w.]+)\s+){0,8}graph\s*\[',
        "dot": r"(?:\s|//[^\n]*\n|/\*.*?\*/|#[^\n]*\n)*+(?:strict\s+)?(?:di)?graph"
        r'(?:\s+[\w.]+|\s*"[^"]*")?\s*\{',
        "adjlist": r"#[^\n]*\n+# GMT [^\n]*\n+#",  # NetworkX's opening comments
        "dimacs": r"(?:\s|c\b[^\n]*\n)*+p[ \t]+(?:[a-z]+[ \t]+\d+[ \t]+\d+|aux\b)",
    }.items()
}
_NETWORKX_LINE = re.compile(r"""[^{]+[ \t,;]\{(?:\}|['"].*:.*\})\s*""")
_SIF_RELATIONS = {
    "pp",
    "pd",
    "pr",
    "rc",
    "cr",
    "gl",
    "pm",
    "mp",
    "interacts_with",
    "interacts with",
}
_WEB_PAGE = re.compile(_XML_PROLOGUE + r"<(?:!doctype\s+html|html[\s>])", re.I | re.S)


def named_format(name: str) -> str:
    """The format that the format option means, by its name or by an extension."""
    key = name.lower().strip(". ").replace(" ", "")
    format = _OTHER_NAMES.get(key) or FORMAT_BY_EXTENSION.get(f".{key}", key)
    if format not in FORMAT_NAMES:
        raise InputError(f"The format {quoted(name)} is not known. Use {', '.join(FORMAT_NAMES)}.")
    return format


def binary_format(data: bytes) -> str | None:
    """Archives are unpacked by now, so a zip file is a workbook."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return "excel"
    return "parquet" if data.startswith(b"PAR1") and b"\0" in data[:4096] else None


def text_format(data: bytes, name: str) -> str:
    head = data[: 1 << 16].decode(errors="replace").replace("\r", "\n")
    _refuse_stand_ins(head)
    for format, signature in _SIGNATURES.items():
        if signature.match(head):
            return format
    by_name = FORMAT_BY_EXTENSION.get(extension_of(name), "table")
    lines = [line for line in first_lines(data) if line[0] not in "#%"]
    if lines and all(map(_NETWORKX_LINE.fullmatch, lines[:5])):
        return "networkx"
    if _keeps_its_name(by_name, head, lines):
        return by_name
    if metis.fits(data):
        return "metis"
    return "sif" if _looks_like_sif(lines) else "table"


def _refuse_stand_ins(head: str) -> None:
    if _WEB_PAGE.match(head):
        raise InputError("The file is a web page, not a graph. Download the raw file instead.")
    if head.startswith("version https://git-lfs"):
        raise InputError("The file is a Git LFS pointer, not a graph. Fetch it with git lfs pull.")
    if re.match(r"\s*(dl[\s,]+n\w*\s*=|nodedef>|\(tlp )", head, re.I):
        raise InputError("UCINET DL, GDF and Tulip files are not read. Export GraphML or CSV.")


def _keeps_its_name(format: str, head: str, lines: list[str]) -> bool:
    """Whether a file without its format's signature is still more that format than a table."""
    if format in ("sif", "adjlist"):
        return format == "adjlist" or any(len(line.split()) > 2 for line in lines)
    if format == "metis":  # a list of edges has lines of one length
        return len({len(line.split()) for line in lines[1:]}) > 1
    if format == "mtx":
        sizes = lines[0].split() if lines else []
        return len(sizes) == 3 and sizes[0] == sizes[1] and sizes[2].isdecimal()
    hints = {
        "graphml": r"\A\s*<",
        "gexf": r"\A\s*<",
        "json": r"\A\s*[\[{]",
        "gml": r"\bgraph\s*\[",
        "dot": r"graph\b[^\n]*\s*\{",
        "pajek": r"^\s*\*(vertices|edges|arcs)",
        "dimacs": r"^[ae] \d+ \d",
    }
    return format in hints and re.search(hints[format], head, re.I | re.M) is not None


def _looks_like_sif(lines: list[str]) -> bool:
    rows = [line.split("\t") if "\t" in line else line.split() for line in lines]
    linked = [row for row in rows if len(row) > 1]
    return bool(linked) and all(len(row) > 2 and row[1] in _SIF_RELATIONS for row in linked)
