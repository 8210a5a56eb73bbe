"""Work that nobody is waiting for yet.

One background thread does it. It gives way whenever a page is being drawn, and forgets a visitor
soon after their browser last asked.
"""

import logging
import threading
import time
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass

from graphs.runtime.work import watching
from graphshed.server.load import is_idle

Errands = Mapping[Hashable, Callable[[], object]]  # by name, the most pressing first

_LEASE_SECONDS = 2.0  # after the last request, for which a visitor is taken to be there


@dataclass
class _List:
    errands: dict[Hashable, Callable[[], object]]
    until: float


class _GiveWay(BaseException):
    pass


_lock = threading.Lock()
_lists: dict[Hashable, _List] = {}  # by visitor
_worker: threading.Thread | None = None


def run_errands(visitor: Hashable, errands: Errands) -> None:
    """They take the place of the visitor's earlier ones, of which only the first may carry on."""
    global _worker
    with _lock:
        _lists[visitor] = _List(dict(errands), time.monotonic() + _LEASE_SECONDS)
        if _worker is None:
            _worker = threading.Thread(target=_work, name="graphshed-errands", daemon=True)
            _worker.start()


def _work() -> None:
    global _worker
    while True:
        with _lock:
            for visitor, each in list(_lists.items()):
                if each.until < time.monotonic() or not each.errands:
                    del _lists[visitor]
            if not _lists:
                _worker = None
                return
            visitor = next(iter(_lists))
            _lists[visitor] = turn = _lists.pop(visitor)  # visitors take turns
        try:
            _do_first(visitor, turn)
        except _GiveWay:
            time.sleep(0 if is_idle() else 0.05)
        except Exception:
            logging.getLogger(__name__).exception("Work in the background failed")
            turn.errands.clear()


def _do_first(visitor: Hashable, turn: _List) -> None:
    name, errand = next(iter(turn.errands.items()))

    def give_way(fraction: float = 0, task: str = "") -> None:
        now = _lists[visitor]
        if not is_idle() or now.until < time.monotonic() or next(iter(now.errands), None) != name:
            raise _GiveWay

    give_way()
    with watching(give_way):
        errand()
    _lists[visitor].errands.pop(name, None)
