"""Does a class's server stop growing?"""

from collections.abc import Iterator

from benchmarks.classroom import CACHE_MB, VISITORS, lesson
from benchmarks.driving import serving
from benchmarks.harness import Table, verdict

MINUTES = 12


def run() -> Iterator[Table]:
    rows = []
    for heavy in (False, True):
        with serving(GRAPHSHED_CACHE_MB=str(CACHE_MB)) as server:
            found = lesson(server, heavy, 60 * MINUTES)
        peaks = [max(found.memory[at : at + 120]) for at in range(0, 60 * MINUTES, 120)]
        met = verdict(max(peaks[-2:]) <= 1.03 * max(peaks[:-2]), "level within 3%")
        counts = len(found.waits), len(found.errors)
        rows.append(("yes" if heavy else "no", *counts, *(f"{peak:.0f}" for peak in peaks), met))
    yield Table(
        f"{VISITORS} visitors for {MINUTES} minutes",
        "The same lesson for longer. The server's peak resident memory in MB in each two minutes, "
        "read every second.",
        (
            "Heavy job",
            "Updates",
            "Errors",
            *(f"To {m} min" for m in range(2, MINUTES + 1, 2)),
            "Target",
        ),
        rows,
    )
