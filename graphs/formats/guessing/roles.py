"""The layout and the columns' roles: those that the user gave, completed by our best guess."""

from graphs.errors import InputError
from graphs.formats.guessing import proposals
from graphs.formats.guessing.columns import Column
from graphs.formats.guessing.ends import declared_ends, headed_ends, likely_ends
from graphs.formats.guessing.matrices import has_matching_names, looks_like_matrix
from graphs.formats.guessing.proposals import Roles
from graphs.formats.matrices.margins import find_margins
from graphs.formats.shared.options import Options
from graphs.formats.shared.vocabulary import value_rank, worded_ends
from graphs.formats.steps.observations import label_column
from graphs.formats.tables.table import Table

GTFS = {"layout": "sequence", "source": "stop_id", "group": "trip_id", "order": "stop_sequence"}


def is_stated(given: Options) -> bool:
    """Whether the options leave nothing about the layout to a guess."""
    if given.layout in ("matrix", "observations"):
        return True
    if given.layout == "together" and given.source is not None:
        return any(role is not None for role in (given.split, given.group, given.target))
    return given.source is not None and (given.layout == "sequence" or given.target is not None)


def completed(table: Table, columns: list[Column], given: Options) -> Roles:
    """The options that this layout uses, with each column under its name in `table.columns`."""
    layout = given.layout
    if table.format == "GTFS" and given.source is None and layout in ("auto", "sequence"):
        return GTFS
    if given.leaves_layout_open and given.value is None and _is_matrix(table, columns):
        layout = "matrix"
    roles = _given_roles(table, given)
    if layout == "matrix":
        names = find_margins(table, None if given.target else roles.get("source")).label
        return {"layout": layout, **_source(table, names)}
    if layout == "observations":
        return {"layout": layout, **_source(table, label_column(table)), **roles}
    if layout in ("together", "sequence"):
        guessed = {} if is_stated(given) else _step_roles(table, columns, layout, roles)
        return {"layout": layout, **guessed, **roles}
    if not is_stated(given):
        roles = _with_ends(table, columns, roles, table.find(given.value, "value"))
    if given.value is None and (given.split or isinstance(roles["target"], list)):
        weights = [name for name in table.columns if value_rank(name) == 0]
        roles |= {"value": weights[0]} if weights and given.weights != "none" else {}
    return {"layout": "edges" if layout == "auto" else layout, **roles}


def _source(table: Table, column: int | None) -> Roles:
    return {} if column is None else {"source": table.columns[column]}


def _given_roles(table: Table, given: Options) -> Roles:
    roles: Roles = {}
    for role in given.roles:
        if role == "split" or (choice := getattr(given, role)) is None:
            continue
        if role == "target":
            targets = [table.columns[column] for column in table.find_all(choice)]
            roles[role] = targets if isinstance(choice, list) or len(targets) > 1 else targets[0]
        else:
            roles[role] = table.columns[table.column(choice, role)]
    return roles | ({"split": given.split} if given.split and "split" in given.roles else {})


def _is_matrix(table: Table, columns: list[Column]) -> bool:
    if table.width < 3:
        return False
    if has_matching_names(table):
        return True
    if declared_ends(table) or worded_ends(table.headings)[1]:
        return False
    if headed_ends(table, columns) and table.headings[0]:
        return False
    return looks_like_matrix(table, likely_ends(table, columns))


def _likely_places(table: Table, columns: list[Column]) -> tuple[int, int]:
    if (declared := declared_ends(table)) or table.width < 2:
        return declared or (0, 0)
    source, target = headed_ends(table, columns) or likely_ends(table, columns)
    return source.place, target.place


def _with_ends(table: Table, columns: list[Column], roles: Roles, value: int | None) -> Roles:
    if roles.keys() == {"split"} and (lists := proposals.list_in_a_cell(columns)):
        return {"source": lists["source"], "target": lists["target"], **roles}
    likely = [table.columns[place] for place in _likely_places(table, columns)]
    targets = roles.get("target", [])
    taken = [roles.get("source"), *(targets if isinstance(targets, list) else [targets])]
    taken += [] if value is None else [table.columns[value]]
    if not any(taken):
        return {"source": likely[0], "target": likely[1], **roles}
    if isinstance(targets, list) and targets:
        likely = []
    free = [name for name in dict.fromkeys((*likely, *table.columns)) if name not in taken]
    missing = [role for role in ("source", "target") if role not in roles]
    if len(free) < len(missing):
        raise InputError(
            "Too few columns are left for a source and a target. Leave the value option unset."
        )
    return dict(zip(missing, free, strict=False)) | roles


def _step_roles(table: Table, columns: list[Column], layout: str, roles: Roles) -> Roles:
    """With no lists and no counter to go by, the two likeliest columns are name and group."""
    free = [column for column in columns if column.name not in roles.values()]
    if "source" in roles:
        mark = Column(table, table.columns.index(roles["source"])).list_mark
        return {"split": mark} if mark else {"group": free[0].name} if free else {}
    if layout == "sequence" and (guessed := proposals.sequence(table, columns)):
        return guessed
    if layout == "together" and not roles and (rows := proposals.baskets(table, columns)):
        return rows
    if "group" not in roles and (lists := proposals.together(free)):
        return lists | {"layout": layout}
    if len(free) < 2 or "group" in roles or "split" in roles:
        usable = [column for column in free if column.may_name_nodes]
        return {"source": (usable or free or columns)[0].name}
    first, second = likely_ends(table, free)
    name, group = (first, second) if layout == "together" else (second, first)
    return {"source": name.name, "group": group.name}
