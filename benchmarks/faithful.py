"""Faithful shedding against its targets, and against random on every row of the scorecard."""

from collections.abc import Iterator
from functools import partial
from pathlib import PurePath

import metrics
import reducers
from benchmarks.harness import Table, data_graph, median_seconds, verdict
from graphshed.analysis.baseline import baseline_of

SHARES = (0.3, 0.5, 0.7)
EFFICIENCY = {"ca-GrQc": 0.75, "ca-HepPh": 0.89, "email-Enron": 0.89}
TUNED = """snap/ca-GrQc.txt snap/ca-HepPh.txt snap/email-Enron.txt snap/as20graph.txt
formats/football.gml formats/dolphins.gml formats/ca-netscience.mtx formats/polblogs.gml
formats/gexf13_gephi_lesmis.gexf formats/power.gml formats/graphml_gephi_got.graphml
weighted/us_airports_2010.csv weighted/us_flights_2008.csv uncertain/krogan2006_core.txt"""
UNSEEN = """temporal/CollegeMsg.txt snap/as19971108.txt weighted/florida_bay_dry.csv
formats/d3_starwars_links.json formats/galFiltered.gml formats/out.moreno_train_train
formats/gephi_quaker-edges.csv formats/rome99.gr formats/nodelink_germany50_edges.json
uncertain/gavin2006_socioaffinities_rescaled.txt"""


def run() -> Iterator[Table]:
    yield _targets()
    yield _losses("graphs that its constants were chosen on", TUNED)
    yield _losses("other graphs", UNSEEN)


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
        published=True,
    )


def _losses(which: str, files: str) -> Table:
    rows, judged, lost = [], 0, 0
    for file in files.split():
        graph, cells, strengths = data_graph(file), [], []
        for p in SHARES:
            result = reducers.reduce(graph, "faithful", p=p)
            ours, random = metrics.compare(result), baseline_of(result).shares
            gaps = {name: 100 * (share - random[name]) for name, share in ours.shares.items()}
            behind = [f"{n.replace('_', ' ')} {-gap:.0f}" for n, gap in gaps.items() if gap < -0.5]
            judged, lost = judged + len(gaps), lost + len(behind)
            cells.append(", ".join(behind) or "none")
            if "strength" in gaps:
                strengths.append(
                    ours.scores["strength_kept"] / ours.scores["strength_of_strongest"]
                )
        rows.append([PurePath(file).name, *cells, " / ".join(f"{each:.2f}" for each in strengths)])
    return Table(
        f"Where Faithful loses to random, on {which}",
        f"It is over half a point behind on {lost} of {judged} rows of the scorecard. Each is "
        "named, with the points that it is behind. The last column is the strength that it keeps "
        "at each p, over the most that so many edges could hold.",
        ["Graph", *(f"p = {p}" for p in SHARES), "Strength"],
        rows,
        published=True,
    )
