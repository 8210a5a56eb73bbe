"""Which format a file is in. Content decides; the extension only settles what content cannot."""

import re

from graphs.errors import InputError
from graphs.formats import foreign
from graphs.formats.lines import geoda, metis
from graphs.formats.lines.neighbour_lists import NETWORKX_LINE
from graphs.formats.shared.decoding import to_utf8
from graphs.formats.shared.file_names import FORMAT_BY_EXTENSION, extension_of
from graphs.formats.shared.numbers import is_number
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.tables.delimited import first_lines
from graphs.wording import quoted

FORMAT_NAMES = (*dict.fromkeys(FORMAT_BY_EXTENSION.values()), "networkx")
_OTHER_NAMES = {"konect": "table", "snap": "table", "matrixmarket": "mtx", "cytoscape": "json"}

_XML_PROLOGUE = r"(?>(?:\s|<\?.*?\?>|<!--.*?-->)*)"
_COMMENTS = r"(?:\s|[#%][^\n]*\n)*+"
_SIGNATURES = {
    format: re.compile(pattern, re.I | re.S)
    for format, pattern in {
        "gexf": _XML_PROLOGUE + r"<(?:!DOCTYPE\s+|\w+:)?gexf\b",
        "xgmml": r"\s*(?=<)(?!.{0,3000}?<graphml).{0,3000}?(?:edu/XGMML|xgmml\.dtd|<att\s)",
        "graphml": rf"\s*<\?xml|{_XML_PROLOGUE}<(?:!DOCTYPE\s+|\w+:)?graph(?:ml)?[\s>]",
        "mtx": r"\s*%+\s*matrixmarket",
        "pajek": _COMMENTS + r"(?:/\*[^\n]*\s*)*\*\s*(?:vertices\s+[\d#]|network\b|"
        r"(?:multilayer|multiplex|intra|links)\s*\n)",
        "dl": r"\s*dl\b[\s,]+(?:(?:n[rcm]?|format)\s*=|n[rcm]?\s+\d|format\s+\w|labels\b)",
        "gdf": _COMMENTS + "(?:node|edge)def>",
        "tntp": r"(?:\s|~[^\n]*\n)*+<NUMBER OF (?:ZONES|NODES|LINKS)>",
        "gwt": geoda.HEADER + r"(?:\S+ +\S+ +[-+.\d]\S* *(?:\n+|\Z)){2}",
        "gal": geoda.HEADER + r"\S+ +\d+ *\n",
        "cx": r'\s*\[\s*\{\s*"(?:(?:CXVersion|hasFragments)"|(?:numberVerification|metaData|'
        r'networkAttributes|@context)"\s*:\s*\[|nodes"\s*:\s*\[\s*\{\s*"@id)',
        "json": r'(?:\s|//[^\n]*\n)*+(?:\{\s*["}]|\[\s*(?:[\[{]|\]\s*$))',
        "gml": _COMMENTS + r'(?:(?!graph\b)\w+[ \t]+(?:"[^"]*"|[\w.]+)\s+){0,8}graph\s*\[',
        "dot": r"(?:\s|//[^\n]*\n|/\*.*?\*/|#[^\n]*\n)*+(?:strict\s+)?(?:di)?graph"
        r'(?:\s+[\w.]+|\s*"[^"]*")?\s*\{',
        "adjlist": r"#[^\n]*\n+# GMT [^\n]*\n+#",  # NetworkX's opening comments
        "dimacs": r"(?:\s|c\b[^\n]*\n)*+p[ \t]+(?:[a-z]+[ \t]+\d+[ \t]+\d+|aux\b)",
    }.items()
}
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


def decoded(data: bytes, name: str, options: Options, remarks: Remarks) -> tuple[bytes, str]:
    """The bytes, as UTF-8 if they are text, and their format."""
    format = named_format(options.format) if options.format else binary_format(data, name)
    if format in ("excel", "parquet", "numpy", "matlab"):
        return data, format
    data = to_utf8(data, options.encoding, remarks)
    if not data or data.isspace():
        raise InputError("The file is empty. Choose one that lists edges.")
    return data, format or text_format(data, name)


def named_format(name: str) -> str:
    """The format that the format option means, by its name or by an extension."""
    key = name.lower().strip(". ").replace(" ", "")
    format = _OTHER_NAMES.get(key) or FORMAT_BY_EXTENSION.get(f".{key}", key)
    if format not in FORMAT_NAMES:
        raise InputError(f"The format {quoted(name)} is not known. Use {', '.join(FORMAT_NAMES)}.")
    return format


def binary_format(data: bytes, name: str) -> str | None:
    """Archives are unpacked by now, so a zip file is a workbook or NumPy's."""
    foreign.refuse_binary(data)
    if re.match(rb"\x93NUMPY|PK\x03\x04.{26}[^\0]{1,200}?\.npy", data[:300], re.S):
        return "numpy"
    if (data.startswith(b"MATLAB") or extension_of(name) == ".mat") and b"\0" in data[:200]:
        return "matlab"
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return "excel"
    return "parquet" if data.startswith(b"PAR1") and b"\0" in data[:4096] else None


def text_format(data: bytes, name: str) -> str:
    head = data[: 1 << 16].decode(errors="replace").replace("\r", "\n")
    foreign.refuse_text(head)
    for format, signature in _SIGNATURES.items():
        if signature.match(head):
            return format
    by_name = FORMAT_BY_EXTENSION.get(extension_of(name), "table")
    lines = [line for line in first_lines(data) if line[0] not in "#%"]
    if all(map(NETWORKX_LINE.fullmatch, lines[:5] or first_lines(data)[-1:] or [""])):
        return "networkx"
    if _keeps_its_name(by_name, head, lines):
        return by_name
    if _looks_like_lgl(first_lines(data)):
        return "lgl"
    if metis.fits(data):
        return "metis"
    return "sif" if _looks_like_sif(lines) else "table"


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
        "lgl": r"\A\s*#",
        "xgmml": r"\A\s*<",
        "dl": r"\A\s*dl\b",
        "gal": r"\A\s*\d+\s*$|\A\s*[01]\s+\d+\s+\S",
        "gwt": r"\A\s*\d+\s*$|\A\s*[01]\s+\d+\s+\S.*[a-z]",
    }
    return format in hints and re.search(hints[format], head, re.I | re.M) is not None


def _looks_like_lgl(lines: list[str]) -> bool:
    """Its lines of "# node" are all through the file, and name nodes, as comments would not."""
    heads = {line[2:].strip() for line in lines if line.startswith("# ")}
    rows = [line.split() for line in lines if not line.startswith("# ")]
    if (
        not rows
        or not lines[0].startswith("# ")
        or any(re.search(r"\s|^$", name) for name in heads)
    ):
        return False
    if any(
        len(row) > 2 or not all(map(is_number, row[1:])) or "," in row[0] or ";" in row[0]
        for row in rows
    ):
        return False
    among = any(line.startswith("# ") for line in lines[len(heads) :])
    return among and (
        any(row[0] in heads for row in rows) or not any(is_number(row[0]) for row in rows)
    )


def _looks_like_sif(lines: list[str]) -> bool:
    rows = [line.split("\t") if "\t" in line else line.split() for line in lines]
    linked = [row for row in rows if len(row) > 1]
    return bool(linked) and all(len(row) > 2 and row[1] in _SIF_RELATIONS for row in linked)
