"""A view that was kept, with its title and note."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from graphs.layout import layout_key
from graphshed.drawing.look import PLACES
from graphshed.sources.source import DEFAULT_SAMPLE, File, Loaded, Source, open_source
from graphshed.state.address import WRITTEN_BY_BROWSER, joined, parted, query_of, view_at
from graphshed.state.own_results import OwnResults
from graphshed.state.view import THIS_RESULT, Details, View

PICTURE, SCORECARD, PLAYER = "picture", "scorecard", "player"


@dataclass(frozen=True)
class SavedView:
    """An address, and all that an address cannot carry."""

    address: str
    title: str = ""
    note: str = ""
    shows: str = PICTURE  # when presented: one of the three above, or the key of a plot
    file: File | None = None
    nodes: File | None = None
    results: tuple[File, ...] = ()
    moved: Mapping[str, tuple[float, float]] = field(default_factory=dict)  # how far, by label
    variants: tuple[str, ...] = ()  # the plots that are in their other form
    exact: bool = False
    checked: tuple[str, ...] = ()  # the questions about its file that were dismissed

    @staticmethod
    def of(view: View, loaded: Loaded, browser_address: str = "") -> "SavedView":
        """`loaded` is the graph that the page shows."""
        source = loaded.source.replace(in_link=False)
        query = query_of(view.replace(opening=None), replace(loaded, source=source), whole=True)
        page, written = parted(browser_address)
        query |= {
            x: written[x]
            for x in WRITTEN_BY_BROWSER.get(view.page, ())
            if x in written and page == view.page
        }
        results = (each.source.file for each in view.results.all if "results" in query)
        saved = SavedView(
            joined(view.page, query),
            shows=PLAYER if view.page == "learn" else PICTURE,
            file=source.file,
            nodes=source.nodes,
            results=tuple(filter(None, results)),
            checked=tuple(sorted(said for title, said in view.checked if title == source.title)),
        )
        if view.page != "explore":
            return saved
        layout = layout_key(loaded.graph, not PLACES.of(view.look))
        return replace(
            saved,
            moved=view.focus.moved if view.focus.key in ("", layout) else {},
            variants=tuple(sorted(view.details.variants)),
            exact=view.details.exact_for == view.result_key(loaded),
        )

    @property
    def files(self) -> tuple[File, ...]:
        return tuple(filter(None, (self.file, self.nodes, *self.results)))

    def replace(self, **changes: Any) -> "SavedView":
        return replace(self, **changes)

    def opened_from(self, current: View) -> View:
        """What a visitor at `current` comes to. Its graph is still to be read."""
        page, query = parted(self.address)
        own = Source(query.get("sample"), self.file, nodes=self.nodes)
        start = current.asking_for(own) if own.sample or own.file else current
        start = start.replace(results=OwnResults()) if self.results else start
        view = view_at(page, query, start, [Source(file=each) for each in self.results])
        if view.shows_example or view.opening is None:
            return view.replace(opening=current.opening)
        return view.replace(
            opening=replace(view.opening, is_confirmed=True),
            checked=view.checked | {(view.wanted.title, said) for said in self.checked},
            focus=replace(view.focus, moved=self.moved),
            details=Details(
                frozenset(self.variants), exact_for=THIS_RESULT if self.exact else None
            ),
        )

    def open(self) -> tuple[View, Loaded]:
        """With no visitor: the complete view, and the graph that it shows."""
        view = self.opened_from(View(Source(DEFAULT_SAMPLE)))
        loaded = open_source(view.lesson.example[1] if view.shows_example else view.wanted)
        return view.opened(loaded.source, True).for_graph(loaded), loaded
