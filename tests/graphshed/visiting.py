"""What an address shows, without a browser."""

from functools import cached_property

import networkx as nx

from graphshed.analysis.study import reduction_of, rival_of, study_of
from graphshed.sources.source import Source, open_source
from graphshed.state.address import parted, view_at
from graphshed.state.view import View
from reducers.running import record
from reducers.steps import replay


class Visit:
    def __init__(self, address, **changes):
        self.address, (page, query) = address, parted(address)
        self.view = view = view_at(page, query | changes, View(Source("karate")))
        assert view.notices == ()
        self.loaded = open_source(view.lesson.example[1] if view.shows_example else view.wanted)
        self.result = reduction_of(self.loaded, view.method.algorithm, view.method.params)

    def but(self, **changes):
        return Visit(self.address, **changes)

    @cached_property
    def study(self):
        return study_of(self.loaded, self.result)

    @property
    def scores(self):
        return self.study.comparison.scores

    @property
    def shares(self):
        return self.study.comparison.shares

    @property
    def random(self):
        return self.study.baseline

    @property
    def rival(self):
        return rival_of(self.study, self.view.look["versus"])

    @cached_property
    def before(self):
        return self.result.original.to_networkx()

    @cached_property
    def after(self):
        return self.result.reduced.to_networkx()

    @cached_property
    def steps(self):
        return record(self.loaded.graph, self.view.method.algorithm, **self.view.method.params)[1]

    @property
    def step(self):
        return self.steps[self.view.lesson.step - 1]

    def frame(self, back=0):
        """The graph that the player draws."""
        labels = self.result.original.labels
        nodes, edges = replay(len(labels), self.steps[: self.view.lesson.step - back])
        graph = nx.empty_graph(labels[node] for node in nodes)
        graph.add_weighted_edges_from((labels[u], labels[v], w) for (u, v), w in edges.items())
        return graph

    def named(self, by_pair):
        """With keys such as "4–10", the lower node first."""
        labels = self.result.original.labels
        return {f"{labels[u]}–{labels[v]}": each for (u, v), each in by_pair.items()}


def saved(graph, *shortcuts):
    """The hops that they save over all pairs."""
    return nx.wiener_index(graph) - nx.wiener_index(nx.Graph([*graph.edges, *shortcuts]))


def crowding(result):
    """The mean hops from one shortcut's ends to another's, where the shortcuts are not there."""
    graph = result.original.to_networkx()
    new = list(nx.difference(result.reduced.to_networkx(), graph).edges)
    far = {end: nx.shortest_path_length(graph, end) for ends in new for end in ends}
    gaps = [
        min(far[a][c] + far[b][d], far[a][d] + far[b][c]) / 2
        for a, b in new
        for c, d in new
        if (a, b) != (c, d)
    ]
    return sum(gaps) / len(gaps)
