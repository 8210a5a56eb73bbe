"""Quickest first: a method that does not finish at once is set aside until the others have run."""

import time
from contextvars import copy_context

from graphs.runtime.work import report_progress
from graphshed.analysis.plan import Job
from graphshed.analysis.sweep import Bench
from graphshed.server.estimates import Pace
from graphshed.ui.progress import PATIENCE_SECONDS

_AT_ONCE_SECONDS = 0.5


class _Later(BaseException):
    """Not an Exception, so that it is not taken for the algorithm's failure."""


def run_or_set_aside(bench: Bench, job: Job) -> None:
    """At its second turn a method may take until the page's patience ends, and is then given up."""
    known, variant = bench.known, job.variant
    outer, pace, started = copy_context(), Pace(), time.monotonic()
    is_second_turn = variant in known.slow

    def watch(fraction: float, task: str) -> None:
        outer.run(report_progress, fraction, task)
        spent, left = time.monotonic() - started, pace.seconds_left(fraction, task) or 0
        if fraction == 1:
            return
        if not is_second_turn and spent > _AT_ONCE_SECONDS:
            known.slow[variant] = spent / max(fraction, 0.001)
            raise _Later
        if is_second_turn and max(spent, left) > PATIENCE_SECONDS:
            known.too_slow[variant] = spent + left if left else 0
            raise _Later

    try:
        bench.run(job, None if variant in known.trusted or variant.is_baseline else watch)
        known.trusted.add(variant)
    except _Later:
        pass
