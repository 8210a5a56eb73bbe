"""The graph files under the folder that GRAPHSHED_DATA names."""

import functools
import os
from pathlib import Path

from graphs.formats.reading import is_node_table, looks_like_graph_file

_MOST_FILES = 2000


@functools.lru_cache(4 * _MOST_FILES)
def _is_named_like_a_graph(path: Path) -> bool:
    return looks_like_graph_file(path) and not is_node_table(path)


def listed() -> dict[str, Path]:
    """Relative path -> file. Hidden files, and links that lead out of the folder, are left out."""
    if not (setting := os.environ.get("GRAPHSHED_DATA")):
        return {}
    root, found = Path(setting).expanduser().resolve(), {}
    for folder, subfolders, names in os.walk(root):
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        for path in (Path(folder, name) for name in sorted(names) if not name.startswith(".")):
            wanted = _is_named_like_a_graph(path) and path.is_file()
            if wanted and (not path.is_symlink() or path.resolve().is_relative_to(root)):
                found[path.relative_to(root).as_posix()] = path
            if len(found) == _MOST_FILES:
                return found
    return found
