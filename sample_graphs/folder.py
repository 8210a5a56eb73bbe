"""The graph files under the folder that GRAPHSHED_DATA names."""

import functools
import os
from pathlib import Path

from graphs.formats.reading import is_node_table, looks_like_graph_file

_MOST_FILES = 2000


@functools.lru_cache(4 * _MOST_FILES)
def _entry(root: Path, folder: str, name: str) -> tuple[str, Path] | None:
    """None unless it is named like a graph file. Every page lists the folder, hence the cache."""
    path = Path(folder, name)
    if name.startswith(".") or not looks_like_graph_file(path) or is_node_table(path):
        return None
    return path.relative_to(root).as_posix(), path


def listed() -> dict[str, Path]:
    """Relative path -> file. Hidden files, and links that lead out of the folder, are left out."""
    if not (setting := os.environ.get("GRAPHSHED_DATA")):
        return {}
    root, paths = Path(setting).expanduser().resolve(), {}
    for folder, subfolders, names in os.walk(root):
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        for title, path in filter(None, (_entry(root, folder, name) for name in sorted(names))):
            if path.is_file() and (not path.is_symlink() or path.resolve().is_relative_to(root)):
                paths[title] = path
            if len(paths) == _MOST_FILES:
                return paths
    return paths
