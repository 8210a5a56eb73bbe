"""The sections of a Pajek file: which are its first network, and which describe the nodes."""

from dataclasses import dataclass, field

from graphs.errors import InputError
from graphs.formats.shared.options import Remarks
from graphs.wording import quoted

# Infomap's sections have numbers of layers among their two ends, which stand at these places.
LAYERED = {"multilayer": (1, 3), "multiplex": (1, 3), "intra": (1, 2)}
_EDGES = ("edges", "arcs", "edgeslist", "arcslist", "matrix", "links", "bipartite", *LAYERED)
# Each of these is followed by a *Vertices section of its own.
_OF_NODES = ("partition", "vector", "permutation", "cluster", "hierarchy")


@dataclass
class Section:
    kind: str
    words: list[str]
    line: int
    rows: list[tuple[int, str]] = field(default_factory=list)

    @property
    def name(self) -> str:
        return f"section {quoted('*' + self.kind.capitalize())}"


@dataclass
class Network:
    vertices: Section
    edges: list[Section]
    columns: list[Section]  # partitions and vectors, with a number for each node


def first_network(data: bytes, remarks: Remarks) -> Network:
    """Every section that is no part of it is named in the remarks."""
    vertices: Section | None = None
    edges: list[Section] = []
    columns: list[Section] = []
    sections = _sections(data, remarks)
    for at, section in enumerate(sections):
        if section.kind == "states":
            raise InputError(
                f"The *States on line {section.line} make this one of Infomap's state networks, "
                "which are not read. Export the links between the physical nodes."
            )
        if section.kind in ("network", "vertices") and (vertices or edges):
            if any(later.kind in _EDGES for later in sections[at:]):
                remarks.doubt(
                    f"The network ends at {quoted('*' + section.kind)} on line {section.line}. "
                    "The edges after that are not read."
                )
                break
            remarks.unread.add(section.name, section.line)
        elif section.kind == "vertices":
            vertices = section
        elif section.kind in _EDGES:
            edges.append(section)
        elif section.kind in ("partition", "vector"):
            columns.append(section)
        elif section.kind != "network" and (section.rows or section.words):
            # *Inter joins only a node to itself, in another layer.
            is_harmless = section.kind in (*_OF_NODES, "inter") or not section.rows
            remarks.unread.add(section.name, section.line, may_hold_edges=not is_harmless)
    if vertices is None and not edges:
        raise InputError("The file has no *Vertices line. Add one with the number of nodes.")
    return Network(vertices or Section("vertices", [], 1), edges, columns)


def _sections(data: bytes, remarks: Remarks) -> list[Section]:
    sections: list[Section] = []
    for line, raw in enumerate(data.splitlines(), 1):
        text = raw.decode().strip()
        if text.startswith("*"):
            kind, *words = text[1:].replace(":", " :").split() or [""]
            is_awaited = sections and sections[-1].kind in _OF_NODES and not sections[-1].rows
            if not (is_awaited and kind.lower() == "vertices"):
                sections.append(Section(kind.lower(), words, line))
        elif text and text[0] not in "%#" and sections:
            sections[-1].rows.append((line, text))
        elif text and not text.startswith(("%", "#", "/*")):
            remarks.unread.add("lines above the first section", line)
    return sections
