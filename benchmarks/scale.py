"""LiveJournal's size from file to file, and how soon Ctrl-C stops it."""

import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from multiprocessing import get_context
from pathlib import Path

import psutil

import graphs
from benchmarks.driving import ROOT
from benchmarks.harness import Table, verdict
from sample_graphs.generators import scale_free

_MOMENTS = (0.02, 0.06, 0.1, 0.14, 0.2, 0.4, 0.7)


def run() -> Iterator[Table]:
    runs, stops = [], []
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "large.txt"), Path(folder, "out.txt")
        with get_context("spawn").Pool(1) as pool:
            pool.apply(_write_livejournal, [source])
        for algorithm, most in (("bm2", 60), ("crr", 300)):
            command = [sys.executable, "-m", "graphshed", "reduce", str(source), "-a", algorithm]
            command += ["-o", str(target)]
            seconds, peak = _measured(command)
            met = verdict(seconds <= most and peak <= 6, f"{most} s, 6 GB")
            runs.append((algorithm, f"{seconds:.0f} s", f"{peak:.1f} GB", met))
            target.unlink()
            waits = [_interrupted(command, share * seconds) for share in _MOMENTS]
            left = len(list(source.parent.iterdir())) - 1
            stops.append(
                (algorithm, f"{statistics.median(waits):.2f} s", f"{max(waits):.2f} s", left)
            )
    yield Table(
        "LiveJournal's size, file to file",
        "`graphshed reduce` at p = 0.5 on a generated scale-free graph of 4 million nodes and 35 "
        "million edges, as text. One run of the whole process; peak resident memory, read every "
        "20 ms. CRR samples 256 sources at this size.",
        ("Algorithm", "Time", "Memory", "Target"),
        runs,
        published=True,
    )
    yield Table(
        "Ctrl-C",
        f"The same commands, interrupted at {len(_MOMENTS)} moments from {_MOMENTS[0]:.0%} to "
        f"{_MOMENTS[-1]:.0%} of the way. Timed from the signal to the end of the process.",
        ("Algorithm", "Median", "Longest", "Files left behind"),
        stops,
    )


def _write_livejournal(path: Path) -> None:
    graphs.write(scale_free(4_000_000, m=35_000_000), path)


def _measured(command: list[str]) -> tuple[float, float]:
    started, peak = time.perf_counter(), 0
    process = psutil.Popen(command, cwd=ROOT)
    while process.poll() is None:
        peak = max(peak, process.memory_info().rss)
        time.sleep(0.02)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return time.perf_counter() - started, peak / 1e9


def _interrupted(command: list[str], after: float) -> float:
    # A shell's background job ignores the signal, and its children would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    process = subprocess.Popen(command, cwd=ROOT, stderr=subprocess.DEVNULL)
    time.sleep(after)
    process.send_signal(signal.SIGINT)
    sent = time.perf_counter()
    if process.wait() != 130:
        raise subprocess.CalledProcessError(process.returncode, command)
    return time.perf_counter() - sent
