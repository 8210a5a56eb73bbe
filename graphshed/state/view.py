"""The view: one immutable value for all that is on the screen.

Widgets, the address, the picture and Copy as code are made from it. A control sends a `Change`,
and never keeps a copy of its own.
"""

import dataclasses
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from graphs import Reduction
from graphshed.analysis.study import reduction_key, reduction_of
from graphshed.drawing.focus import Focus, Zoom
from graphshed.drawing.look import Look
from graphshed.drawing.marks import Marks
from graphshed.sources.sketch import Sketch
from graphshed.sources.source import Loaded, Source
from graphshed.state.lesson import LessonView
from graphshed.state.method import Method
from graphshed.state.own_results import OwnResults
from graphshed.state.sweep_settings import SweepSettings

Page = Literal["explore", "data", "compare", "learn"]
Change = Callable[["View"], "View"]
ALL_EXPERIMENTS = "all"
THIS_RESULT = "this"  # stands for a result's key, until its graph is open


class News(str):
    """A notice that is no warning."""


@dataclass(frozen=True, eq=False)
class Opening:
    """A graph that was asked for. The open one stays until this has been read."""

    source: Source
    is_new: bool = False  # just chosen, and so to follow the direction that its file declares
    draft: Source | None = None  # while the form asks how to read it, what the form holds
    is_confirmed: bool = False
    is_linked: bool = False  # whether the view's focus and marks are about this graph already


@dataclass(frozen=True)
class Details:
    """What is shown under the drawing, and how a result is saved."""

    variants: frozenset[str] = frozenset()  # the plots that are in their other form
    measures: tuple[str, ...] = ()  # those that run on demand, by title
    top_percent: int = 10
    exact_for: Hashable = None  # the key of the reduction whose scores are not to be sampled
    better_for: Hashable = None  # that of the one for which a better method was asked
    as_listed: bool = True
    # By the graph's own extension and `as_listed`, the extension that was picked.
    formats: Mapping[tuple[str | None, bool], str] = field(default_factory=dict)


