"""Get a sample by name."""

import contextlib
from numbers import Integral
from pathlib import Path
from typing import Any, cast

from graphs import Graph, InputError
from graphs.assemble import check_meaning
from graphs.base import Meaning
from graphs.formats.reading import Reading, examine, node_table_beside, warned
from sample_graphs import downloads, folder
from sample_graphs.built_in import LARGEST, SAMPLES, SMALLEST


def names() -> list[str]:
    """Everything that `load` takes: built-in graphs, finished downloads, then GRAPHSHED_DATA.

    >>> import sample_graphs
    >>> "karate" in sample_graphs.names()
    True
    """
    return [*SAMPLES, *files()]


def files() -> dict[str, Path]:
    cached = {name: downloads.cached_path(name) for name in downloads.DATASETS}
    paths = {name: path for name, path in cached.items() if path} | folder.listed()
    return {name: path for name, path in paths.items() if name not in SAMPLES}


def copy_of(dataset: str) -> str | None:
    """The sample that holds one of the downloads: itself, or a file that is named like it."""
    about = downloads.DATASETS[dataset]
    stems = [about.url.rpartition("/")[2].partition(".")[0], *about.other_names]
    alike = (name for name in files() if {*Path(name).name.split(".")} & {*stems})
    return dataset if downloads.cached_path(dataset) else next(alike, None)


def paths_of(name: str) -> list[Path]:
    """The files that a sample is read from: none if it is built in, and two with a node table."""
    path = None if name in SAMPLES else files().get(name)
    return [] if path is None else list(filter(None, (path, node_table_beside(path))))


def load(
    name: str, *, size: int | None = None, seed: int = 0, weights: str = "auto", **options: Any
) -> Graph:
    """One of `names()`.

    A generated graph takes a node count, `size`, and a `seed`. A file takes the options of
    `graphs.read`, and is given the node table that lies beside it, if there is one.

    >>> import graphshed as gs
    >>> gs.load("karate").m
    78
    """
    return warned(examine_sample(name, size=size, seed=seed, weights=weights, **options).graph)


def examine_sample(
    name: str, *, size: int | None = None, seed: int = 0, weights: str = "auto", **options: Any
) -> Reading:
    path = None if name in SAMPLES else files().get(name)
    if name not in SAMPLES and path is None:
        raise InputError(f"There is no sample {name!r}. Choose from {', '.join(names()[:40])}.")
    if size is not None and (path or SAMPLES[name].size is None):
        raise InputError(f"{name} is not generated, so it has no size to set. Leave size out.")
    if path is not None:
        return _read(name, path, weights, options)
    if options:
        raise InputError(f"{name} is not a file, so {next(iter(options))} does not apply to it.")
    return Reading(_reread(_made(name, size, seed), weights).replace(name=name), "Built in")


def _read(name: str, path: Path, weights: str, options: dict[str, Any]) -> Reading:
    if name in downloads.DATASETS and weights == "auto":
        weights = downloads.DATASETS[name].weights
    if "nodes" not in options and (beside := node_table_beside(path)):
        # The table may name none of the nodes, if the columns are wrong or it is another's.
        with contextlib.suppress(InputError):
            return examine(path, weights, nodes=beside, **options)
    return examine(path, weights, **options)


def _made(name: str, size: int | None, seed: int) -> Graph:
    sample = SAMPLES[name]
    if sample.size is None:
        return sample.make()
    size = sample.size if size is None else size
    if not isinstance(size, Integral) or not SMALLEST <= size <= LARGEST:
        raise InputError(f"size must be a whole number from {SMALLEST} to {LARGEST:,}, not {size}.")
    if not isinstance(seed, Integral) or seed < 0:
        raise InputError(f"seed must be a whole number of at least 0, not {seed}.")
    return sample.make(int(size), int(seed))


def _reread(graph: Graph, weights: str) -> Graph:
    check_meaning(weights)
    if weights in ("auto", graph.meaning):
        return graph
    if graph.weights is None:
        raise InputError(f"This graph has no edge values to read as {weights}. Use auto.")
    values = None if weights == "none" else graph.weights
    return graph.replace(weights=values, meaning=cast(Meaning, weights))
