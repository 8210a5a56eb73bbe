"""One cache for everything computed from graphs, under one memory budget.

Entries are keyed by content, so a visitor can reach only results for a graph they already have.
"""

import dataclasses
import functools
import os
import sys
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Mapping
from typing import Any, ParamSpec, TypeVar

import numpy as np

from graphs.runtime.stopwatch import borrow, stopwatch
from graphs.runtime.work import report_progress

P = ParamSpec("P")
T = TypeVar("T")

DEFAULT_BUDGET_MB = 1024
_WORTH_A_SEARCH = 50_000  # bytes

_lock = threading.Lock()
_entries: OrderedDict[Hashable, tuple[Any, int, float]] = OrderedDict()  # value, bytes, seconds
_in_flight: dict[Hashable, threading.Event] = {}
_held = 0


def budget_bytes() -> int:
    """The most that the cache holds: GRAPHSHED_CACHE_MB megabytes."""
    setting = os.environ.get("GRAPHSHED_CACHE_MB", "")
    return (int(setting) if setting.isdecimal() else DEFAULT_BUDGET_MB) * 2**20


def held_bytes() -> int:
    return _held


def clear() -> None:
    global _held
    with _lock:
        _entries.clear()
        _held = 0


def holds(key: Hashable) -> bool:
    return key in _entries


def recall(key: Hashable, compute: Callable[[], T]) -> T:
    """The value stored under `key`, computed by one thread at a time if it is missing."""
    while True:
        with _lock:
            if key in _entries:
                _entries.move_to_end(key)
                borrow(key, _entries[key][2])
                return _entries[key][0]
            if (finished := _in_flight.get(key)) is None:
                finished = _in_flight[key] = threading.Event()
                break
        while not finished.wait(0.2):
            report_progress(0.0, "Waiting for the same work, already under way")
    try:
        with stopwatch() as watch:
            value = compute()
        borrow(key, 0.0)
        _store(key, value, watch.seconds)
        return value
    finally:
        with _lock:
            del _in_flight[key]
        finished.set()


def remembered(function: Callable[P, T]) -> Callable[P, T]:
    """Cache a function of graphs and hashable values. Callers must not change the result.

    A graph counts by its `fingerprint`, which leaves out labels: return indices, not labels.
    """

    @functools.wraps(function)
    def cached(*args: P.args, **kwargs: P.kwargs) -> T:
        parts = [getattr(value, "fingerprint", value) for value in (*args, *kwargs.values())]
        return recall((function, *kwargs, *parts), lambda: function(*args, **kwargs))

    return cached


def charge(holder: object, kept: Any) -> None:
    """If `holder` is in the cache, count against the budget what it now keeps alive too."""
    if (extra := _size(kept)) < _WORTH_A_SEARCH:
        return
    with _lock:
        for key, (value, size, seconds) in reversed(_entries.items()):
            if value is holder:
                _put(key, value, size + extra, seconds)
                return


def _store(key: Hashable, value: Any, seconds: float) -> None:
    size = _size(value) + 512
    with _lock:
        _put(key, value, size, seconds)


def _put(key: Hashable, value: Any, size: int, seconds: float) -> None:
    global _held
    _held -= _entries.pop(key, (None, 0))[1]
    if size <= (budget := budget_bytes()):
        _entries[key] = (value, size, seconds)
        _held += size
    while _held > budget:
        _held -= _entries.popitem(last=False)[1][1]


def _size(value: Any) -> int:
    """Bytes held by `value`, near enough; long sequences are judged by their first items."""
    if isinstance(value, np.ndarray) or hasattr(value, "nbytes"):
        return int(value.nbytes)
    if dataclasses.is_dataclass(value):
        return sum(_size(getattr(value, field.name)) for field in dataclasses.fields(value))
    if isinstance(value, Mapping):
        return _size(list(value.values()))
    if isinstance(value, list | tuple) and value:
        head = value[:32]
        return sys.getsizeof(value) + sum(map(_size, head)) * len(value) // len(head)
    return sys.getsizeof(value)
