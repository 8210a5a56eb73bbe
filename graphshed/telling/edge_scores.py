"""A ranking method's score for each edge, as a table."""

from graphs import InputError, Reduction
from graphs.formats.writing import table_csv


def edge_scores_csv(reduction: Reduction) -> bytes:
    graph, ranking = reduction.original, reduction.ranking
    if ranking is None or reduction.kept is None:
        raise InputError(
            f"{reduction.algorithm} does not score the edges. Choose one that ranks them."
        )
    columns = {
        end: [graph.labels[node] for node in nodes.tolist()]
        for end, nodes in zip(("source", "target"), graph.edges.T, strict=True)
    }
    if graph.weights is not None:
        columns[graph.meaning] = graph.weights.tolist()
    columns["score"] = ranking.scores.tolist()
    columns["status"] = ["kept" if kept else "dropped" for kept in reduction.kept.tolist()]
    return table_csv(list(columns), zip(*columns.values(), strict=True))
