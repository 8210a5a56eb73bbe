"""The result at every stop of the slider for p, worked out while nobody is waiting.

Each stop is a whole run of the algorithm. One background thread makes them, gives way whenever a
page is being drawn, and rests soon after the browser last asked.
"""

import logging
import threading
import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

import reducers
from graphs import Reduction
from graphs.runtime.memo import recall
from graphs.runtime.work import watching
from graphshed.analysis.study import reduction_key
from graphshed.sources.source import Loaded

STOPS = 100  # above p = 0
_LEASE_SECONDS = 2.0  # after the last request, for which a visitor is taken to be there
_WORTH_KEEPING = 0.1  # seconds, which letting go at that stop is then spared

_lock = threading.Lock()
_wanted: dict[Hashable, "_Job"] = {}
_worker: threading.Thread | None = None


@dataclass
class Stops:
    """For each stop that is done, which edges are kept, as packed bits; none if that is not all."""

    nbytes: int  # once all are done
    kept: dict[int, bytes] = field(default_factory=dict)


@dataclass
class _Job:
    loaded: Loaded
    algorithm: str
    params: dict[str, Any]
    stops: Stops
    near: float
    until: float
    is_idle: Callable[[], bool]

    def give_way(self, fraction: float = 0, task: str = "") -> None:
        if not self.is_idle():
            raise _GiveWay


class _GiveWay(BaseException):
    pass


def only_drops(result: Reduction) -> bool:
    """Whether which edges are kept says all that there is to say about it."""
    original, reduced = result.original, result.reduced
    if result.pairing or result.kept is None or reduced.labels != original.labels:
        return False
    if reduced.weights is None or original.weights is None:
        return reduced.weights is original.weights
    return np.array_equal(reduced.weights, original.weights[result.edge_origins])


def stops_key(result: Reduction) -> Hashable:
    params = [(name, value) for name, value in result.params.items() if name != "p"]
    return "stops", result.original.fingerprint, result.algorithm, *params


def stops_of(loaded: Loaded, result: Reduction, near: float, is_idle: Callable[[], bool]) -> Stops:
    """Those that are done. The rest follow while they are asked for and the server `is_idle`.

    Those nearest to `near` come first.
    """
    global _worker
    key, graph = stops_key(result), result.original
    stops = recall(key, lambda: Stops((STOPS + 1) * (graph.m // 8 + 40)))
    if len(stops.kept) <= STOPS:
        until = time.monotonic() + _LEASE_SECONDS
        with _lock:
            _wanted[key] = _Job(
                loaded, result.algorithm, dict(result.params), stops, near, until, is_idle
            )
            if _worker is None:
                _worker = threading.Thread(target=_work, name="graphshed-stops", daemon=True)
                _worker.start()
    return stops


def _work() -> None:
    global _worker
    while True:
        with _lock:
            for key, job in list(_wanted.items()):
                if job.until < time.monotonic() or len(job.stops.kept) > STOPS:
                    del _wanted[key]
            if not _wanted:
                _worker = None
                return
            key = next(iter(_wanted))
            _wanted[key] = job = _wanted.pop(key)  # visitors take turns
        try:
            job.give_way()
            _do_one(job)
        except _GiveWay:
            time.sleep(0.05)
        except Exception:
            logging.getLogger(__name__).exception("A stop of %s failed", job.algorithm)
            job.until = 0


def _do_one(job: _Job) -> None:
    missing = set(range(STOPS + 1)) - job.stops.kept.keys()
    stop = min(missing, key=lambda each: abs(each - STOPS * job.near))
    params: dict[str, Any] = {**job.params, "p": stop / STOPS}
    with watching(job.give_way):
        result = reducers.reduce(job.loaded.graph, job.algorithm, **params)
    if result.seconds > _WORTH_KEEPING:
        recall(reduction_key(job.loaded, job.algorithm, params), lambda: result)
    job.stops.kept[stop] = (
        np.packbits(np.asarray(result.kept)).tobytes() if only_drops(result) else b""
    )