@dataclass(frozen=True)
class View:
    source: Source  # of the open graph
    page: Page = "explore"
    opening: Opening | None = None
    sketch: Sketch | None = None
    own_method: Method = field(default_factory=Method)  # on every page but Learn
    lesson: LessonView = field(default_factory=LessonView.first)
    results: OwnResults = field(default_factory=OwnResults)
    look: Look = field(default_factory=dict)
    focus: Focus = field(default_factory=Focus)
    marks: Marks = field(default_factory=Marks)
    details: Details = field(default_factory=Details)
    sweep: SweepSettings = field(default_factory=lambda: SweepSettings.usual("shedding"))
    experiment: str = ""  # that of a paper, which Compare then shows instead
    experiment_on_own: bool = False  # whether it runs on the open graph, and not the paper's
    notices: tuple[str, ...] = ()  # until the next change
    checked: frozenset[tuple[str, str]] = frozenset()  # doubts that were dismissed, by graph
    filter_by: tuple[str, str] | None = None  # in the Filter menu: "edges" or "nodes", and a name
    pasted_table: str = ""
    pasted_pairs: tuple[object, str] = ((), "")  # a list of candidates, and how it was typed
    typed_variants: tuple[object, str] = ((), "")  # likewise

    @property
    def method(self) -> Method:
        """The one that this page shows."""
        return self.lesson.method if self.page == "learn" else self.own_method

    @property
    def wanted(self) -> Source:
        return (self.opening.draft or self.opening.source) if self.opening else self.source

    @property
    def is_asking(self) -> bool:
        """Whether the form is waiting to be confirmed, so that there is nothing to score."""
        return bool(self.opening and self.opening.draft) and not self.shows_example

    @property
    def shows_example(self) -> bool:
        """Whether the page shows a lesson's example, and not the open graph."""
        return self.page == "learn" and not self.lesson.own_graph

    def replace(self, **changes: Any) -> "View":
        return dataclasses.replace(self, **changes)

    def with_marks(self, **changes: Any) -> "View":
        return self.replace(marks=replace(self.marks, **changes))

    def with_details(self, **changes: Any) -> "View":
        return self.replace(details=replace(self.details, **changes))

    def with_sweep(self, **changes: Any) -> "View":
        return self.replace(sweep=replace(self.sweep, **changes))

    def with_look(self, changes: Look) -> "View":
        return self.replace(look={k: v for k, v in {**self.look, **changes}.items() if v})

    def selecting(self, *nodes: str, edge: tuple[str, str] | None = None) -> "View":
        return self.replace(focus=self.focus.selecting(*nodes, edge=edge))

    def with_method(self, method: Method) -> "View":
        if self.page != "learn":
            return self.replace(own_method=method)
        return self.replace(lesson=self.lesson.with_method(method))

    def with_values(self, **changes: Any) -> "View":
        return self.with_method(self.method.with_values(**changes))

    def with_algorithm(self, algorithm: str, **values: Any) -> "View":
        return self.with_method(self.method.with_algorithm(algorithm).with_values(**values))

    def with_family(self, family: str) -> "View":
        if self.page == "learn":
            return self.with_method(self.lesson.with_family(family).method)
        return self.with_method(self.method.with_family(family))

    def with_results(self, results: OwnResults) -> "View":
        """The first of them is shown, in place of the method's result."""
        return self.replace(results=results, own_method=replace(self.own_method, is_own=True))

    def result_key(self, loaded: Loaded) -> Hashable:
        if self.method.is_own:
            return loaded.key, repr(self.results.shown)
        return reduction_key(loaded, self.method.algorithm, self.method.params)

    def result(self, loaded: Loaded) -> Reduction:
        if self.method.is_own and self.results.shown:
            return self.results.shown.paired(loaded)
        return reduction_of(loaded, self.method.algorithm, self.method.params)

    def past_arrival(self) -> "View":
        """Without what held only for the link that the visitor came by."""
        return self.arriving(None, 1).replace(notices=())

    def arriving(self, zoom: Zoom | None, step: int) -> "View":
        return self.replace(
            focus=replace(self.focus, zoom=zoom), lesson=replace(self.lesson, step=step)
        )

    def on_page(self, page: Page) -> "View":
        view = self.past_arrival().replace(page=page)
        if page == "compare":
            view = view._with_sweep_of_family()
            return view.replace(sweep=view.sweep.including(view.method), experiment="")
        return view.replace(sketch=None) if view.shows_example else view

    def asking_for(self, source: Source, is_new: bool = False) -> "View":
        return self.replace(opening=Opening(source, is_new))

    def with_draft(self, draft: Source) -> "View":
        opening = self.opening or Opening(self.source)
        return self.replace(opening=replace(opening, draft=draft, is_confirmed=False))

    def with_source(self, **changes: Any) -> "View":
        """The open graph, prepared or shared in another way."""
        return self.asking_for(self.source.replace(**changes))

    def with_filters(self, **changes: Any) -> "View":
        return self.asking_for(self.source.with_filters(**changes))

    def opened(self, source: Source, has_same_nodes: bool) -> "View":
        sketch = self.sketch if self.sketch and self.sketch.is_of(source) else None
        view = self.replace(source=source, opening=None, sketch=sketch)
        if has_same_nodes or (self.opening and self.opening.is_linked):
            return view
        return view.replace(
            focus=Focus(zoom=self.focus.zoom, width=self.focus.width), marks=Marks()
        )

    def for_graph(self, loaded: Loaded) -> "View":
        """With the method and the sweep made to suit the graph that the page shows."""
        if self.shows_example:
            return self
        view = self.with_method(self.method.for_graph(loaded))
        view = view.replace(focus=view.focus.for_graph(loaded.graph))
        if self.page in ("explore", "compare"):
            view = view._with_results_for(loaded)
        if view.details.exact_for == THIS_RESULT:
            view = view.with_details(exact_for=view.result_key(loaded))
        if self.page != "compare":
            return view
        view = view._with_sweep_of_family()
        view = view.with_sweep(at=None) if view.method.is_own else view
        return view.replace(sweep=view.sweep.within(loaded.graph, view.method))

    def _with_results_for(self, loaded: Loaded) -> "View":
        results, method = self.results.for_graph(loaded), self.method
        if method.is_own and self.results.all and not results.all:
            method = Method().for_graph(loaded)
        paired = results.shown.outcome(loaded) if method.is_own and results.shown else None
        if isinstance(paired, Reduction):
            method = replace(method.with_family(paired.family), is_own=True)
        return self.replace(results=results).with_method(method)

    def _with_sweep_of_family(self) -> "View":
        if (family := self.method.entry.family) == self.sweep.family:
            return self
        return self.replace(sweep=SweepSettings.usual(family))
