"""The step player on a page, with a student's guess."""

from typing import Any

import streamlit as st

from graphs.runtime.memo import recall
from graphshed.frontend import assets
from graphshed.sources.source import Loaded
from graphshed.state.view import View
from graphshed.teaching.guessing import marks, task, verdict
from graphshed.teaching.lesson import player_data
from graphshed.teaching.presenting import control_of
from graphshed.ui.components import mount_scripts
from graphshed.ui.widgets import send
from reducers.running import record


def show_player(view: View, loaded: Loaded, lesson: str) -> None:
    """The player starts afresh when `lesson` changes."""
    method = view.method
    key = ("recording", loaded.key, method.algorithm, *method.params.items())
    result, steps = recall(key, lambda: record(loaded.graph, method.algorithm, **method.params))
    data: dict[str, Any] = player_data(result, steps) | {
        "start": view.lesson.step - 1,
        "lesson": lesson,
        "zoom": view.focus.zoom,
    }
    data["control"] = control_of(loaded.graph, result)
    if (asked := task(result)) is not None:
        data["guess"], guess = asked, st.session_state.get("player", {}).get("guess")
        if guess and guess["key"] == data["key"]:
            chosen = sorted({int(each) for each in guess["chosen"]} & {*range(len(asked["pairs"]))})
            if len(chosen) == asked["count"]:
                table = marks(result, chosen)
                asked |= {
                    "chosen": chosen,
                    "marks": table._asdict(),
                    "verdict": verdict(result, table),
                }

    def sent(what: str) -> Any:
        return st.session_state["player"].get(what)

    def toggle_terminal() -> None:
        if sent("clicked"):
            label, named = result.original.labels[sent("clicked")["node"]], result.terminals
            changed = tuple(x for x in named if x != label) if label in named else (*named, label)
            send(lambda view: view.with_values(terminals=changed or named))

    def set_value() -> None:
        if change := sent("set"):
            send(lambda view: view.with_values(**dict([change])))

    mount_scripts(
        "player",
        assets.PLAYER_SCRIPTS,
        ("controls.css", "player.css"),
        data,
        guess=None,
        clicked=toggle_terminal,
        set=set_value,
    )
