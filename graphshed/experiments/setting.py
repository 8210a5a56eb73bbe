"""The graph that an experiment runs on, and how it stands to the paper's."""

from dataclasses import dataclass

from graphs import InputError
from graphshed.analysis.graph_axes import nodes_to_cut_from, varied
from graphshed.analysis.plan import Plan
from graphshed.experiments.experiment import Experiment, Paper
from graphshed.sources.source import Loaded, Source, open_source
from sample_graphs.downloads import DATASETS
from sample_graphs.loading import copy_of


@dataclass(frozen=True)
class Setting:
    loaded: Loaded
    plan: Plan
    papers_graph: str | None  # its name in the paper, if it is one of the paper's
    about: str


def source_for(name: str) -> Source | None:
    """That of one of a paper's `graphs`, or None if it has yet to be downloaded."""
    if name not in DATASETS:
        return Source(name)
    copy = copy_of(name)
    return None if copy is None else Source(copy).with_options(weights=DATASETS[name].weights)


def on_offered(paper: Paper, experiment: Experiment, name: str) -> Setting:
    if source := source_for(name):
        title = name if name in DATASETS else source.title
        role = f"{paper.lacking or 'This is not the graph that the paper used.'} {title} stands in"
        return _setting(paper, experiment, open_source(source), role)
    role = f"{paper.lacking} {name} has not been downloaded, so {paper.stand_in.title} stands in"
    return _setting(paper, experiment, open_source(paper.stand_in), role.strip())


def on_own(paper: Paper, experiment: Experiment, loaded: Loaded) -> Setting:
    return _setting(paper, experiment, loaded, f"This is your graph, {loaded.source.title}")


def _setting(paper: Paper, experiment: Experiment, loaded: Loaded, role: str) -> Setting:
    graph, cut = loaded.graph, ""
    if graph.m == 0:
        raise InputError("This graph has no edges. Choose another.")
    name = None if paper.lacking or graph.directed else _dataset_like(paper, graph.n, graph.m)
    role = f"This is the paper's own graph, {name}" if name else role
    if experiment.most_nodes and graph.n > experiment.most_nodes:
        loaded = varied(loaded, "size", min(experiment.most_nodes, nodes_to_cut_from(graph)))
        cut = f"It is cut down to {loaded.graph.n:,} nodes, as the paper cuts down its own."
    plan, fit = experiment.fit(experiment.plan, loaded)
    about = f"{role}, with {graph.n:,} nodes and {graph.m:,} edges.", cut, fit
    return Setting(loaded, plan, name, " ".join(filter(None, about)))


def _dataset_like(paper: Paper, nodes: int, edges: int) -> str | None:
    """A user's own copy is known by its size, whatever its file is called."""
    alike = (name for name, each in DATASETS.items() if (each.nodes, each.edges) == (nodes, edges))
    return next((name for name in alike if name in paper.graphs), None)
