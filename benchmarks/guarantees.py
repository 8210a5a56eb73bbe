"""The spectral sparsifier against uniform sampling, and the greedy spanner against NetworkX's."""

from collections.abc import Iterator
from functools import partial
from statistics import fmean

import networkx as nx
import numpy as np

import reducers
import sample_graphs
from benchmarks.harness import Table, data_graph, median_seconds, verdict
from graphs import Graph
from metrics.spectrum import spectra

_SHARE = 0.3


def run() -> Iterator[Table]:
    yield _spectral()
    yield _spanner()


def _spectral() -> Table:
    cases = {
        "commuters": sample_graphs.load("commuters"),
        "polblogs": data_graph("formats/polblogs.gml"),
        "us_flights_2008": data_graph("weighted/us_flights_2008.csv"),
        "florida_bay_dry": data_graph("weighted/florida_bay_dry.csv"),
    }
    rows = []
    for name, graph in cases.items():
        ours, uniform = (
            fmean(
                spectra(reducers.reduce(graph, method, p=_SHARE, seed=seed), False).error(scale)
                for seed in range(3)
            )
            for method, scale in (("spectral", 1), ("random", 1 / _SHARE))
        )
        rows.append([name, f"{ours:.3f}", f"{uniform:.3f}", verdict(ours <= 2 / 3 * uniform)])
    return Table(
        "Spectrum error",
        f"At p = {_SHARE}, as a mean over three seeds.",
        ["Graph", "`spectral`", "`random`, with strengths divided by p", "Target"],
        rows,
        published=True,
    )


def _spanner() -> Table:
    random = Graph.from_networkx(nx.gnm_random_graph(10_000, 100_000, seed=1))
    lengths = np.random.default_rng(0).uniform(1, 10, random.m)
    cases = {
        "Random, in hops": random,
        "Random, lengths 1 to 10": random.replace(weights=lengths, meaning="length"),
        "ca-HepPh": data_graph("snap/ca-HepPh.txt"),
    }
    rows = []
    for name, graph in cases.items():
        ours = partial(reducers.reduce, graph, "greedy_spanner", stretch=3)
        weight = None if graph.weights is None else "weight"
        theirs = partial(nx.spanner, graph.to_networkx(), 3, weight, seed=0)
        kept, their_kept = ours().reduced.m, theirs().number_of_edges()
        seconds = median_seconds(ours)
        ratio = median_seconds(theirs, 1, False) / seconds
        counts = (f"{count:,}" for count in (graph.m, kept, their_kept))
        met = verdict(kept < their_kept and ratio >= 5)
        rows.append([name, *counts, f"{seconds:.2f}", f"{ratio:.0f}", met])
    return Table(
        "The greedy spanner against `networkx.spanner`",
        "Both have a stretch of 3. NetworkX uses the method of Baswana and Sen.",
        ["Graph", "Edges", "We keep", "NetworkX keeps", "Our seconds", "Times as fast", "Target"],
        rows,
        published=True,
    )
