"""Load the libraries and make the first page's picture, while the browser is still starting."""

import gc
import threading

_lock = threading.Lock()
_done = threading.Event()


def is_warm() -> bool:
    return _done.is_set()


def warm_up() -> None:
    """Pages wait for this, since two threads that import one library can trip over each other."""
    with _lock:
        if not _done.is_set():
            try:
                _first_picture()
            finally:
                gc.freeze()
                gc.enable()
                _done.set()


def _first_picture() -> None:
    from graphshed.analysis.default_method import default_method
    from graphshed.analysis.study import reduction_of, study_of
    from graphshed.drawing.building import twin_scene
    from graphshed.sources.source import DEFAULT_SAMPLE, Source, open_source

    loaded = open_source(Source(DEFAULT_SAMPLE))
    start = default_method(loaded.graph)
    study = study_of(loaded, reduction_of(loaded, start.algorithm, start.params))
    twin_scene(study.reduction, study.profiles)
