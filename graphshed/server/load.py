"""How many pages are being drawn, so that work which nobody asked for can give way."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

_REST_SECONDS = 0.6  # after a page, which a browser on the same machine has yet to draw

_lock = threading.Lock()
_pages = 0
_rest_until = 0.0


@contextmanager
def waited_for() -> Iterator[None]:
    global _pages, _rest_until
    with _lock:
        _pages += 1
    try:
        yield
    finally:
        with _lock:
            _pages, _rest_until = _pages - 1, time.monotonic() + _REST_SECONDS


def is_idle() -> bool:
    return not _pages and time.monotonic() >= _rest_until


def is_crowded() -> bool:
    """For a page: whether two more are waiting too."""
    return _pages > 2
