"""Changes to an XML file that leave the rest of it as it was."""

import re
from typing import Any

from graphs.formats.documents.markup import Element, escaped, parse
from graphs.formats.listed.edits import Edits

_START_TAG = re.compile(rb"""<([^\s>/:]+:)?[^\s>/]+(?:"[^"]*"|'[^']*'|[^'">])*>""")
_ENCODING = re.compile(rb"""<\?xml[^>]*?encoding\s*=\s*["']((?!utf-?8)[\w.-]+)""", re.I)


class Document(Edits[bytes]):
    def __init__(self, data: bytes) -> None:
        super().__init__(data.lstrip())
        self.root = parse(self.text).children[0]
        self._inside: dict[int, tuple[Element, list[str]]] = {}
        if declared := _ENCODING.match(self.text):
            self.replace(*declared.span(1), "UTF-8")

    def tag(self, element: Element) -> re.Match[bytes]:
        match = _START_TAG.match(self.text, element.start)
        assert match is not None
        return match

    def prefixed(self, beside: Element, markup: str) -> str:
        """The markup, with the namespace prefix that `beside` has."""
        prefix = (self.tag(beside)[1] or b"").decode()
        return re.sub("</?", lambda opening: opening[0] + prefix, markup)

    def remove(self, element: Element) -> None:
        tag = self.tag(element)
        is_empty = tag[0].endswith(b"/>")
        self.cut(
            element.start, tag.end() if is_empty else self.text.index(b">", element.closing) + 1
        )

    def append(self, element: Element, markup: str, prefixed: bool = True) -> None:
        _, parts = self._inside.setdefault(element.start, (element, []))
        parts.append(self.prefixed(element, markup) if prefixed else markup)

    def set(self, element: Element, name: str, value: Any) -> None:
        """Give the element this XML attribute, or with None take it away."""
        tag, new = self.tag(element), "" if value is None else f' {name}="{escaped(value)}"'
        attributes = re.compile(rb"""\s+([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')""")
        for match in attributes.finditer(self.text, *tag.span()):
            if match[1].decode().lower() == name.lower():
                return self.replace(*match.span(), new)
        self.insert(tag.end() - 1 - tag[0].endswith(b"/>"), new)

    def widen(self, declared: Element, attribute: str) -> None:
        """Let an attribute that is declared to be whole take fractions."""
        if declared.get(attribute).lower() in ("int", "integer", "long", "short", "byte"):
            self.set(declared, attribute, "double")

    def declare(self, graph: Element, key: str) -> None:
        """Add a GraphML key, which must come before the graph."""
        place = self.tag(graph).end() if graph is self.root else graph.start
        self.insert(place, self.prefixed(graph, key.strip() + "\n  "))

    def result(self) -> bytes:
        for element, parts in self._inside.values():
            tag = self.tag(element)
            if tag[0].endswith(b"/>"):
                name = re.split(rb"[\s/]", tag[0][1:])[0].decode()
                self.replace(tag.end() - 2, tag.end(), f">{''.join(parts)}</{name}>")
            else:
                self.insert(element.closing, "".join(parts))
        return super().result()
