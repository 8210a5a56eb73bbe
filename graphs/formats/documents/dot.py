"""Graphviz DOT. pydot takes seconds for a few thousand edges, and leaves subgraphs unexpanded."""

import html
import itertools
import re
from collections.abc import Iterator
from typing import NamedTuple

from graphs.attributes import point
from graphs.errors import InputError
from graphs.formats.shared import limits
from graphs.formats.shared.collector import Collector
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.unread import Unread
from graphs.runtime.work import report_progress
from graphs.wording import quoted

Record = dict[str, str]

_TOKEN = re.compile(
    r"(?P<skip>\s+|//[^\n]*|/\*.*?(?:\*/|\Z)|\#[^\n]*)"
    r'|"(?P<text>(?:[^"\\]|\\.)*+)"'
    # Atomic, since before Python 3.11.5 a possessive group loses its place in a lookaround.
    r"|(?P<word>-?(?:\.\d|\w|[^\x00-\x7f])(?>(?:[\w.]|[^\x00-\x7f]|(?<=\d[eE])[-+](?=\d))*))"
    r"|(?P<mark>--|->|.)",
    re.S,
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_STYLE = {"shape", "style", "width", "height", "fixedsize", "margin", "pos", "peripheries"}
_MAX_PRODUCT = 5_000_000


class _Token(NamedTuple):
    kind: str  # "id", a keyword, a mark, or "" at the end
    text: str
    line: int


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    parser = _Parser(_tokens(re.sub(r"\r\n?", "\n", data.decode())), len(data), remarks.unread)
    parser.graph()
    if parser.next.kind in _KEYWORDS:
        remarks.doubt("The file holds several graphs. Only the first is read.")
    elif parser.next.kind not in ("", ";"):
        remarks.unread.add("text after the last brace", parser.next.line, may_hold_edges=True)
    return parser.found.listing(options, remarks)


def _tokens(text: str) -> Iterator[_Token]:
    at, line = 0, 1
    for count in itertools.count():
        if (match := _TOKEN.match(text, at)) is None:
            break
        if count % 100_000 == 0:
            report_progress(at / len(text), "Reading the file")
        end = match.end()
        if match.lastgroup == "text":
            yield _Token("id", match["text"].replace("\\\n", "").replace('\\"', '"'), line)
        elif match.lastgroup == "word":
            yield _Token(
                match[0].lower() if match[0].lower() in _KEYWORDS else "id", match[0], line
            )
        elif match[0] == "<":
            end = _html_end(text, at)
            plain = html.unescape(re.sub(r"<[^<>]*>", " ", text[at + 1 : end - 1]))
            yield _Token("id", " ".join(plain.split()), line)
        elif match.lastgroup == "mark":
            yield _Token(match[0], match[0], line)
        at, line = end, line + text.count("\n", at, end)
    yield from itertools.repeat(_Token("", "", line))


def _html_end(text: str, start: int) -> int:
    depth = 0
    for bracket in re.compile("[<>]").finditer(text, start):
        depth += 1 if bracket[0] == "<" else -1
        if depth == 0:
            return bracket.end()
    return len(text)


class _Parser:
    """Recursive descent, with a method for each rule of the DOT grammar."""

    def __init__(self, tokens: Iterator[_Token], file_bytes: int, unread: Unread) -> None:
        self.tokens, self.next = tokens, next(tokens)
        self.found, self.unread = Collector(), unread
        self.found.may_restate = True
        self.is_strict = False
        self.edges: dict[object, tuple[str, str, Record, int]] = {}
        self.subgraphs: dict[str, tuple[dict[str, Record], list[str]]] = {}
        self.edges_left = _MAX_PRODUCT + file_bytes

    def accept(self, *kinds: str) -> _Token | None:
        if self.next.kind not in kinds:
            return None
        token, self.next = self.next, next(self.tokens)
        return token

    def expect(self, wanted: str, *kinds: str) -> _Token:
        if token := self.accept(*kinds):
            return token
        if not self.next.kind:
            raise InputError(f"The file ends early, on line {self.next.line}. Export it again.")
        raise InputError(
            f"Line {self.next.line} has {quoted(self.next.text)} where DOT needs {wanted}. "
            "Correct it; a name with unusual characters needs quotes."
        )

    def name(self) -> str:
        text = self.expect("a name", "id").text
        while self.accept("+"):
            text += self.expect("a quoted text", "id").text
        return text

    def graph(self) -> None:
        self.is_strict = bool(self.accept("strict"))
        kind = self.expect("graph or digraph", "graph", "digraph").kind
        self.found.directed, self.found.two_way = kind == "digraph", kind == "graph"
        self.accept("id")
        self.block({"node": {}, "edge": {}, "graph": {}}, 1)
        for edge in self.edges.values():
            self.found.edge(*edge)

    def block(self, outer: dict[str, Record], depth: int, name: str | None = None) -> list[str]:
        """Statements in braces, and their nodes. A subgraph that is opened again goes on."""
        limits.check_nesting(depth, self.expect("{", "{").line)
        fresh: tuple[dict[str, Record], list[str]] = {kind: {} for kind in outer}, []
        own, nodes = fresh if name is None else self.subgraphs.setdefault(name, fresh)
        defaults = {kind: record | own[kind] for kind, record in outer.items()}
        while not self.accept("}"):
            if keyword := self.accept("node", "edge", "graph"):
                own[keyword.kind].update(stated := self.attributes())
                if keyword.kind == "graph":
                    self.describe_graph(stated, depth)
                defaults[keyword.kind].update(own[keyword.kind])
            elif not self.accept(";", ","):
                nodes += self.statement(defaults, depth)
        nodes[:] = dict.fromkeys(nodes)
        return list(nodes)

    def statement(self, defaults: dict[str, Record], depth: int) -> list[str]:
        line, is_block = self.next.line, self.next.kind != "id"
        groups = [self.operand(defaults, depth)]
        while self.accept("--", "->"):
            groups.append(self.operand(defaults, depth))
        record = self.attributes()
        if len(groups) == 1 and not is_block:
            for node in groups[0]:
                self.describe(node, record)
        for tails, heads in itertools.pairwise(groups):
            self.edges_left -= len(tails) * len(heads)
            if self.edges_left < 0:
                raise InputError(
                    f"The groups joined on line {line} pass the limit of {_MAX_PRODUCT:,} implied "
                    "edges. Export the graph as a list of edges."
                )
            for tail, head in itertools.product(tails, heads):
                self.edge(tail, head, defaults["edge"], record, line)
        return [node for group in groups for node in group]

    def edge(self, tail: str, head: str, defaults: Record, record: Record, line: int) -> None:
        """In a strict graph, to repeat an edge only sets its attributes."""
        pair = (tail, head) if self.found.directed else frozenset((tail, head))
        key = pair if self.is_strict else len(self.edges)
        self.edges.setdefault(key, (tail, head, dict(defaults), line))[2].update(record)

    def operand(self, defaults: dict[str, Record], depth: int) -> list[str]:
        """A subgraph or a list of nodes. A graph's setting, such as rankdir=LR, gives none."""
        if self.accept("subgraph"):
            name = token.text if (token := self.accept("id")) else None
            if self.next.kind == "{":
                if name and name.startswith("cluster") and name not in self.subgraphs:
                    self.unread.add("grouping into clusters", self.next.line)
                return self.block(defaults, depth + 1, name)
            return list(self.subgraphs[name][1]) if name in self.subgraphs else []
        if self.next.kind == "{":
            return self.block(defaults, depth + 1)
        nodes: list[str] = []
        while not nodes or (self.accept(",") and self.next.kind == "id"):
            node = self.name().strip() or '""'
            if self.accept("="):
                self.describe_graph({node: self.name()}, depth)
                break
            while self.accept(":"):  # a port
                self.name()
            if node not in self.found:
                self.describe(node, defaults["node"])
            nodes.append(node)
        return nodes

    def describe_graph(self, settings: Record, depth: int) -> None:
        """The graph's own attributes are kept. A subgraph's say only how it is drawn."""
        if depth == 1:
            self.found.about |= settings

    def attributes(self) -> Record:
        record = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.name()
                record[key] = self.name() if self.accept("=") else "true"
                self.accept(",", ";")
        return record

    def describe(self, node: str, record: Record) -> None:
        kept = {k: v for k, v in record.items() if k not in _STYLE and not k.startswith("font")}
        if "label" in kept:
            label = re.sub(r"\\[nlr]", " ", kept["label"]).replace("\\N", node)
            kept["label"] = " ".join(label.split())
        if record.keys() - kept.keys() - {"pos"} and not self.found.extras:
            self.found.extras.append("shapes and fonts")
        self.found.node(node, kept, point(record.get("pos")))
