"""The app, with two algorithms made slow by sleeping, so that no machine is too quick for them.

`balanced` takes a second more. So does `bm2`, which with seed 1 never advances and with seed 2
advances a ten-thousandth every twentieth of a second.
"""

import itertools
import time

import reducers
from graphs.runtime.work import report_progress
from graphshed.cli import main


def slow_down(entry, endless):
    run = entry.run

    def paced(graph, **params):
        pace = endless.get(params["seed"])
        for step in range(20) if pace is None else itertools.count():
            report_progress(min(step * (pace or 0), 0.5), "Dawdling")
            time.sleep(0.05)
        return run(graph, **params)

    object.__setattr__(entry, "run", paced)


if __name__ == "__main__":
    slow_down(reducers.ALGORITHMS["balanced"], {})
    slow_down(reducers.ALGORITHMS["bm2"], {1: 0, 2: 1e-4})
    raise SystemExit(main())
