"""Compile ahead what a newcomer's first minutes need, by going through them. Installing runs this.

Only machine code is kept, never a result. It fits this processor and these versions of Python and
Numba. Anywhere else it is passed over, and kernels compile on first use as all the others do.
"""

import multiprocessing
import shutil
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from graphs import write
from graphs.runtime.kernel_cache import INSTALLED, files_in_use
from graphs.runtime.work import thread_count
from graphshed.analysis.default_method import default_method
from graphshed.analysis.study import reduction_of, study_of
from graphshed.drawing.building import twin_scene
from graphshed.reporting.scorecard import scorecard_html
from graphshed.sources.source import DEFAULT_SAMPLE, File, Source, open_source
from sample_graphs.generators import scale_free


def _explore(source: Source, algorithm: str = "") -> None:
    loaded = open_source(source)
    start = default_method(loaded.graph)
    study = study_of(loaded, reduction_of(loaded, algorithm or start.algorithm, start.params))
    twin_scene(study.reduction, study.profiles)
    scorecard_html(study)
    study.main_plots()
    study.family_plots()


def _the_sample() -> set[Path]:
    _explore(Source(DEFAULT_SAMPLE))
    return files_in_use


def _a_large_file() -> set[Path]:
    with tempfile.TemporaryDirectory() as folder:
        write(scale_free(12_000, m=36_000), file := Path(folder, "edges.txt"))
        # Chance first, so that this process compiles the scores while the other compiles a method.
        for algorithm in ("random", ""):
            _explore(Source(file=File.at(file)), algorithm)
    return files_in_use


def precompile(folder: Path = INSTALLED) -> None:
    """`folder` then holds that code and no other. What was compiled before is used again."""
    # Processes, since Numba compiles under one lock.
    with ProcessPoolExecutor(min(thread_count(), 2), multiprocessing.get_context("spawn")) as pool:
        visits = [pool.submit(visit) for visit in (_the_sample, _a_large_file)]
        wanted = {file.name: file for visit in visits for file in visit.result()}
    folder.mkdir(exist_ok=True)
    for file in folder.glob("*.nbc"):
        if file.name not in wanted:
            file.unlink()
    for file in wanted.values():
        if file.parent != folder:
            shutil.copy(file, folder)


if __name__ == "__main__":
    precompile(*map(Path, sys.argv[1:]))
