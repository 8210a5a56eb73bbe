"""The methods paragraph."""

from collections.abc import Iterator
from importlib import metadata

from graphs import Graph
from graphs.filters.parts import FilterNote
from graphs.kernels.components import components
from graphs.wording import counted, in_a_list
from graphshed.analysis.study import Study
from graphshed.reporting.scorecard import legend
from graphshed.reporting.verdict import caveats
from graphshed.state.parameters import to_text
from metrics.comparison import scores_of


def size_line(graph: Graph) -> str:
    parts = int(components(graph).max(initial=-1)) + 1
    return (
        f"{counted(graph.n, 'node')}, {counted(graph.m, graph.noun)}, {counted(parts, 'component')}"
    )


def version() -> str:
    try:
        return metadata.version("graphshed")
    except metadata.PackageNotFoundError:
        return "(run from source)"


def methods(study: Study) -> str:
    """A paragraph that could go in a paper. It names every approximation."""
    reduction, source, reduced = study.reduction, study.loaded.source, study.reduction.reduced
    entry = study.entry
    prepared = study.loaded.graph.notes[len(study.loaded.reading.graph.notes) :]
    # A note opens with what was done. Any advice follows in sentences of its own.
    done = [
        note if isinstance(note, FilterNote) else note.split(". ")[0].rstrip(".") + "."
        for note in (*prepared, *caveats(reduction))
    ]
    what = "A part of the graph" if source.filters else "The graph"
    opening = (
        f"{what} {source.title} ({size_line(reduction.original)}) {_how_made(study)} "
        f"{counted(reduced.n, 'node')} and {counted(reduced.m, reduced.noun)}."
    )
    if not reduction.pairing:
        opening += f" {entry.title} {entry.summary[0].lower()}{entry.summary[1:]}"
    return " ".join((opening, *done, *_measuring(study), legend(study)))


def _how_made(study: Study) -> str:
    reduction, entry, tool = study.reduction, study.entry, f"in GraphShed {version()}"
    if reduction.pairing:
        name = reduction.pairing.name or "a second graph"
        return f"was compared {tool} with {name}, which was made elsewhere and has"
    used = {**reduction.params, **study.family.worked_out(reduction)}
    params = ", ".join(f"{k} = {to_text(v)}" for k, v in used.items() if v is not None)
    return f"was processed with {entry.title} ({entry.name}: {params}) {tool}, giving"


def _measuring(study: Study) -> Iterator[str]:
    comparison, known = study.comparison, scores_of(study.reduction.family)
    yield "PageRank uses damping 0.85."
    if "communities_kept" in comparison.scores:
        yield "Communities were found by the Louvain method, which is random and approximate."
    for how in dict.fromkeys(comparison.sampled.values()):
        names = [
            known[name].title.lower() for name, each in comparison.sampled.items() if each == how
        ]
        yield f"These scores were estimated from {how}: {in_a_list(names)}."
    if study.profiles.before.distances.pooled:
        yield "For the distance shift, lengths were pooled in 20,000ths of their range."
    errors = ", and ± is one standard error" if comparison.errors else ""
    yield f"Any other score is exact{errors}."
