"""Progress, cancellation and threads for long work.

Long work calls `report_progress` between short pieces. Whoever is `watching` gets the call on
the thread that started the work, and cancels the work by raising.
"""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

import numpy as np

from graphs.runtime.arrays import Mask
from graphs.runtime.stopwatch import is_compiling

Job = TypeVar("Job")
Result = TypeVar("Result")
Progress = Callable[[float, str], object]

COMPILING = "Compiling, on first use only"
_HEARTBEAT_SECONDS = 0.2
_LONG_JOB_BYTES = 2**25
_watcher: ContextVar[Progress | None] = ContextVar("watcher", default=None)
_called_off: ContextVar[Mask] = ContextVar("called_off")


def thread_count() -> int:
    """Threads for one piece of work: GRAPHSHED_THREADS, else the cores this process may use."""
    setting = os.environ.get("GRAPHSHED_THREADS", "")
    if setting.isdecimal() and int(setting) > 0:
        return int(setting)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 16)


@contextmanager
def watching(progress: Progress | None) -> Iterator[None]:
    """Send reports made inside the block to `progress(fraction, task)`. None changes nothing."""
    token = _watcher.set(progress or _watcher.get())
    try:
        yield
    finally:
        _watcher.reset(token)


def report_progress(fraction: float, task: str) -> None:
    """Say that `fraction` of `task` is done. Raises whatever the watcher raises."""
    if (progress := _watcher.get()) is not None:
        progress(min(max(fraction, 0.0), 1.0), task)


def called_off() -> Mask:
    """For a job of `in_parallel` to give its kernel: [0] turns true once it is unwanted."""
    return _called_off.get(np.zeros(1, np.bool_))


def in_parallel(
    run: Callable[[Job], Result], jobs: Sequence[Job], task: str, job_bytes: int = 0
) -> Iterator[Result]:
    """Yield `run(job)` for each job, in order, reporting progress.

    Cut the jobs without regard to `thread_count()` and keep each well under a second: then sums
    of the results do not depend on the machine, and cancelled work stops promptly. A job that
    cannot be that short says how much memory it needs, `job_bytes`, and watches `called_off`.
    Such jobs get no more threads than fit in 2 GB.
    """
    threads = min(thread_count(), len(jobs), 2**31 // (job_bytes + 1))
    if threads <= 1 and job_bytes < _LONG_JOB_BYTES:
        for done, job in enumerate(jobs):
            report_progress(done / len(jobs), task)
            yield run(job)
        return
    # A pool a call: one visitor's heavy work cannot queue ahead of another's.
    threads, unwanted = max(threads, 1), np.zeros(1, np.bool_)
    pool = ThreadPoolExecutor(threads, "graphshed", _called_off.set, (unwanted,))
    running: deque[Future[Result]] = deque(pool.submit(run, job) for job in jobs[: threads + 1])
    try:
        for done in range(len(jobs)):
            report_progress(done / len(jobs), task)
            while not wait([running[0]], _HEARTBEAT_SECONDS).done:
                report_progress(done / len(jobs), COMPILING if is_compiling() else task)
            result = running.popleft().result()
            if (following := done + threads + 1) < len(jobs):
                running.append(pool.submit(run, jobs[following]))
            yield result
    finally:
        unwanted[0] = True
        pool.shutdown(wait=False, cancel_futures=True)


def spans(total: int, size: int) -> list[tuple[int, int]]:
    """Cut range(total) into (start, stop) pieces of at most `size`."""
    size = max(size, 1)
    return [(start, min(start + size, total)) for start in range(0, total, size)]
