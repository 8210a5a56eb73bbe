"""A view as a page's address, and back.

Streamlit's own `bind="query-params"` drops a bad value without a word, and puts display text in
the address. So the address is read and written here.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, cast, get_args
from urllib.parse import parse_qsl, urlencode, urlsplit

import sample_graphs
from graphs import Graph, InputError
from graphs.kernels.probabilities import METHODS
from graphs.kernels.projection import SIDES, WEIGHTINGS
from graphshed.drawing.look import look_query, read_look
from graphshed.sources.filters import Filters, conditions_in
from graphshed.sources.graph_link import fits_in_link, graph_in_link, link_for
from graphshed.sources.read_options import READ_OPTIONS, as_arguments
from graphshed.sources.source import Loaded, Source
from graphshed.state.focus_query import focus_query, read_focus, read_marks, zoom_in
from graphshed.state.lesson import LessonView, lesson_values
from graphshed.state.method import Method
from graphshed.state.own_results import OwnResults
from graphshed.state.parameters import CORE, HOPS, SIZE, read_values
from graphshed.state.sweep_settings import SweepSettings, first_algorithm, shared_method
from graphshed.state.view import Opening, Page, View
from reducers.parameters import Parameter
from sample_graphs.built_in import SAMPLES

Query = Mapping[str, str]

WRITTEN_BY_BROWSER = {"explore": ["zoom"], "learn": ["step", "zoom"]}  # by page
_NAMING_A_GRAPH = ("sample", "size", "upload", "edges", "graph", "project")
_NAMING_A_SWEEP = {"sweep", "algorithms", "variants", "low", "high", "at"}
_STEP = Parameter("step", "int", 1, "Step", "", 1)


def joined(page: Page, query: Query) -> str:
    """Relative to any page, so that it holds wherever the app is served."""
    return f"./{'' if page == 'explore' else page}?{urlencode(query)}"


def parted(address: str) -> tuple[Page, dict[str, str]]:
    parts = urlsplit(address)
    name = parts.path.rpartition("/")[2]
    page = cast(Page, name) if name in get_args(Page) else "explore"
    return page, dict(parse_qsl(parts.query, keep_blank_values=True))


def query_of(view: View, loaded: Loaded, whole: bool = False) -> dict[str, str]:
    """`loaded` is the graph that the page shows. What a form has not confirmed is left out.

    A `whole` one is for a file, and has the lists that are too long for a link.
    """
    if view.is_asking and view.opening and view.opening.source != view.source:
        return source_query(view.opening.source)
    query = source_query(loaded.source, loaded.reading.graph)
    if view.page == "compare" and view.experiment:
        query |= {"experiment": view.experiment} | ({"on": "own"} if view.experiment_on_own else {})
    elif view.page == "compare":
        query |= shared_method(view.method).query(whole) | view.sweep.query()
    elif view.page != "data":
        query |= view.method.query(whole)
    if view.page == "compare" or (view.page == "explore" and view.method.is_own):
        query |= view.results.query()
    if view.page != "learn":
        query |= look_query(view.look, loaded.graph, view.method.entry)
    if view.page == "explore":
        query |= focus_query(view.focus, view.marks)
    return query


def view_at(page: Page, query: Query, current: View, own: Iterable[Source] = ()) -> View:
    """The view that an address names. `own` are the visitor's uploads."""
    if not query:
        return current.on_page(page)
    view, notices = current.replace(page=page, sketch=None), list[str]()
    if page == "learn":
        view = view.replace(lesson=_read_lesson(query, notices))
        view = view.arriving(zoom_in(query, notices), view.lesson.step)
    if not view.shows_example:
        source = read_source(query, current.wanted, notices, own)
        opening = Opening(source, is_linked=page == "explore")
        view = view.replace(opening=opening, look=read_look(query, notices))
    if page == "explore":
        view = view.replace(focus=read_focus(query, notices), marks=read_marks(query, notices))
    if page == "data":
        view = view.with_method(replace(view.method, graph=None))
    elif page != "learn":
        default = first_algorithm(query if page == "compare" else {})
        linked = Method.read(query, notices, default)
        earlier = view.method.with_family(linked.entry.family).earlier
        view = view.with_method(replace(linked, earlier=earlier))
        if "results" in query:
            view = view.replace(results=OwnResults.read(query, notices, own))
    if page == "compare":
        sweep = SweepSettings.read(view.method.entry.family, query, notices)
        if _NAMING_A_SWEEP.isdisjoint(query):
            sweep = sweep.including(view.method)
        view = view.replace(sweep=sweep, experiment=query.get("experiment", "")[:80])
        view = view.replace(experiment_on_own=query.get("on") == "own")
    return view.replace(notices=tuple(notices))


