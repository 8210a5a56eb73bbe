"""The kinds of table, and its first rows with their roles. frontend/table.js draws them."""

from functools import partial

import streamlit as st

from graphs.formats.preview import Preview
from graphshed.frontend.messages import Choice, Table, TableColumn, TableEdit, TableKind
from graphshed.sources.source import Source
from graphshed.sources.table_edits import with_kind, with_role
from graphshed.sources.table_kinds import KINDS, kind_of, roles_of, roles_on_offer
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.components import mount_module
from graphshed.ui.session import Session
from graphshed.ui.widgets import send

_FIRST, _LAST = 150, 30  # of very many columns, those that are shown


def apply_edits(state: Session) -> None:
    """Before the page is drawn. Each edit builds on how the one before it left the table."""
    edits: list[TableEdit] = st.session_state.get("table", {}).get("edits") or []
    for edit in edits:
        if edit["number"] > state.table_edit and not state.view.shows_example:
            send(partial(View.with_draft, draft=_edited(state.view.wanted, edit)))
            state.table_edit = edit["number"]


def _edited(source: Source, edit: TableEdit) -> Source:
    if edit["kind"] in KINDS:
        return with_kind(source, KINDS[edit["kind"]])
    return with_role(source, edit["column"], edit["role"])


def show_grid(state: Session, seen: Preview) -> None:
    kind, roles, width = kind_of(seen.options), roles_of(seen), len(seen.columns)
    titles = {"": "–", **kind.roles}

    def column(place: int, name: str) -> TableColumn:
        cells = [row[place][:200] for row in seen.rows[:6]]
        role = roles.get(name, "")
        offered = [Choice(name=r, title=titles[r]) for r in roles_on_offer(seen, role)]
        return TableColumn(name=name, cells=cells, role=role, roles=offered)

    places = [place for place in range(width) if not _FIRST <= place < width - _LAST]
    sent = Table(
        kinds=[TableKind(name=k.name, title=k.title, help=k.help) for k in KINDS.values()],
        kind=kind.name,
        columns=[column(place, seen.columns[place]) for place in places],
        edit=state.table_edit,
    )
    mount_module("table", "table", sent, "table", edits=None)
    if len(places) < width:
        text.quiet(f"Of {width:,} columns, the first {_FIRST} and the last {_LAST} are shown.")
