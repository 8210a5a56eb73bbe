"""Faithful shedding against its targets, and against random on every row of the scorecard."""

from collections.abc import Iterator
from functools import partial
from pathlib import PurePath
from statistics import fmean

import metrics
import reducers
from benchmarks.harness import Table, data_graph, median_seconds, verdict
from graphshed.analysis.baseline import baseline_of

SHARES = (0.3, 0.5, 0.7)
EFFICIENCY = {"ca-GrQc": 0.75, "ca-HepPh": 0.89, "email-Enron": 0.89}
FILES = """snap/ca-GrQc.txt snap/email-Enron.txt snap/as20graph.txt temporal/CollegeMsg.txt
formats/football.gml formats/dolphins.gml formats/ca-netscience.mtx formats/polblogs.gml
formats/gexf13_gephi_lesmis.gexf formats/power.gml formats/graphml_gephi_got.graphml
formats/d3_starwars_links.json formats/galFiltered.gml formats/out.moreno_train_train
formats/gephi_quaker-edges.csv formats/nodelink_germany50_edges.json weighted/us_airports_2010.csv
uncertain/krogan2006_core.txt uncertain/gavin2006_socioaffinities_rescaled.txt"""
DIRECTED = """formats/polblogs.gml formats/rome99.gr weighted/florida_bay_dry.csv
weighted/us_flights_2008.csv temporal/CollegeMsg.txt"""


def run() -> Iterator[Table]:
    yield _targets()
    yield _against_random()


def _targets() -> Table:
    rows = []
    for name, efficiency in EFFICIENCY.items():
        graph = data_graph(f"snap/{name}.txt")
        for p in SHARES:
            ours, crr, random = (
                metrics.compare(reducers.reduce(graph, each, p=p)).scores
                for each in ("faithful", "crr", "random")
            )
            seconds = median_seconds(partial(reducers.reduce, graph, "faithful", p=p), 1, False)
            joined, near = ours["reachable_pairs_kept"], ours["efficiency_kept"]
            clustering = ours["clustering_error"] / crr["clustering_error"]
            top = ours["pagerank_top10"] - crr["pagerank_top10"]
            delta = ours["degree_discrepancy"] / random["degree_discrepancy"]
            groups = ours["communities_kept"] - random["communities_kept"]
            met = joined >= 0.99 and near >= efficiency and clustering <= 0.5 and top >= -0.03
            met = met and delta <= 0.8 and groups >= 0 and seconds <= 6
            cells = f"{joined:.1%} {near:.3f} {clustering:.2f} {top:+.3f} {delta:.2f} {groups:+.2f}"
            rows.append([name, p, *cells.split(), f"{seconds:.1f}", verdict(met) * (p == 0.5)])
    return Table(
        "Faithful on three large graphs",
        "Default weights and seed 0. Seconds include betweenness and communities.",
        [
            *("Graph", "p", "Pairs connected", "Efficiency kept", "Clustering error over CRR's"),
            *("Top tenth less CRR's", "Δ over random's", "Communities less random's"),
            *("Seconds", "Target"),
        ],
        rows,
    )


def _against_random() -> Table:
    graphs = [(file, data_graph(file)) for file in FILES.split()]
    graphs += [(file, data_graph(file, directed=True)) for file in DIRECTED.split()]
    rows, judged, lost = [], 0, 0
    for p in (0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8):
        pairs, mixing, behind = [], [], []
        for file, graph in graphs:
            result = reducers.reduce(graph, "faithful", p=p)
            ours, random = metrics.compare(result), baseline_of(result).shares
            for row in sorted(ours.shares.keys() & random.keys()):
                pairs.append((ours.shares[row], random[row]))
                if (gap := random[row] - ours.shares[row]) > 0.05:
                    what = f"{row.replace('_', ' ')} of {PurePath(file).stem}"
                    behind.append(f"{what} {100 * gap:.0f}")
            if "bridges" in ours.shares:
                mixing.append(ours.scores["mixing_ratio"])
        judged, lost = judged + len(pairs), lost + len(behind)
        means = (f"{fmean(side):.0%}" for side in zip(*pairs, strict=True))
        rows.append([p, *means, f"{min(mixing):.2f} to {max(mixing):.2f}", "; ".join(behind)])
    return Table(
        "Faithful against random",
        f"The mean of the scorecard's rows on {len(graphs)} real graphs, most of which had a part "
        f"in choosing its constants. It is over 5 points behind on {lost} of {judged:,} rows.",
        ["p", "`faithful`", "`random`", "Mixing ratio", "Those rows, and the points"],
        rows,
        published=True,
    )
