"""The step player on a page, with a student's guess."""

from typing import Any

import streamlit as st

from graphs.runtime.memo import recall
from graphshed.frontend import assets
from graphshed.sources.source import Loaded
from graphshed.state.method import Choice
from graphshed.teaching.guessing import marks, options
from graphshed.teaching.lesson import player_data
from graphshed.teaching.presenting import control_of
from graphshed.ui import text
from graphshed.ui.components import mount
from reducers.running import record


def show_player(loaded: Loaded, choice: Choice, step: int) -> None:
    key = ("recording", loaded.key, choice.algorithm, *choice.params.items())
    result, steps = recall(key, lambda: record(loaded.graph, choice.algorithm, **choice.params))
    data: dict[str, Any] = player_data(result, steps) | {"start": step - 1}
    data["control"] = control_of(choice, loaded.graph, result)
    if (offered := options(result)) is not None:
        data["guess"] = {"pairs": offered[0].tolist(), "count": offered[1]}
        guess = st.session_state.get("player", {}).get("guess")
        if guess and guess["key"] == data["key"]:
            chosen = sorted({int(each) for each in guess["chosen"]} & set(range(len(offered[0]))))
            if len(chosen) == offered[1]:
                data["guess"] |= {"chosen": chosen, "marks": marks(result, chosen)._asdict()}

    def sent(what: str) -> Any:
        return st.session_state["player"].get(what)

    def toggle_terminal() -> None:
        if sent("clicked"):
            label, named = result.original.labels[sent("clicked")["node"]], result.terminals
            changed = tuple(x for x in named if x != label) if label in named else (*named, label)
            choice.set("terminals", changed or named)

    mount(
        "player",
        assets.PLAYER_SCRIPTS,
        ("controls.css", "player.css"),
        data,
        guess=None,
        clicked=toggle_terminal,
        set=lambda: choice.set(*sent("set")) if sent("set") else None,
    )
    if loaded.graph.directed:
        text.quiet("The player ignores direction, so this run can differ from Explore's.")
