"""Where a visitor is on the Learn page."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from graphshed.families import FAMILIES
from graphshed.sources.source import Source, open_source
from graphshed.state.method import LANDING, Method
from reducers import ALGORITHMS
from reducers.catalogue import Algorithm


@dataclass(frozen=True)
class LessonView:
    """It has a method of its own, so that a lesson does not disturb Explore."""

    method: Method
    own_graph: bool = False  # whether it is played on the open graph, and not on its example
    step: int = 1  # that the player starts at

    @staticmethod
    def first(algorithm: str = LANDING, own_graph: bool = False) -> "LessonView":
        values = {} if own_graph else lesson_values(ALGORITHMS[algorithm])
        return LessonView(Method(algorithm, values, is_chosen=True), own_graph)

    @property
    def example(self) -> tuple[str, Source]:
        """The first of the lesson's examples that the algorithm is listed for, with its title."""
        entry = self.method.entry
        lesson = FAMILIES[entry.family].lesson.of(entry.name)
        for title, source in {lesson.example_title: lesson.example, **lesson.others}.items():
            if entry.listed_for is None or entry.listed_for(open_source(source).graph):
                return title, source
        return lesson.example_title, lesson.example

    def with_family(self, family: str) -> "LessonView":
        values = {} if self.own_graph else FAMILIES[family].lesson.params
        return replace(self, method=self.method.with_family(family, values))

    def with_method(self, method: Method) -> "LessonView":
        """An algorithm with another lesson starts with the values that suit that one's example."""
        was, now = self.method.entry, method.entry
        is_other_lesson = was.family == now.family and lesson_values(was) != lesson_values(now)
        if is_other_lesson and not self.own_graph:
            method = method.with_values(**lesson_values(now))
        return replace(self, method=method)


def lesson_values(entry: Algorithm) -> Mapping[str, object]:
    return FAMILIES[entry.family].lesson.of(entry.name).params
