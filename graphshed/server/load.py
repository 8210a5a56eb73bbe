"""The pages that are being drawn, so that they take turns and other work gives way to them.

Python runs one thread at a time, so pages that are drawn all at once only make each other late.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from math import inf

_REST_SECONDS = 0.6  # after a page, which a browser on the same machine has yet to draw
_AT_ONCE, _TURN_SECONDS = 2, 0.4  # after its turn, a page goes on but holds up no other
_LONGEST_PAUSE = 0.5  # seconds

_changed = threading.Condition()
_pages: dict[object, float] = {}  # in order of arrival, with the end of each one's turn
_rest_until = 0.0


def _with_turns() -> list[object]:
    """The pages that have their turn, and then those that are waiting for it."""
    now = time.monotonic()
    return [page for page, end in _pages.items() if end > now]


@contextmanager
def waited_for() -> Iterator[None]:
    global _rest_until
    page = object()
    try:
        with _changed:
            _pages[page] = inf
            while page not in _with_turns()[:_AT_ONCE]:
                _changed.wait(0.05)
            _pages[page] = time.monotonic() + _TURN_SECONDS
        yield
    finally:
        with _changed:
            del _pages[page]
            _rest_until = time.monotonic() + _REST_SECONDS
            _changed.notify_all()


def let_others_pass() -> None:
    """For a page whose turn is long over: a pause, if any other's is not."""
    with _changed:
        _changed.wait_for(lambda: not _with_turns(), _LONGEST_PAUSE)


def is_idle() -> bool:
    return not _pages and time.monotonic() >= _rest_until


def is_crowded() -> bool:
    """For a page: whether two more are waiting too."""
    return len(_pages) > 2