def step_in(query: Query, notices: list[str]) -> int:
    return read_values(query, [_STEP], notices).get("step", 1)


def _read_lesson(query: Query, notices: list[str]) -> LessonView:
    method = Method.read(query, notices)
    if method.entry.objective is None:
        first = method.family.entries[0]
        notices.append(f"{method.entry.title} has no player, so this is {first.title}.")
        method = method.with_algorithm(first.name)
    named = {name: query[name] for name in _NAMING_A_GRAPH if name in query}
    values = method.values if named else {**lesson_values(method.entry), **method.values}
    lesson = LessonView(replace(method, values=values, is_chosen=True))
    own_graph = named not in ({}, source_query(lesson.example[1]))
    return replace(lesson, own_graph=own_graph, step=step_in(query, notices))


def source_query(source: Source, graph: Graph | None = None) -> dict[str, str]:
    """`graph` is the source's, as it was read. It is needed only for one that goes in the link."""
    query = {"upload": source.file.name} if source.file else {"sample": str(source.sample)}
    query |= dict(source.options)
    if source.in_link and graph is not None and fits_in_link(source):
        query = link_for(graph) or query
    prepared = {
        "size": source.size,
        "probabilities": source.probabilities,
        "project": source.project,
    }
    prepared |= {
        "weighting": source.project and source.weighting,
        "lengths": source.lengths and "yes",
    }
    return query | {k: str(v) for k, v in prepared.items() if v} | source.filters.query()


def read_source(
    query: Query, current: Source, notices: list[str], own: Iterable[Source] = ()
) -> Source:
    """The source that `query` names: a listed sample, one of the visitor's `own`, or its own."""
    try:
        in_link = graph_in_link(query)
    except InputError as error:
        notices.append(f"The link's graph was not opened. {error} This is {current.title}.")
        return current
    if in_link is not None:
        source = in_link
    elif "upload" in query:
        named = (each for each in (current, *own) if each.file and each.title == query["upload"])
        if (held := next(named, None)) is None:
            notices.append(
                f"This link was made with the file {query['upload'][:80]}, which this server does "
                f"not hold for you. Upload it to see the same view. This is {current.title}."
            )
            return current
        source = Source(file=held.file, nodes=held.nodes)
    elif "sample" not in query:
        return current
    elif query["sample"] in sample_graphs.names():
        nodes = current.nodes if current.sample == query["sample"] else None
        source = Source(query["sample"], nodes=nodes)
    else:
        notices.append(
            f"There is no sample {query['sample'][:80]!r} here, so this is {current.title}."
        )
        return current
    if source.sample in SAMPLES and SAMPLES[source.sample].size:
        source = source.replace(**read_values(query, [SIZE], notices))
    for name in READ_OPTIONS.keys() & query.keys():
        try:
            as_arguments({name: query[name]})
            source = source.with_options(**{name: query[name]})
        except InputError as error:
            notices.append(f"In the link, {error} It is guessed instead.")
    derived = Parameter("probabilities", "choice", None, "", "", choices=tuple(METHODS))
    side = Parameter("project", "choice", None, "", "", choices=SIDES)
    weighting = Parameter("weighting", "choice", None, "", "", choices=tuple(WEIGHTINGS))
    prepared = read_values(query, [derived, side, weighting], notices)
    lengths = query.get("lengths") == "yes"
    return source.replace(filters=_read_filters(query, notices), lengths=lengths, **prepared)


def _read_filters(query: Query, notices: list[str]) -> Filters:
    conditions: dict[str, Any] = {}
    for things in ("edges", "nodes"):
        try:
            conditions[things] = conditions_in(query, f"{things}_where")
        except InputError as error:
            notices.append(f"In the link, {error} The {things} are not filtered.")
    return Filters(
        neighbourhood=query.get("neighbourhood"),
        largest=query.get("largest") == "yes",
        **conditions,
        **read_values(query, [HOPS, CORE], notices),
    )
