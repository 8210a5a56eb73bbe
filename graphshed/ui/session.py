"""One visitor: their view, and the work that was done for it."""

import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from graphs import InputError
from graphs.formats.reading import TableError
from graphs.wording import counted
from graphshed.analysis.study import Study
from graphshed.analysis.sweep import Logbook
from graphshed.frontend.messages import Place, Slide
from graphshed.reporting.file_names import file_stem
from graphshed.reporting.findings import Findings
from graphshed.server.launch import opening_source
from graphshed.sources.answers import Answers
from graphshed.sources.source import DEFAULT_SAMPLE, File, Loaded, Source, open_chosen, open_source
from graphshed.sources.uploads import Uploads
from graphshed.state.history import History
from graphshed.state.project import Project
from graphshed.state.project_file import read_project
from graphshed.state.saved_view import SavedView
from graphshed.state.view import Change, News, Opening, Page, View

COOKIE = "graphshed_visitor"


@dataclass(frozen=True)
class Control:
    """A widget as the browser has it."""

    key: str
    form: str  # its label, options and bounds
    value: Any
    put: Callable[[View, Any], View]


@dataclass
class Session:
    """A run that was abandoned lives on for a moment beside the next, so changes take a lock."""

    uploads: Uploads
    view: View
    history: History = field(default_factory=History)
    answers: Answers = field(default_factory=Answers)
    lock: threading.RLock = field(default_factory=threading.RLock)
    controls: dict[str, Control] = field(default_factory=dict)  # by name
    widgets_made: int = 0
    # The numbers of the browser's latest events that have been applied.
    visit: float | None = None
    twin_turn: float = 0
    table_edit: float = 0
    view_edit: float = 0
    page: Page | None = None  # that Streamlit ran last
    own_project: Project = field(default_factory=Project)  # see `project`
    removed: tuple[int, SavedView] | None = None  # the one just removed, and its place
    presented: Project | None = None
    slides: list[Slide] = field(default_factory=list)  # of that
    # The latest results are kept here, in case they are too large for the cache.
    loaded: Loaded | None = None
    study: tuple[Hashable, Study] | None = None
    place: Place | None = None  # of the result that Explore is drawing
    logbooks: dict[str, Logbook] = field(default_factory=dict)  # of Compare, by the graph's key
    findings: Findings | None = None  # its latest
    stopped: Hashable = None  # the work there that the visitor has stopped
    refused: tuple[Opening, InputError] | None = None
    long_work_allowed: set[Hashable] = field(default_factory=set)
    # A large graph is shown in stages. These are the keys of what has passed each.
    drawn_alone: str = ""
    scored: str = ""
    sharpened: str = ""

    def update(self, change: Change) -> None:
        with self.lock:
            self.view = change(self.view)

    def update_slowly(self, change: Change) -> None:
        """For a change that takes work. It is dropped if the visitor has moved on meanwhile."""
        after = change(before := self.view)
        self.update(lambda view: after if view is before else view)

    @property
    def failure(self) -> InputError | None:
        """Why the graph that was asked for is not the open one."""
        return self.refused[1] if self.refused and self.refused[0] is self.view.opening else None

    @property
    def project(self) -> Project:
        """It is held with the uploads too, so that a reload and another tab find it."""
        return self.uploads.held("project") or self.own_project

    @project.setter
    def project(self, project: Project) -> None:
        self.own_project = project
        self.uploads.hold("project", project)

    def go_to_saved(self, saved: SavedView) -> None:
        with self.lock:
            self.history.go_to("")
            self.view = saved.opened_from(self.view)

    def open_project(self, file: File) -> None:
        """Its views join any that the visitor has, and the page goes to where it was saved."""
        try:
            project = read_project(file)
            self.project = self.project.joined_by(project)
            if project.every_view:
                self.go_to_saved(project.current or project.views[0])
            said: str = News(
                f"{file.name} is open. {_where_views_are(project, self.project)}".strip()
            )
        except InputError as refusal:
            said = f"{file.name} was not opened. {refusal}"
        self.update(lambda view: view.replace(notices=(said, *view.notices)))

    def file_stem(self, *parts: str) -> str:
        """For a download from this page: the graph's name, any one method's, and the parts."""
        view = self.view
        method = view.method.entry.name if view.page == "explore" else ""
        return file_stem(view.source, method, *parts)

    def open_graph(self) -> None:
        """Make `loaded` the graph that was asked for. If that must wait, it is the one before."""
        if self.view.opening and not (self.failure or self.view.is_asking):
            self.refused = None
            self.update_slowly(self._opened)
        if self.loaded is None or self.loaded.source != self.view.source:
            self.update_slowly(self._reopened)
        view = self.view
        if (loaded := self.loaded) is not None and not view.is_asking:
            self.update_slowly(lambda view: view.for_graph(loaded))
        for result in reversed(self.view.results.all):
            if result.source.file and result.source not in self.uploads.sources:
                self.uploads.put(result.source)
        if (shown := view.opening.source if view.opening and view.is_asking else view.source).file:
            self.uploads.put(shown)

    def _opened(self, view: View) -> View:
        if (opening := view.opening) is None:
            return view
        try:
            loaded = (open_chosen if opening.is_new else open_source)(opening.source)
        except InputError as error:
            if isinstance(error, TableError):
                view = self._asking(view, opening)
            if view.opening:
                self.refused = view.opening, error.with_traceback(None)
            return view
        if loaded.reading.is_guess and not opening.is_confirmed:
            return self._asking(view, opening)
        if opening.is_confirmed:
            self.answers.remember(loaded.source)
        before, self.loaded = self.loaded, loaded
        return view.opened(loaded.source, not before or before.graph.labels == loaded.graph.labels)

    def _asking(self, view: View, opening: Opening) -> View:
        """The form, unless it has been filled in for these headings already."""
        if opening.is_new and (answer := self.answers.applied(opening.source)):
            source, title = answer
            answered = self._opened(view.asking_for(source))
            said = f"This table is read as {title} was, since its headings are the same."
            if answered.opening is None:
                return answered.replace(notices=(News(said),))
        return view.with_draft(opening.source)

    def _reopened(self, view: View) -> View:
        try:
            self.loaded = open_source(view.source)
            return view
        except InputError as error:  # its file has changed or gone since
            self.loaded = open_source(Source(DEFAULT_SAMPLE))
            notice = f"{view.source.title} can no longer be opened. {error.cause}"
            return view.opened(self.loaded.source, False).replace(notices=(notice,))


def _where_views_are(opened: Project, joined: Project) -> str:
    if not opened.views:
        return ""
    after = ", after your own" if joined.views[0] != opened.views[0] else ""
    return f"Its {counted(len(opened.views), 'view')} can be found under Views{after}."


def session() -> Session:
    if "session" not in st.session_state:
        uploads = Uploads.of(st.context.cookies.get(COOKIE))
        st.session_state["session"] = Session(
            uploads, View(Source(DEFAULT_SAMPLE)).asking_for(opening_source())
        )
    return st.session_state["session"]
