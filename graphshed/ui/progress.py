"""A progress bar for long work, which also lets Streamlit stop the work when the choice changes."""

import time
from collections.abc import Hashable, Iterator
from contextlib import contextmanager

import streamlit as st

from graphs import InputError
from graphs.runtime.work import COMPILING, watching
from graphshed.server.estimates import Pace, in_words
from graphshed.server.load import let_others_pass
from graphshed.ui import text
from graphshed.ui.session import session
from metrics.score import Undefined

PATIENCE_SECONDS = 90
_HEAVY_SECONDS = 0.5  # of a run's own processor time, after which other visitors come first


class _TooLong(BaseException):
    """Not an Exception, so that a sweep does not take it for an algorithm's failure."""


class Work:
    """The page's one progress bar."""

    def __init__(self, key: str = "progress") -> None:
        self._bar = st.container(key=key).empty()
        self._is_shown, self._heavy_at = False, time.thread_time() + _HEAVY_SECONDS

    @contextmanager
    def showing(self, key: Hashable | None = None) -> Iterator[None]:
        """Show progress, and any refusal. With a `key`, work of minutes waits for a click.

        A refusal or a wait ends the block, and the page goes on after it.
        """
        pace, due = Pace(), time.monotonic() + 0.3

        def show(fraction: float, task: str) -> None:
            nonlocal due
            left = pace.seconds_left(fraction, task)
            if left and _must_ask(key, left):
                raise _TooLong(task, left)
            if time.monotonic() >= due or task == COMPILING:  # no report follows for seconds
                if left or time.thread_time() > self._heavy_at:
                    let_others_pass()
                due, self._is_shown = time.monotonic() + 0.15, True
                # Streamlit raises from this call if the visitor has moved on.
                self._bar.progress(
                    fraction, f"{task}, about {in_words(left)} left" if left else task
                )

        try:
            with watching(show):
                yield
        except (InputError, Undefined) as refusal:
            text.notice(str(refusal), "error")
        except MemoryError:
            text.notice("There is not enough memory for this. Try a smaller graph.", "error")
        except _TooLong as estimate:
            _ask(key, *estimate.args)
        if self._is_shown:
            self._is_shown = False
            self._bar.empty()


def may_run(key: Hashable, task: str, seconds: float | None) -> bool:
    """Whether to go on with work of a known length. If not, the page asks."""
    if seconds is None or not _must_ask(key, seconds):
        return True
    _ask(key, task, seconds)
    return False


def _allowed() -> set[Hashable]:
    return session().long_work_allowed


def _must_ask(key: Hashable | None, seconds: float) -> bool:
    return seconds > PATIENCE_SECONDS and key is not None and key not in _allowed()


def _ask(key: Hashable, task: str, seconds: float) -> None:
    estimate = f"{task} would take about {in_words(seconds)} on this graph."
    text.notice(f"{estimate} You can run it, or choose something quicker.", "warning")
    help = "Changing any choice stops it again."
    st.button("Run it anyway", f"allow_{hash(key)}", help, _allowed().add, (key,), type="primary")
