"""What was made of a file, as far as reading it got."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Findings:
    columns: tuple[str, ...] = ()  # each valid wherever an option names a column
    rows: tuple[tuple[str, ...], ...] = ()  # the first rows under the header, a cell a column
    has_header: bool = False
    is_table: bool = False
    sheets: tuple[str, ...] = ()
    members: tuple[str, ...] = ()
    variables: tuple[str, ...] = ()
    node_columns: tuple[str, ...] = ()  # of the node table, each valid as node_key
    node_key: str | None = None  # one of those, or "row"
    nodes_matched: int | None = None  # the graph's nodes that have a row in the node table
