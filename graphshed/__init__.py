"""GraphShed: see what happens to a graph when you make it smaller.

import graphshed as gs

r = gs.reduce(gs.read("edges.csv"), "crr", p=0.5)
print(gs.compare(r).scores)
gs.write(r.reduced, "small.graphml")
"""

import importlib
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from graphs import Graph, InputError, read, write
    from graphshed.api import pair, reduce, show
    from metrics import compare
    from reducers import ALGORITHMS
    from sample_graphs import load

__all__ = [
    "ALGORITHMS",
    "Graph",
    "InputError",
    "compare",
    "load",
    "pair",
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
    "pair": "graphshed.api",
    "read": "graphs",
    "reduce": "graphshed.api",
    "show": "graphshed.api",
    "write": "graphs",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'graphshed' has no attribute {name!r}")
    return getattr(importlib.import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__


def _refuse_shadows() -> None:
    """Our packages have everyday names, and Python prefers a user's file of the same name.

    This names the file that is in the way, before an import fails in a way that does not.
    """
    for name in ("graphs", "metrics", "reducers", "sample_graphs"):
        ours = Path(__file__).resolve().parents[1] / name / "__init__.py"
        if (origin := _origin(name)) and Path(origin).resolve() != ours:
            place = Path(origin).parent if Path(origin).stem == "__init__" else origin
            raise ImportError(
                f"{place} shadows GraphShed's own package {name!r}, so GraphShed cannot load. "
                f"Rename it, for example to my_{name}.",
                name=name,
                path=origin,
            )


def _origin(name: str) -> str | None:
    if name in sys.modules:
        return getattr(sys.modules[name], "__file__", None)
    return spec.origin if (spec := find_spec(name)) else None


_refuse_shadows()
