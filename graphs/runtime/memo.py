"""One cache for everything computed from graphs, under one memory budget.

Entries are keyed by content, so a visitor can reach only results for a graph they already have.
"""

import dataclasses
import functools
import os
import sys
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, ParamSpec, TypeVar

import numpy as np

from graphs.runtime.stopwatch import borrow, stopwatch
from graphs.runtime.work import report_progress

P = ParamSpec("P")
T = TypeVar("T")

DEFAULT_BUDGET_MB = 1024
_KEPT_SECONDS = 12 * 3600
_WORTH_A_SEARCH = _SMALL = 50_000  # bytes

_lock = threading.Lock()
_entries: OrderedDict[Hashable, tuple[Any, int, float]] = OrderedDict()  # value, bytes, seconds
_kept: OrderedDict[Hashable, tuple[Any, int, float]] = OrderedDict()  # value, bytes, last use
_in_flight: dict[Hashable, threading.Event] = {}
_held = _held_small = 0
_passing: ContextVar[dict[Hashable, Any] | None] = ContextVar("passing", default=None)


def budget_bytes() -> int:
    """The most that the cache holds: GRAPHSHED_CACHE_MB megabytes."""
    setting = os.environ.get("GRAPHSHED_CACHE_MB", "")
    return (int(setting) if setting.isdecimal() else DEFAULT_BUDGET_MB) * 2**20


def held_bytes() -> int:
    return _held


def clear() -> None:
    global _held, _held_small
    with _lock:
        _entries.clear()
        _kept.clear()
        _held = _held_small = 0


def holds(key: Hashable) -> bool:
    return key in _entries


def peek(key: Hashable) -> Any:
    """The value stored under `key`, or None."""
    return _entries.get(key, (None,))[0]


@contextmanager
def in_passing() -> Iterator[None]:
    """What the block adds is forgotten at its end, so that it pushes nothing out of the cache."""
    token = _passing.set({})
    try:
        yield
    finally:
        _passing.reset(token)


def recall(key: Hashable, compute: Callable[[], T]) -> T:
    """The value stored under `key`, computed by one thread at a time if it is missing."""
    if (passing := _passing.get()) is not None and key not in _entries:
        return passing[key] if key in passing else passing.setdefault(key, compute())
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


def keep(key: Hashable, value: Any) -> None:
    """Hold what cannot be computed again. Results give way to it, up to half of the budget."""
    global _held
    size, now = size_of(value), time.monotonic()
    with _lock:
        _held += size - _kept.pop(key, (None, 0))[1]
        _kept[key] = value, size, now
        room = budget_bytes() // 2 - sum(entry[1] for entry in _kept.values())
        while _kept and (room < 0 or next(iter(_kept.values()))[2] < now - _KEPT_SECONDS):
            freed = _kept.popitem(last=False)[1][1]
            room, _held = room + freed, _held - freed
        _make_room()


def kept(key: Hashable) -> Any:
    """What `keep` holds under `key`, or None."""
    value, _, used = _kept.get(key, (None, 0, 0.0))
    return value if used >= time.monotonic() - _KEPT_SECONDS else None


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
    if (extra := size_of(kept)) < _WORTH_A_SEARCH:
        return
    with _lock:
        for key, (value, size, seconds) in reversed(dict.items(_entries)):  # which hashes no key
            if value is holder:
                _put(key, value, size + extra, seconds)
                return


def _store(key: Hashable, value: Any, seconds: float) -> None:
    size = size_of(value) + 512
    with _lock:
        _put(key, value, size, seconds)


def _put(key: Hashable, value: Any, size: int, seconds: float) -> None:
    _count(_entries.pop(key, (None, 0))[1], -1)
    if size <= budget_bytes():
        _entries[key] = (value, size, seconds)
        _count(size, 1)
    _make_room()


def _count(size: int, sign: int) -> None:
    global _held, _held_small
    _held += sign * size
    _held_small += sign * size * (size <= _SMALL)


def _make_room() -> None:
    """Small results keep a quarter of the budget, or one large graph would clear out a class's."""
    budget = budget_bytes()
    for _ in range(len(_entries)):
        if _held <= budget:
            return
        key, entry = _entries.popitem(last=False)
        if entry[1] <= _SMALL and _held_small <= budget // 4:
            _entries[key] = entry
        else:
            _count(entry[1], -1)


def size_of(value: Any) -> int:
    """Bytes held by `value`, near enough; long sequences are judged by their first items."""
    if isinstance(value, np.ndarray) or hasattr(value, "nbytes"):
        return int(value.nbytes)
    if dataclasses.is_dataclass(value):
        return sum(size_of(getattr(value, field.name)) for field in dataclasses.fields(value))
    if isinstance(value, Mapping):
        return size_of(list(value.values()))
    if isinstance(value, list | tuple) and value:
        head = value[:32]
        return sys.getsizeof(value) + sum(map(size_of, head)) * len(value) // len(head)
    return sys.getsizeof(value)
