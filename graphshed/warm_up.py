"""Load the slow libraries once, while the first visitor's browser is still loading the page."""

import importlib
import threading

import numpy as np

from graphs import Graph
from graphs.kernels.components import components

_LIBRARIES = ("networkx", "scipy.sparse.csgraph", "pandas", "plotly.graph_objects")
_lock = threading.Lock()
_done = threading.Event()


def warm_up() -> None:
    """Pages wait for this, since Plotly would trip on a pandas that is still being imported."""
    with _lock:
        if not _done.is_set():
            for name in _LIBRARIES:
                importlib.import_module(name)
            components(Graph(("a",), np.zeros((0, 2))))  # the first kernel makes Numba load itself
            _done.set()
