"""GraphShed's packages have everyday names, and Python prefers a user's file of the same name."""

import sys
from importlib.util import find_spec
from pathlib import Path

_PACKAGES = ("graphs", "metrics", "reducers", "sample_graphs")


def refuse_shadows() -> None:
    """Name the file that is in the way, before an import fails in a way that does not."""
    for name in _PACKAGES:
        ours = Path(__file__).resolve().parents[1] / name / "__init__.py"
        if (found := _origin(name)) and Path(found).resolve() != ours:
            place = Path(found).parent if Path(found).stem == "__init__" else found
            raise ImportError(
                f"{place} shadows GraphShed's own package {name!r}, so GraphShed cannot load. "
                f"Rename it, for example to my_{name}.",
                name=name,
                path=found,
            )


def _origin(name: str) -> str | None:
    if name in sys.modules:
        return getattr(sys.modules[name], "__file__", None)
    return spec.origin if (spec := find_spec(name)) else None
