"""A list of saved views, such as a lecture."""

from dataclasses import dataclass, replace

from graphs import InputError
from graphs.runtime.memo import size_of
from graphshed.sources.source import File
from graphshed.state.saved_view import SavedView

MOST_VIEWS = 100
LONGEST_TITLE, LONGEST_NOTE = 120, 2000


@dataclass(frozen=True)
class Project:
    title: str = ""
    views: tuple[SavedView, ...] = ()
    current: SavedView | None = None  # in a file, what was on the screen when it was saved

    @property
    def every_view(self) -> tuple[SavedView, ...]:
        return (*self.views, self.current) if self.current else self.views

    @property
    def files(self) -> list[File]:
        """Each of them once."""
        return list(dict.fromkeys(file for view in self.every_view for file in view.files))

    @property
    def nbytes(self) -> int:
        texts = sum(
            len(view.address) + len(view.note) + 80 * len(view.moved) for view in self.views
        )
        return texts + sum(size_of(file.contents) for file in self.files)

    def adding(self, *views: SavedView) -> "Project":
        if len(self.views) + len(views) > MOST_VIEWS:
            raise InputError(f"The list holds {MOST_VIEWS} views at most. Remove some first.")
        return replace(self, views=(*self.views, *views))

    def joined_by(self, other: "Project") -> "Project":
        """The other's views follow these, less any that are here already."""
        joined = self.adding(*(view for view in other.views if view not in self.views))
        return replace(joined, title=(self.views and self.title) or other.title)

    def with_view(self, place: int, view: SavedView) -> "Project":
        return replace(self, views=(*self.views[:place], view, *self.views[place + 1 :]))

    def without(self, place: int) -> "Project":
        return replace(self, views=(*self.views[:place], *self.views[place + 1 :]))

    def inserting(self, place: int, view: SavedView) -> "Project":
        others = self.adding(view).views[:-1]
        return replace(self, views=(*others[:place], view, *others[place:]))

    def moving(self, place: int, to: int) -> "Project":
        return self.without(place).inserting(max(to, 0), self.views[place])
