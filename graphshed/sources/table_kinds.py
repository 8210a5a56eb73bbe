"""The kinds of table, and the roles that their columns have."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from graphs.formats.preview import Preview
from graphs.formats.shared.numbers import is_number


@dataclass(frozen=True)
class Kind:
    name: str  # also of its picture, in frontend/kinds
    title: str
    help: str
    layout: str
    roles: Mapping[str, str]  # by the argument that names the column
    options: tuple[str, ...]  # the other READ_OPTIONS that apply
    optional: tuple[str, ...] = ("value",)  # the roles that it can do without
    several: str = ""  # the role that many columns can have


_OF_EDGES = ("weights", "merge", "count_repeats", "directed")
KINDS = {
    kind.name: kind
    for kind in (
        Kind(
            "edges",
            "Edges",
            "Each row is one edge: two ends, and perhaps a value.",
            "edges",
            {"source": "From", "target": "To", "value": "Value"},
            _OF_EDGES,
        ),
        Kind(
            "matrix",
            "Matrix",
            "Each cell ties its row to its column. They may name the same things, or two kinds.",
            "matrix",
            {"source": "Names"},
            ("weights", "merge", "directed"),
        ),
        Kind(
            "two_mode",
            "Two-mode",
            "Each row ties one kind of thing to another, such as a person to a club. If the clubs "
            "run across the top, choose Matrix.",
            "bipartite",
            {"source": "First kind", "target": "Second kind", "value": "Value"},
            ("weights", "merge", "count_repeats"),
        ),
        Kind(
            "partners",
            "Partners in columns",
            "Each row names someone, and then their partners in several columns.",
            "edges",
            {"source": "Who", "target": "Partner", "value": "Value"},
            _OF_EDGES,
            several="target",
        ),
        Kind(
            "list",
            "List in a cell",
            "Each row names someone, and then all their partners in one cell.",
            "edges",
            {"source": "Who", "target": "List", "value": "Value"},
            ("split_cells", *_OF_EDGES),
        ),
        Kind(
            "together",
            "Occur together",
            "All the names in a row, or in a group of rows, are tied, as a paper's authors are.",
            "together",
            {"source": "Names", "target": "More names", "group": "Group"},
            ("split_cells",),
            optional=("target", "group"),
            several="target",
        ),
        Kind(
            "sequence",
            "Sequence",
            "Each row is tied to the next of its group, as the stops of a trip are.",
            "sequence",
            {"source": "Place", "group": "Group", "order": "Order"},
            ("split_cells", "directed"),
            optional=("group", "order"),
        ),
        Kind(
            "observations",
            "Measure\u00adments",
            "Columns of observations, such as prices. Two are tied as strongly as they are alike.",
            "observations",
            {"target": "Measured", "source": "Row names"},
            ("similarity", "between", "changes"),
            several="target",
        ),
    )
}


def kind_of(arguments: Mapping[str, Any]) -> Kind:
    layout = arguments.get("layout", "edges")
    if layout == "edges" and arguments.get("split"):
        return KINDS["list"]
    if layout == "edges" and isinstance(arguments.get("target"), list):
        return KINDS["partners"]
    return next((kind for kind in KINDS.values() if kind.layout == layout), KINDS["edges"])


def needed_roles(seen: Preview) -> set[str]:
    kind = kind_of(seen.options)
    ways = [name for name in ("split", "target", "group") if seen.options.get(name)]
    # Names occur together in a list, in a row or in a group, and one of those it must be.
    only_way = ways if kind.layout == "together" and len(ways) == 1 else []
    return {role for role in kind.roles if role not in kind.optional or role in only_way}


def roles_on_offer(seen: Preview, role: str) -> list[str]:
    """To a column that has `role`, or none. The only one with a needed role can only swap it."""
    roles, needed = kind_of(seen.options).roles, needed_roles(seen)
    if role in needed and len(columns_with(role, seen)) == 1:
        return [each for each in roles if each in needed]
    return ["", *roles]


def roles_of(seen: Preview) -> dict[str, str]:
    """By column. Where one column has two roles, the first counts."""
    kind, roles = kind_of(seen.options), dict[str, str]()
    for role in kind.roles:
        for column in columns_with(role, seen):
            roles.setdefault(column, role)
    return roles


def columns_with(role: str, seen: Preview) -> list[str]:
    named = seen.options.get(role)
    if named is None and role == "target" and seen.options.get("layout") == "observations":
        return [
            column
            for place, column in enumerate(seen.columns)
            if column != seen.options.get("source")
            and all(is_number(row[place]) or row[place] in ("", "NA") for row in seen.rows)
        ]
    return [] if named is None else named if isinstance(named, list) else [named]
