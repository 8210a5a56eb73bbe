"""Foresee from its progress reports that a task will take minutes."""

import time
from collections.abc import Callable

_WATCH_SECONDS = 2.0


class Pace:
    """Times each task from its first progress, which leaves out any compiling before it."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._tasks: dict[str, tuple[float, float, float]] = {}  # began, from, latest fraction

    def seconds_left(self, fraction: float, task: str) -> float | None:
        """None until the task has run long enough to tell."""
        now = self._clock()
        began, start, latest = self._tasks.get(task, (now, fraction, fraction))
        if fraction < latest or latest == 0:
            began, start = now, fraction
        self._tasks[task] = (began, start, fraction)
        # Only a report that has advanced says how long the advance took.
        if now - began < _WATCH_SECONDS or fraction <= latest:
            return None
        return (now - began) * (1 - fraction) / (fraction - start)


def in_words(seconds: float) -> str:
    if seconds < 90:
        return f"{max(round(seconds / 5) * 5, 5)} seconds"
    return f"{seconds / 60:.0f} minutes" if seconds < 5400 else f"{seconds / 3600:,.1f} hours"
