"""`graphshed.show`."""

import html
from dataclasses import dataclass

from graphs import InputError, Reduction
from graphs.formats.reading import Reading
from graphshed.choosing.source import Loaded, Source
from graphshed.study import study
from graphshed.telling.report import report


@dataclass(frozen=True, repr=False)
class Shown:
    page: str

    def __repr__(self) -> str:
        return "<GraphShed view. It shows as the last line of a notebook's cell>"

    def _repr_html_(self) -> str:
        """A frame of its own, so that nothing in it meets the notebook or another view."""
        style = "width: 100%; height: 1500px; border: 0"
        return (
            f'<iframe title="GraphShed" style="{style}" srcdoc="{html.escape(self.page)}"></iframe>'
        )


def show(reduction: Reduction) -> Shown:
    """The twin view, scorecard and plots of a reduction, for a notebook. It works offline."""
    if not isinstance(reduction, Reduction):
        raise InputError("show takes the result of reduce, as in show(reduce(graph, 'crr')).")
    graph = reduction.original
    source = Source(graph.name or "Your graph")
    loaded = Loaded(source, Reading(graph, "Python"), graph, repr(hash(graph.labels)))
    return Shown(report(study(loaded, reduction), brief=True).decode())
