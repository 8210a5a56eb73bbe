"""The shedding paper's link prediction: do nodes two hops apart still fall in one cluster?"""

import importlib.util
from dataclasses import dataclass

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.direction import undirected
from graphs.kernels.triangles import two_hop_pairs, wedge_count
from graphs.runtime.arrays import Array, Ints, frozen
from graphs.runtime.memo import remembered
from graphs.runtime.work import report_progress, spans
from metrics.aligned import aligned
from metrics.score import Undefined

CLUSTERS = 5
MAX_NODES = 100_000
MAX_WEDGES = 2_000_000_000
_DIMENSIONS, _WINDOW, _WALK_LENGTH = 32, 5, 20
_FIRST_RATE, _LAST_RATE = 0.05, 0.001
_RESTARTS = 10
_TASK = "Embedding nodes"


@dataclass(frozen=True)
class LinkPrediction:
    """Of the original's two-hop pairs that share a cluster, the share that do so again."""

    kept: float  # in the reduced graph
    ceiling: float  # in the original itself under another seed, since the method is noisy
    sampled: str


def available() -> bool:
    return importlib.util.find_spec("gensim") is not None


def link_prediction(reduction: Reduction, seed: int = 0) -> LinkPrediction:
    """Embed both graphs by node2vec (p = q = 1, edge values unused) and cluster them by k-means.

    The reduced graph takes the ceiling's seed, so with nothing shed `kept` equals `ceiling`.
    Raises `Undefined`, with the reason, where there is no value.
    """
    original, reduced = map(undirected, aligned(reduction).with_lone_nodes)
    if not available():
        raise Undefined(
            "Link prediction needs gensim, which takes Python 3.13 or earlier. In the GraphShed "
            'folder, run pip install ".[embedding]"'
        )
    if original.n > MAX_NODES or wedge_count(original) > MAX_WEDGES:
        raise Undefined(
            f"Link prediction takes up to {MAX_NODES:,} nodes and {MAX_WEDGES:,} paths of two "
            "edges. Choose a smaller graph."
        )
    if np.count_nonzero(original.degrees) <= CLUSTERS:
        raise Undefined(f"There are too few linked nodes to form {CLUSTERS} clusters.")
    first, again = clusters(original, seed), clusters(original, seed + 1)
    kept, ceiling = agreement(original, first, clusters(reduced, seed + 1), again)
    return LinkPrediction(
        kept, ceiling, f"{_walks_per_node(original.n)} random walks from each node"
    )


def agreement(graph: Graph, first: Ints, *others: Ints) -> list[float]:
    """Of the two-hop pairs that `first` puts together, the share that each of `others` does."""
    predicted, repeated = 0, np.zeros(len(others))
    for block in two_hop_pairs(graph):
        u, v = block[first[block[:, 0]] == first[block[:, 1]]].T
        predicted += len(u)
        repeated += [np.count_nonzero(other[u] == other[v]) for other in others]
    if predicted == 0:
        raise Undefined("No two nodes that are two hops apart share a cluster in the original.")
    return (repeated / predicted).tolist()


@remembered
def clusters(graph: Graph, seed: int) -> Ints:
    """Each node's cluster. No walk visits a node without edges, so it is in one of its own."""
    from scipy.cluster.vq import kmeans, vq

    cluster_of, linked = np.arange(graph.n) + CLUSTERS, np.flatnonzero(graph.degrees)
    if len(linked):
        rng = np.random.default_rng(seed)
        vectors, tries = _embed(graph, linked, rng), []
        for restart in range(_RESTARTS):
            report_progress(restart / _RESTARTS, "Clustering the embedding")
            tries.append(kmeans(vectors, min(CLUSTERS, len(linked)), 1, 1e-4, rng=rng))
        cluster_of[linked] = vq(vectors, min(tries, key=lambda attempt: attempt[1])[0])[0]
    return frozen(cluster_of)


def _walks_per_node(n: int) -> int:
    return min(max(40_000 // n, 4), 80)


def _embed(graph: Graph, linked: Ints, rng: np.random.Generator) -> Array:
    """One worker keeps gensim repeatable; short batches let the work be stopped."""
    from gensim.models import Word2Vec

    model = Word2Vec(
        vector_size=_DIMENSIONS,
        window=_WINDOW,
        min_count=1,
        sample=0,
        sg=1,
        workers=1,
        seed=int(rng.integers(2**31)),
    )
    # A long walk visits each node in proportion to its degree.
    words = np.array([str(node) for node in range(graph.n)], object)
    model.build_vocab_from_freq(
        dict(zip(words[linked], graph.degrees[linked].tolist(), strict=True))
    )
    origins = rng.permutation(np.tile(linked, _walks_per_node(graph.n)))
    for first, last in spans(len(origins), 2000):
        report_progress(first / len(origins), _TASK)
        rates = np.interp((first, last), (0, len(origins)), (_FIRST_RATE, _LAST_RATE))
        walks = words[_walks(graph, origins[first:last], rng)].tolist()
        model.train(
            walks, total_examples=len(walks), epochs=1, start_alpha=rates[0], end_alpha=rates[1]
        )
    return model.wv[words[linked].tolist()]


def _walks(graph: Graph, origins: Ints, rng: np.random.Generator) -> Ints:
    start, neighbours, _ = graph.adjacency
    steps = [origins]
    for _ in range(_WALK_LENGTH - 1):
        steps.append(neighbours[start[steps[-1]] + rng.integers(graph.degrees[steps[-1]])])
    return np.column_stack(steps)
