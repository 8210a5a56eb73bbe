"""What one visitor has chosen, and its mirror in the page address.

Streamlit's own `bind="query-params"` drops a bad value without a word, and puts display text in
the address. So the address is read and written here.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from graphs import InputError
from graphshed.analysis.default_method import start_for
from graphshed.drawing.look import look_query, read_look
from graphshed.drawing.viewing import Viewing
from graphshed.server.launch import opening_source
from graphshed.sources.sketch import Sketch
from graphshed.sources.source import DEFAULT_SAMPLE, Loaded, Source, open_chosen, open_source
from graphshed.sources.uploads import Uploads
from graphshed.state.address import read_source, source_query
from graphshed.state.method import Choice
from graphshed.ui import text

COOKIE = "graphshed_visitor"


@dataclass
class Session:
    shelf: Uploads
    wanted: Source = field(default_factory=opening_source)
    loaded: Loaded | None = None  # the last source that could be read
    failure: tuple[Source, InputError] | None = None
    choice: Choice = field(default_factory=Choice)
    viewing: Viewing = field(default_factory=Viewing)
    notices: list[str] = field(default_factory=list)
    memory: dict[str, Any] = field(default_factory=dict)  # each page's own things, by name
    page: str = ""
    sketch: Sketch | None = None

    def want(self, source: Source) -> None:
        self.wanted = source

    def choose(self, source: Source) -> None:
        """Want a graph afresh. Unlike a link, this lets its file settle the direction."""
        self.wanted = self.memory["chosen"] = source

    def graph(self) -> Loaded:
        """The wanted graph; if it cannot be read, the one before it, with `failure` set."""
        if self.failure and self.failure[0] != self.wanted:
            self.failure = None
        if not self.failure and (self.loaded is None or self.loaded.source != self.wanted):
            try:
                is_new = self.memory.get("chosen") is self.wanted
                loaded = (open_chosen if is_new else open_source)(self.wanted)
                self._take(loaded)
                self.wanted = loaded.source
                self.memory.pop("chosen", None)
            except InputError as error:
                self.failure = (self.wanted, error.with_traceback(None))
        self.loaded = self.loaded or open_source(Source(DEFAULT_SAMPLE))
        if self.loaded.source.file is not None:
            self.shelf.put(self.loaded.source)
        return self.loaded

    def _take(self, loaded: Loaded) -> None:
        linked = self.memory.pop("linked", None) == loaded.source
        if (
            self.loaded
            and self.loaded.graph.labels != loaded.graph.labels
            and not linked
            and not self.sketch
        ):
            self.choice.forget_graph()
            self.viewing.select()
        # A link to a sample that names no algorithm has always meant CRR.
        if not self.choice.is_chosen and (not linked or not loaded.source.keeps_landing):
            self.choice.suit(start_for(loaded.graph) if loaded.source.is_own else None)
        self.loaded = loaded

    def new_address(self, page: str) -> dict[str, str] | None:
        """The address on arriving at a page, by a link or by the browser's back button.

        Within a page the session leads, since the browser's copy may be a moment behind.
        """
        arrived, self.page = page != self.page, page
        if arrived:
            self.notices = []
        return st.query_params.to_dict() if arrived else None

    def follow_source(self, query: Mapping[str, str]) -> None:
        is_open = (
            self.loaded and self.loaded.source.in_link and self.address().items() <= query.items()
        )
        if not is_open:
            self.wanted = read_source(query, self.wanted, self.notices, self.shelf.sources)
        self.memory["linked"] = self.wanted
        self.viewing.look = read_look(query, self.notices)

    def address(self, loaded: Loaded | None = None) -> dict[str, str]:
        loaded = loaded or self.graph()
        return source_query(loaded.source, loaded.reading.graph)

    def write_address(self, rest: Mapping[str, str], loaded: Loaded | None = None) -> None:
        """`loaded` is given by a page that has no twin view, and may show a graph of its own."""
        query = self.address(loaded) | dict(rest)
        if loaded is None:
            query |= look_query(self.viewing.look, self.graph().graph)
        if query != st.query_params.to_dict():
            st.query_params.from_dict(query)

    def show_notices(self) -> None:
        for message in self.notices:
            text.notice(message, "warning")


def session() -> Session:
    if "session" not in st.session_state:
        st.session_state["session"] = Session(Uploads.of(st.context.cookies.get(COOKIE)))
    return st.session_state["session"]
