"""What is selected, marked and zoomed to in the drawing, as part of an address."""

import math
from collections.abc import Mapping
from typing import Any

from graphshed.drawing.focus import Focus, Zoom
from graphshed.drawing.marks import Marks
from graphshed.state.parameters import read_values, to_text
from reducers.parameters import Parameter

_EDGE = Parameter("edge", "labels", (), "", "")
_MARKS = {  # by their names in `Marks`
    "path": Parameter("path", "labels", (), "", ""),
    "shortcut": Parameter("shortcut", "int", 0, "", ""),
    "tried": Parameter("tried", "labels", (), "", ""),
    "other_candidates": Parameter("other_candidates", "bool", False, "", ""),
    "world": Parameter("world", "int", 0, "", ""),
}


def focus_query(focus: Focus, marks: Marks) -> dict[str, str]:
    """Without the zoom, which the browser writes."""
    values: dict[str, Any] = {name: getattr(marks, name) for name in _MARKS}
    values |= {"edge": focus.edge, "tried": marks.is_trying and marks.tried}
    query = {name: to_text(value) for name, value in values.items() if value}
    if len(focus.nodes) == 1:
        return query | {"node": focus.nodes[0]}
    return query | ({"find": focus.search} if focus.nodes and focus.search else {})


def read_focus(query: Mapping[str, str], notices: list[str]) -> Focus:
    ends = read_values(query, [_EDGE], notices).get("edge", ())
    return Focus(
        nodes=(query["node"],) if "node" in query else (),
        edge=ends if len(ends) == 2 else None,
        search=query.get("find", ""),
        zoom=zoom_in(query, notices),
    )


def read_marks(query: Mapping[str, str], notices: list[str]) -> Marks:
    values = read_values(query, _MARKS.values(), notices)
    return Marks(**values, is_trying="tried" in values)


def zoom_in(query: Mapping[str, str], notices: list[str]) -> Zoom:
    if "zoom" not in query:
        return Zoom()
    try:
        x, y, factor = map(float, query["zoom"].split("_"))
        if math.isfinite(x + y) and 0 < factor <= 5000:
            return Zoom(x, y, factor)
    except ValueError:
        pass
    notices.append("In the link, zoom must be like 0.1_-0.2_3, so the whole graph is shown.")
    return Zoom()
