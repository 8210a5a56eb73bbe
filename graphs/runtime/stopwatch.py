"""Time work fairly: leave out compilation, and count cached results at what they first cost."""

import time
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

from numba.core import event


class _CompileClock(event.Listener):
    """Seconds for which one kind of Numba's events has been under way."""

    total, since, depth = 0.0, 0.0, 0

    def on_start(self, _: Any) -> None:
        self.since = self.since if self.depth else time.perf_counter()
        self.depth += 1

    def on_end(self, _: Any) -> None:
        self.depth -= 1
        self.total += 0 if self.depth else time.perf_counter() - self.since


@dataclass
class Stopwatch:
    seconds: float = 0.0
    borrowed: dict[Hashable, float] = field(default_factory=dict)


_compiling, _compiling_anew = _CompileClock(), _CompileClock()
event.register("numba:compiler_lock", _compiling)  # which is held for loading a kernel too
event.register("numba:compile", _compiling_anew)
_running: ContextVar[Stopwatch | None] = ContextVar("stopwatch", default=None)


def compile_depth() -> int:
    return _compiling.depth


def is_compiling() -> bool:
    """In any thread. Whoever needs a kernel for the first time waits for it."""
    return _compiling_anew.depth > 0


@contextmanager
def stopwatch() -> Iterator[Stopwatch]:
    """`seconds` is set when the block ends."""
    watch, outer = Stopwatch(), _running.get()
    token, started = _running.set(watch), time.perf_counter() - _compiling.total
    try:
        yield watch
    finally:
        _running.reset(token)
        own = max(time.perf_counter() - _compiling.total - started, 0.0)
        watch.seconds = own + sum(watch.borrowed.values())
        if outer is not None:
            outer.borrowed = watch.borrowed | outer.borrowed


def borrow(key: Hashable, seconds: float) -> None:
    """Charge the running stopwatch for a cached result, once."""
    if (watch := _running.get()) is not None:
        watch.borrowed.setdefault(key, seconds)
