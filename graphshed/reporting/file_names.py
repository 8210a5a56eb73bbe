"""What a download is called."""

import re

from graphs.formats.reading import EXTENSIONS
from graphshed.sources.source import Source


def file_stem(source: Source, *parts: str) -> str:
    """The graph's name and then the parts, as in "roads-crr-degree" for "roads.csv.gz"."""
    name = (source.sample or source.title).rpartition("/")[2]
    while "." in name[1:] and name.lower().endswith(EXTENSIONS):
        name = name.rpartition(".")[0]
    return "-".join(filter(None, (name, *parts)))


def safe_name(title: str) -> str:
    """Without what a file system or a download's header would not take."""
    return re.sub(r"[^\w ,()+-]+", "-", title).strip(" -")[:80] or "views"
