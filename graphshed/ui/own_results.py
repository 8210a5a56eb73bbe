"""The way in for a result that was made elsewhere."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import PurePath
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphs import InputError, Reduction
from graphs.errors import Advice, Doubt
from graphshed.reporting.tables import changes_csv
from graphshed.sources.own_result import OwnResult
from graphshed.sources.source import File, Loaded
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.widgets import bound, button, download, select, uploader
from reducers.pairing.matching import AS_LENGTHS, SWAP, WAYS
from reducers.pairing.options import AIM, FAMILY, MATCH, MISSING, TERMINALS
from reducers.running import FAMILIES

_MOST_LISTED = 2000
_MATCHES = {"auto": "Label, unless in doubt", "label": "Label, whatever comes of it"} | {
    name: way.action.capitalize() for name, way in WAYS.items()
}
_FAMILIES = {"auto": "What it looks like"} | {name: each.title for name, each in FAMILIES.items()}


def bring_results(view: View, label: str, place: DeltaGenerator | None = None) -> None:
    """The uploader, which goes in `place` if there is one, and the list of what it has brought."""

    def take(view: View, *files: File) -> View:
        return view.with_results(view.results.adding(files, view.source))

    help = (
        "A smaller graph that you made from the open one, in any format. Choose several files to "
        "set them all among our methods on Compare."
    )
    with place or st.container():
        uploader(label, "result_upload", take, help, several=True)
    if (shown := view.results.shown) is None:
        return
    titles = sorted(each.source.title for each in view.results.all)
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        select(
            "Result",
            "result",
            {title: title for title in titles},
            shown.source.title,
            lambda view, title: view.with_results(view.results.showing(title)),
        )
        button(
            ":material/close:",
            lambda view: view.replace(results=replace(view.results, all=view.results.all[1:])),
            "remove_result",
            help="Remove this result.",
        )


def pick_result(view: View, loaded: Loaded, bar: DeltaGenerator) -> None:
    """What the shown result was taken for, with its lists and the ways to overrule that."""
    bring_results(view, "Your smaller graph", bar)
    if (shown := view.results.shown) is None:
        return
    outcome, options = shown.outcome(loaded), dict(shown.options)
    paired = outcome if isinstance(outcome, Reduction) else None
    if paired is not None:
        _show_changes(paired)
    with st.expander("More settings"):
        for option, titles in ((MATCH, _MATCHES), (FAMILY, _FAMILIES)):
            value, put = options.get(option.name, "auto"), partial(_put, option.name)
            select(option.title, f"result_{option.name}", titles, value, put, help=option.help)
        if paired is not None:
            _family_settings(paired, options)


def _put(name: str, view: View, value: Any) -> View:
    return view.with_results(view.results.with_options(**{name: None if value == () else value}))


def _show_changes(paired: Reduction) -> None:
    assert paired.pairing is not None
    stem, noun = PurePath(paired.pairing.name).stem, paired.original.noun
    text.quiet(f"It is {paired.pairing.kind}. Save a list of the {noun}s:")
    with st.container(horizontal=True, gap="xsmall", key="changes"):
        for status, count in paired.counts.items():
            download(
                f"{count:,} {status}",
                partial(changes_csv, paired, status),
                f"{stem}-{status}.csv",
                key=f"changes_{status}",
                disabled=not count,
                icon=":material/download:",
            )
    if unlisted := paired.pairing.unlisted:

        def put(view: View, missing: str) -> View:
            return view.with_results(view.results.with_options(missing=missing, family=None))

        bound(
            st.segmented_control,
            f"The {unlisted:,} nodes that it leaves out" if unlisted > 1 else "The node left out",
            "result_missing",
            "removed" if paired.reduced.n + unlisted <= paired.original.n else "alone",
            put,
            options=["alone", "removed"],
            format_func={"alone": "Are alone", "removed": "Were removed"}.get,
            required=True,
            help=MISSING.help,
        )


def _family_settings(paired: Reduction, options: dict[str, Any]) -> None:
    if AIM.name in paired.params:
        about = {"min_value": 0.0, "max_value": 1.0, "placeholder": f"{paired.share:g}"}
        value, put = options.get(AIM.name), partial(_put, AIM.name)
        bound(st.number_input, AIM.title, "result_p", value, put, help=AIM.help, **about)
    if paired.terminals:
        named = list(options.get(TERMINALS.name, ()))
        bound(
            st.multiselect,
            TERMINALS.title,
            "result_terminals",
            named,
            partial(_put, TERMINALS.name),
            options=list(dict.fromkeys((*paired.reduced.labels[:_MOST_LISTED], *named))),
            accept_new_options=True,
            placeholder="All its nodes",
            help=TERMINALS.help,
        )


def explain_result(view: View, loaded: Loaded) -> bool:
    """Say what is wrong with the shown result, or may be. True if there is nothing to score."""
    if (shown := view.results.shown) is None:
        text.notice(
            f"Upload a smaller graph that you made from {loaded.source.title}. If yours comes "
            "from another graph, open that one first."
        )
        return True
    outcome = shown.outcome(loaded)
    if isinstance(outcome, InputError):
        said, advice = f"{shown.source.title} was not scored. {outcome.cause}", outcome.advice
    else:
        doubts = [note for note in outcome.notes if isinstance(note, Doubt)]
        said, advice = " ".join(doubts), tuple(way for each in doubts for way in each.advice)
    if said:
        with st.container(horizontal=True, vertical_alignment="center", key="result_doubts"):
            text.notice(said, "warning")
            _advice_buttons(advice, loaded)
    return isinstance(outcome, InputError)


def _advice_buttons(advice: Sequence[Advice], loaded: Loaded) -> None:
    def follow(way: Advice, view: View) -> View:
        if way == AS_LENGTHS:
            return view.asking_for(view.source.with_options(**way.options))
        if way != SWAP or (shown := view.results.shown) is None:
            return view.with_results(view.results.following(way, loaded))
        swapped = (OwnResult(view.source.as_read()), *view.results.all[1:])
        results = replace(view.results, all=swapped, graph="")
        return view.with_results(results).asking_for(shown.source, is_new=True)

    for number, way in enumerate(advice):
        button(way.action.capitalize(), partial(follow, way), f"result_way_{number}")
