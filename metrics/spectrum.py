"""The Laplacian's eigenvalues, and how far a reduction moves them."""

from typing import NamedTuple

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.louvain import partition
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.memo import remembered
from graphs.runtime.work import report_progress
from metrics.aligned import aligned
from metrics.score import Measured, Score, Undefined, per_reduction

EXACT_NODES, _MOST_EXACT_NODES = 1500, 8000
_BLOCK_NODES, _MOST_BLOCKS = 400, 24
_ZERO = 1e-11  # of the largest eigenvalue; under it, rounding cannot be told from 0


class Spectra(NamedTuple):
    """The original's non-zero eigenvalues in rising order, and the result's at the same ranks."""

    before: Floats
    after: Floats
    sampled: str | None

    def error(self, scale: float = 1.0) -> float:
        return float(np.abs(scale * self.after / self.before - 1).mean())


@per_reduction
def spectra(reduction: Reduction, exact: bool) -> Spectra:
    original, measured = aligned(reduction).with_lone_nodes
    most = _MOST_EXACT_NODES if exact else EXACT_NODES
    before = _own_eigenvalues(original, most)
    if not before.any():
        raise Undefined("The original has no edges of any strength.")
    blocks = _blocks(original, most)
    after = _eigenvalues(measured, blocks)
    sampled = f"{len(blocks)} diagonal blocks of the Laplacian" if len(blocks) > 1 else None
    non_zero = before > _ZERO * before[-1]
    return Spectra(before[non_zero], after[non_zero], sampled)


@remembered
def _blocks(graph: Graph, most: int) -> list[Ints]:
    """All the linked nodes or, past the `most` that can be solved at once, some blocks of them.

    A block holds nodes of one community where it can, so that few of their edges leave it.
    """
    nodes = np.flatnonzero(graph.degrees)
    if len(nodes) <= most:
        return [nodes]
    nodes = nodes[np.argsort(partition(graph)[nodes], kind="stable")]
    blocks = np.array_split(nodes, len(nodes) // _BLOCK_NODES)
    return blocks[:: -(-len(blocks) // _MOST_BLOCKS)]


@remembered
def _own_eigenvalues(graph: Graph, most: int) -> Floats:
    return frozen(_eigenvalues(graph, _blocks(graph, most)))


def _eigenvalues(graph: Graph, blocks: list[Ints]) -> Floats:
    """Of those blocks on the Laplacian's diagonal, pooled. Opposite arcs are parallel wires."""
    matrix = graph.matrix(_conductances(graph))
    if graph.directed:
        matrix = (matrix + matrix.T).tocsr()
    totals, found = matrix.sum(axis=1), []
    if not np.isfinite(totals).all():
        raise Undefined("An edge conducts without limit, as one of length 0 does.")
    for done, nodes in enumerate(blocks):
        report_progress(done / len(blocks), "Finding eigenvalues")
        found.append(np.linalg.eigvalsh(np.diag(totals[nodes]) - matrix[nodes][:, nodes].toarray()))
    return np.sort(np.concatenate(found)).clip(0)


def _conductances(graph: Graph) -> Floats:
    if graph.weights is None or graph.meaning == "time":
        return np.ones(graph.m)
    with np.errstate(divide="ignore", over="ignore"):
        return 1 / graph.weights if graph.meaning == "length" else np.abs(graph.weights)


def _spectrum_error(reduction: Reduction, exact: bool) -> Measured:
    both = spectra(reduction, exact)
    return Measured(both.error(), both.sampled)


SPECTRUM_ERROR = Score(
    "spectrum_error",
    "Spectrum error",
    "The mean relative error of the Laplacian's non-zero eigenvalues, taken in order. They govern "
    "cuts and diffusion. A method that does not reweight its edges shrinks them all to about p "
    "times their size. Direction is ignored.",
    "low",
    ".3f",
    _spectrum_error,
    on_demand=True,
)
