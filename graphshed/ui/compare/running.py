"""Working through jobs a moment at a time, so that results appear as they finish."""

import time
from collections.abc import Callable, Hashable
from functools import partial

import streamlit as st

from graphshed.analysis.plan import Job
from graphshed.analysis.sweep import Bench, Logbook, Sweep
from graphshed.reporting.sweeps import sweep_csv
from graphshed.server.estimates import in_words
from graphshed.sources.source import Loaded
from graphshed.ui import text
from graphshed.ui.progress import Work, may_run
from graphshed.ui.session import Session
from graphshed.ui.widgets import download

_GRAPHS_KEPT = 4


def bench_of(state: Session, loaded: Loaded) -> Bench:
    """With all that this visitor has run on the graph."""
    known = state.logbooks.pop(loaded.key, None) or Logbook()
    state.logbooks = dict([*state.logbooks.items(), (loaded.key, known)][-_GRAPHS_KEPT:])
    return Bench(loaded, known)


def stop_button(state: Session, key: Hashable) -> None:
    """`key` stands for the work. Other work starts by itself."""
    is_on = state.stopped != key
    st.button(
        "Stop" if is_on else "Continue",
        key="stop" if is_on else "run",
        help="The results so far are kept, and the work can go on later.",
        on_click=partial(setattr, state, "stopped", key if is_on else None),
        type="secondary" if is_on else "primary",
        icon=":material/stop:" if is_on else ":material/play_arrow:",
    )


def work_for(
    seconds: float,
    waiting: Callable[[], list[Job]],
    run: Callable[[Job], None],
    work: Work,
    key: Hashable | None = None,
) -> None:
    """Then the page is drawn again, so this comes last on it. `key` is as for `Work.showing`."""
    deadline = time.monotonic() + seconds
    with work.showing(key):
        while time.monotonic() < deadline and (jobs := waiting()):
            run(jobs[0])
        st.rerun()


def runs_done(sweep: Sweep) -> str:
    done, left = f"{len(sweep.outcomes)} of {len(sweep.jobs)} runs done", sweep.seconds_left() or 0
    return f"{done}, about {in_words(left)} left" if left > 10 else done


def show_failures(sweep: Sweep) -> None:
    causes = {job.variant.title: cause for job, cause in sweep.failures.items()}
    for cause in dict.fromkeys(causes.values()):
        titles = ", ".join(title for title in causes if causes[title] == cause)
        text.notice(f"Some runs of {titles} gave no result. {cause}", "warning")


def _key(sweep: Sweep) -> Hashable:
    return sweep.bench.loaded.key, sweep.plan


def show_controls(state: Session, sweep: Sweep) -> None:
    """Stop, progress and the CSV, for a sweep that stands alone."""
    with st.container(horizontal=True, vertical_alignment="center"):
        if sweep.waiting:
            stop_button(state, _key(sweep))
        st.progress(len(sweep.outcomes) / len(sweep.jobs), runs_done(sweep))
        csv_button(state, partial(sweep_csv, sweep), bool(sweep.outcomes))
    show_failures(sweep)


def csv_button(state: Session, contents: Callable[[], bytes], has_rows: bool) -> None:
    download(
        "Table as CSV",
        contents,
        f"{state.file_stem('compare')}.csv",
        help="Every run so far, with its scores.",
        disabled=not has_rows,
        icon=":material/download:",
    )


def advance(state: Session, sweep: Sweep, work: Work) -> None:
    """A sweep that turns out to need minutes says so, and waits for a click."""
    key = _key(sweep)
    if sweep.waiting and state.stopped != key and may_run(key, "The rest", sweep.seconds_left()):
        work_for(2 if sweep.outcomes else 0.3, lambda: sweep.waiting, sweep.bench.run, work, key)
