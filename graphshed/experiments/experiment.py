"""What an experiment and a paper are made of."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from graphshed.analysis.plan import Plan, Variant
from graphshed.experiments.claims import Claim
from graphshed.sources.source import Loaded, Source

# For each variant, a figure at each value of the plan.
Figures = Mapping[Variant, Sequence[float | None]]


@dataclass(frozen=True, eq=False)
class Experiment:
    name: str
    title: str
    where: str  # in the paper
    about: str
    plan: Plan
    claims: tuple[Claim, ...]
    # The paper's figures for the plan's first score, by the name of the graph.
    printed: Mapping[str, Figures] = field(default_factory=dict)
    notes: tuple[str, ...] = ()  # where our way differs from the paper's
    # The plan for a given graph, and what there is to say of the fit.
    fit: Callable[[Plan, Loaded], tuple[Plan, str]] = lambda plan, loaded: (plan, "")
    most_nodes: int | None = None  # a larger graph is cut down to this

    def claims_on(self, papers_graph: str | None) -> list[Claim]:
        return [each for each in self.claims if not each.on or papers_graph in each.on]


@dataclass(frozen=True, eq=False)
class Paper:
    title: str
    citation: str
    experiments: tuple[Experiment, ...]
    graphs: tuple[str, ...]  # downloads or samples to run on. The first is the usual one
    stand_in: Source  # for a download that has not been made
    lacking: str = ""  # which graphs the paper used, if `graphs` are not they
