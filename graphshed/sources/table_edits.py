"""What one change in the form does to a source's reading options.

Each builds on how the table is read at present, guesses included, and upsets as little as it can.
"""

from graphs.formats.preview import Preview
from graphs.formats.shared.numbers import is_number
from graphshed.sources.source import Source, preview_source
from graphshed.sources.table_kinds import (
    Kind,
    columns_with,
    kind_of,
    needed_roles,
    roles_of,
    roles_on_offer,
)

PARTS = ("member", "sheet", "variable")  # of a file, each of which is another table

_MARKS = (";", "|", ",", "/")  # that may divide a list, the surest first
_CHANGING_THE_COLUMNS = ("separator", "encoding", "format", "header")
_ROLES = ("layout", "source", "target", "split", "group", "order")
# What is said of one kind of table, and means nothing or something else for another.
_OF_A_KIND = (
    *(*_ROLES, "value", "weights", "out_of", "count_repeats", "drop_zeros", "merge"),
    *("similarity", "between", "changes"),
)


def with_kind(source: Source, kind: Kind) -> Source:
    """The columns' roles are guessed afresh."""
    if kind_of(preview_source(source).options) is kind:
        return source
    unsaid = _without_kind(source)
    if kind_of((guess := preview_source(unsaid)).options) is kind:
        return unsaid
    arguments = unsaid.arguments | {"layout": kind.layout}
    if kind.name == "list":
        text = "".join(cell for row in guess.rows for cell in row if not is_number(cell))
        arguments["split"] = next((mark for mark in _MARKS if mark in text), ",")
    elif kind.name == "partners":
        who = guess.options.get("source", guess.columns[0])
        others = [column for column in guess.columns if column != who]
        arguments |= {"source": who, "target": columns_with("target", guess) or others or [who]}
    return source.with_arguments(arguments)


def with_role(source: Source, column: str, role: str) -> Source:
    """An empty `role` leaves the column unused."""
    seen = preview_source(source)
    kind, roles = kind_of(seen.options), roles_of(seen)
    is_offered = column in seen.columns and role in roles_on_offer(seen, roles.get(column, ""))
    if not is_offered or role == roles.get(column, ""):
        return source
    arguments = with_roles_shown(source).arguments
    for each, named in _columns_by_role(seen, column, role).items():
        arguments[each] = (named if each == kind.several else named[0]) if named else None
    if role == "value":
        meaning = arguments.get("weights")
        arguments |= {"count_repeats": None, "weights": None if meaning == "none" else meaning}
    elif "value" in kind.roles and not (arguments["value"] or arguments.get("count_repeats")):
        arguments |= {"weights": "none", "out_of": None}  # or another column would be guessed
    return source.with_arguments(arguments)


def _columns_by_role(seen: Preview, column: str, role: str) -> dict[str, list[str]]:
    kind, had = kind_of(seen.options), roles_of(seen).get(column, "")
    columns = {each: [c for c in columns_with(each, seen) if c != column] for each in kind.roles}
    if (
        role
        and had
        and not columns[had]
        and had in needed_roles(seen)
        and kind.layout != "observations"
    ):
        columns[had], columns[role] = columns[role][:1], columns[role][1:]  # they swap
    if role and role == kind.several:
        columns[role] = [c for c in seen.columns if c == column or c in columns[role]]
    elif role:
        columns[role] = [column]
    return columns


def with_option(source: Source, name: str, text: str | None) -> Source:
    """`name` is one of READ_OPTIONS. What would clash with it gives way."""
    if name in PARTS:
        archive = dict(source.options).get("member")
        return source.replace(options=()).with_options(**{"member": archive, name: text})
    if name in _CHANGING_THE_COLUMNS:
        before = kind_of(preview_source(source).options)
        changed = _without_kind(source).with_options(**{name: text})
        is_said = "layout" in source.arguments and preview_source(changed).columns
        return with_kind(changed, before) if is_said and name == "header" else changed
    changes = {name: text}
    if name == "count_repeats" and text:
        changes |= {"value": None, "weights": None, "out_of": None, "merge": None}
    elif name == "weights" and text == "none":
        changes |= {"value": None, "out_of": None}
    elif name == "value":
        changes |= {"weights": "none" if text == "" else None}
    return with_roles_shown(source).with_options(**changes)


def with_roles_shown(source: Source) -> Source:
    """The guessed roles are stated, so that they are not guessed anew."""
    shown = preview_source(source).options
    roles = {name: shown[name] for name in _ROLES if name in shown}
    return source.with_arguments(source.arguments | roles)


def _without_kind(source: Source) -> Source:
    return source.with_arguments({k: v for k, v in source.arguments.items() if k not in _OF_A_KIND})
