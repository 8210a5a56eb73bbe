"""The lectures that come with GraphShed. Each is the index of a project that needs no file."""

from importlib.resources import files

from graphshed.sources.source import File
from graphshed.state.project import Project
from graphshed.state.project_file import from_index


def ready_lecture(family: str) -> Project | None:
    index = files("graphshed.teaching") / "lectures" / f"{family}.json"
    return (
        from_index(index.read_bytes(), dict[str, File]().__getitem__) if index.is_file() else None
    )
