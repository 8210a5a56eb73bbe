"""Load the libraries and make the first page's picture, while the browser is still starting.

Pages wait for this, since two threads that import one library can trip over each other.
"""

import gc
import importlib
import os
import sys
import threading
from types import ModuleType
from typing import Any

_TURN_SECONDS = 0.0005  # Python's usual turn is ten times this, and a request needs dozens of turns

_begun = threading.Lock()
_compiling, _over = threading.Event(), threading.Event()


def begin() -> None:
    if _begun.acquire(blocking=False):
        threading.Thread(target=_warm_up, name="graphshed-warm-up", daemon=True).start()


def is_over(wait: float | None = 0) -> bool:
    return _over.wait(wait)


def has_to_compile() -> bool:
    return _compiling.is_set()


def _warm_up() -> None:
    usual_turn = sys.getswitchinterval()
    sys.setswitchinterval(_TURN_SECONDS)
    gc.disable()  # imports make many objects, and nearly all of them stay
    try:
        _load_numpy()
        _first_picture()
    finally:
        gc.freeze()
        gc.enable()
        sys.setswitchinterval(usual_turn)
        _over.set()


def _load_numpy() -> None:
    # Idle threads of its linear algebra would each spin for a tenth of a second after every call.
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "20")  # as a power of two, in cycles
    import numpy

    # SciPy copies all of NumPy's names, which would load these slow tools for developers.
    for name in ("f2py", "testing"):
        vars(numpy).setdefault(name, _Postponed(f"numpy.{name}"))


class _Postponed(ModuleType):
    def __getattr__(self, name: str) -> Any:
        return getattr(importlib.import_module(self.__name__), name)


def _first_picture() -> None:
    from graphs.runtime.work import COMPILING, watching
    from graphshed.analysis.default_method import default_method
    from graphshed.analysis.study import reduction_of, study_of
    from graphshed.drawing.building import twin_scene
    from graphshed.sources.source import DEFAULT_SAMPLE, Source, open_source

    with watching(lambda _, task: _compiling.set() if task == COMPILING else None):
        loaded = open_source(Source(DEFAULT_SAMPLE))
        start = default_method(loaded.graph)
        study = study_of(loaded, reduction_of(loaded, start.algorithm, start.params))
        twin_scene(study.reduction, study.profiles)
