"""XML for GraphML and GEXF: a light tree with line numbers, and safe text for writing."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from xml.parsers import expat

from graphs.errors import InputError
from graphs.formats.shared import limits
from graphs.formats.shared.draft import as_cell
from graphs.formats.shared.options import Remarks
from graphs.runtime.work import report_progress, spans
from graphs.wording import quoted

_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
    | {control: f"&#{ord(control)};" for control in "\t\n\r"}
)
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


@dataclass(slots=True)
class Element:
    """Tags and attribute names are in lower case, and tags have no namespace prefix."""

    tag: str
    attributes: dict[str, str]
    line: int
    text: str = ""
    children: list[Element] = field(default_factory=list)
    # Where its start tag and its end tag begin, in the bytes less their leading space.
    start: int = 0
    closing: int = 0

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def require(self, name: str) -> str:
        if not (value := self.get(name).strip()):
            raise InputError(f"The {self.tag} on line {self.line} has no {name}. Give it one.")
        return value

    def all(self, tag: str) -> list[Element]:
        return [child for child in self.children if child.tag == tag]

    def within(self, tag: str) -> Iterator[Element]:
        """Descendants at any depth, in file order."""
        for child in self.children:
            if child.tag == tag:
                yield child
            if child.children:
                yield from child.within(tag)


def parse(data: bytes) -> Element:
    """A holder of the root element. Namespaces are ignored: real files misspell or omit them."""
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    body = data.lstrip()
    skipped = data.count(b"\n", 0, len(data) - len(body))
    stack = [Element("", {}, 0)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        line = parser.CurrentLineNumber + skipped
        limits.check_nesting(len(stack), line)
        lowered = {name.lower(): value for name, value in attributes.items()}
        element = Element(
            tag.rpartition(":")[2].lower(), lowered, line, start=parser.CurrentByteIndex
        )
        stack[-1].children.append(element)
        stack.append(element)

    def end(_: str) -> None:
        stack.pop().closing = parser.CurrentByteIndex

    def text(piece: str) -> None:
        if stack[-1].text or not piece.isspace():
            stack[-1].text += piece

    def refuse_entity(name: str, *_: object) -> None:
        raise InputError(
            f"Line {parser.CurrentLineNumber + skipped} uses the XML entity {quoted(name)}, and "
            "entities are not expanded. Write its text in its place."
        )

    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    parser.EndElementHandler = end
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    try:
        for begin, stop in spans(len(body), 1 << 20):
            report_progress(begin / len(body), "Reading the file")
            parser.Parse(body[begin:stop], False)
    except expat.ExpatError as error:
        raise InputError(
            f"Line {error.lineno + skipped} is not well-formed XML: "
            f"{expat.ErrorString(error.code)}. Correct it, or export the graph again."
        ) from None
    try:
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        raise InputError(
            f"The file ends early, on line {error.lineno + skipped}, with its XML still open. "
            "Download or export it again."
        ) from None
    return stack[0]


def pass_unknown(root: Element, known: Mapping[str, str], remarks: Remarks) -> None:
    """Name the elements and attributes that a reader does not know.

    `known` gives each tag its children and its @attributes, with @* for any. A child that is not
    itself a key is taken whole, whatever it holds.
    """
    allowed = {tag: frozenset(names.split()) for tag, names in known.items()}
    attributes = {
        tag: frozenset(name[1:] for name in names if name[0] == "@")
        for tag, names in allowed.items()
    }

    def visit(element: Element) -> None:
        usual = attributes[element.tag]
        if "*" not in usual and not usual.issuperset(element.attributes):
            for name in element.attributes:
                if name not in usual and not name.startswith(("xml", "xsi:")):
                    what = f"attribute {quoted(name)} of <{element.tag}>"
                    remarks.unread.add(what, element.line)
        for child in element.children:
            if child.tag not in allowed[element.tag]:
                may_hold_edges = child.get("source") != "" or child.tag == "hyperedge"
                what = f"element <{quoted(child.tag)[1:-1]}>"
                remarks.unread.add(what, child.line, may_hold_edges=may_hold_edges)
            elif child.tag in allowed:
                visit(child)

    if root.tag in allowed:
        visit(root)


def check_count(holder: Element, name: str, listed: int, what: str, remarks: Remarks) -> None:
    """Against the count in the attribute `name`, if there is one."""
    if re.fullmatch("[0-9]{1,18}", declared := holder.get(name).strip()):
        remarks.check_count(int(declared), listed, what)


def escaped(value: object) -> str:
    """Text for an element or for an attribute in double quotes."""
    text = as_cell(value)
    if _FORBIDDEN.search(text):
        raise InputError(
            f"{quoted(text)} has a control character, which XML cannot hold. Write JSON or CSV."
        )
    return text.translate(_ESCAPES)
