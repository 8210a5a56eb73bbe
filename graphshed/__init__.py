"""GraphShed: see what happens to a graph when you make it smaller.

import graphshed as gs

r = gs.reduce(gs.read("edges.csv"), "crr", p=0.5)
print(gs.compare(r).scores)
gs.write(r.reduced, "small.graphml")
"""

import importlib
from typing import TYPE_CHECKING, Any

from graphshed.shadowing import refuse_shadows

if TYPE_CHECKING:
    from graphs import Graph, InputError, read, write
    from graphshed.notebook import show
    from graphshed.reducing import reduce
    from metrics import compare
    from reducers import ALGORITHMS
    from sample_graphs import load

__all__ = [
    "ALGORITHMS",
    "Graph",
    "InputError",
    "compare",
    "load",
    "read",
    "reduce",
    "show",
    "write",
]

# The names are imported on first use, so that the command can catch a Ctrl-C while they load.
_HOMES = {
    "ALGORITHMS": "reducers",
    "Graph": "graphs",
    "InputError": "graphs",
    "compare": "metrics",
    "load": "sample_graphs",
    "read": "graphs",
    "reduce": "graphshed.reducing",
    "show": "graphshed.notebook",
    "write": "graphs",
}

refuse_shadows()


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'graphshed' has no attribute {name!r}")
    return getattr(importlib.import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
