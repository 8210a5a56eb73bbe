"""The view's settings. They are the View control's contents, and go in the page's address."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from types import MappingProxyType

from graphs import Graph
from graphs.kernels.ties import has_strengths
from graphs.layout import has_coordinates
from graphshed.drawing.columns import node_columns, own_looks
from graphshed.families import FAMILIES
from metrics.families import FAMILIES as MEASURES
from reducers import running
from reducers.catalogue import Algorithm

Look = Mapping[str, str]  # by name. A setting that is left out is at its default, ""
AS_USUAL: Look = MappingProxyType({})
DRAFT = "draft"  # in a look, it asks for a quick layout. It is no setting


@dataclass(frozen=True)
class Setting:
    name: str
    title: str
    choices: Mapping[str, str]  # value -> title
    local: bool = True  # whether the browser can apply it without the server
    open_ended: bool = False  # whether the graph or the algorithm adds choices

    def adding(self, choices: Mapping[str, str]) -> "Setting":
        return replace(self, choices={**self.choices, **choices})

    def only(self, *values: str) -> "Setting":
        return replace(self, choices={value: self.choices[value] for value in values})

    def of(self, look: Look) -> str:
        return look[self.name] if look.get(self.name) in self.choices else ""


_SWITCH = {"": "Yes", "no": "No"}
MODE = Setting(
    "view",
    "Mode",
    {
        "": "Side by side",
        "graph": "Side by side",
        "matrix": "Matrix",
        "difference": "Difference",
        "damage": "Damage",
        "physics": "Physics",
    },
)
ORDER = Setting("order", "Order", {"": "Community", "file": "The file's own"}, False, True)
DAMAGE = Setting(
    "damage",
    "Damage shows",
    {
        "": "Degree, and cut off",
        "degree": "Degree lost",
        "distance": "Distances grown",
        "connection": "Only who is cut off",
        "top": "Top nodes lost",
        "pagerank": "Fall in PageRank rank",
        "clustering": "Clustering lost",
        "community": "Community changed",
        "bridges": "Bridges lost",
        "strength": "Strength lost",
    },
    False,
)
_DAMAGE_TO = {
    "degrees": "degree",
    "distances": "distance",
    "connectivity": "connection",
    "top_nodes": "top",
    "clustering": "clustering",
    "communities": "community",
    "bridges": "bridges",
    "strength": "strength",
}
# By the scorecard's properties. `Scene.offers` says whether a result can be shown so.
WHERE_LOST: Mapping[str, Look] = MappingProxyType(
    {name: {MODE.name: "damage", DAMAGE.name: each} for name, each in _DAMAGE_TO.items()}
)
VERSUS = Setting("versus", "Left side", {"": "The original"}, False, True)
ARRANGE = Setting(
    "arrange",
    "Lay out",
    {
        "": "Automatically",
        "original": "Both as the original",
        "own": "Each its own way",
        "reduced": "Both as the result",
    },
    False,
)
PLACES = Setting("places", "Positions", {"": "The file's own", "ours": "By the edges"}, False)
COLOUR = Setting("colour", "Node colour", {"": "Community"}, False, True)
SIZE = Setting("node_size", "Node size", {"": "Automatic", "equal": "All the same"}, False, True)
LABEL = Setting("node_label", "Node label", {"": "Name"}, False, True)
LABEL_COUNT = Setting(
    "labels", "Labels", {"": "A few", "0": "None", "5": "5", "25": "25", "all": "All that fit"}
)
WIDTHS = Setting("widths", "Edge width by value", _SWITCH)
DROPPED = Setting("dropped", "Show dropped edges", _SWITCH)
ALONE = Setting("alone", "Show nodes left alone", _SWITCH)
SETTINGS = (
    *(MODE, ORDER, DAMAGE, VERSUS, ARRANGE, PLACES, COLOUR, SIZE, LABEL),
    *(LABEL_COUNT, WIDTHS, DROPPED, ALONE),
)


def density(graph: Graph) -> float:
    return graph.m * (1 if graph.directed else 2) / max(graph.n * (graph.n - 1), 1)


def starts_as_matrix(graph: Graph) -> bool:
    """With half of all pairs joined, all but a small graph draws as a blob."""
    return graph.n >= 30 and density(graph) >= 0.5


def modes(graph: Graph, *more: str, drawn: str = "Side by side") -> Setting:
    """The graph and its matrix, of which the one that it starts as is the default; and `more`."""
    pair = (("graph", ""), ("", "matrix"))[not starts_as_matrix(graph)]
    both = dict(zip(pair, (drawn, "Matrix"), strict=True))
    return replace(MODE, choices=both | dict(MODE.only(*more).choices))


def graph_settings(graph: Graph) -> dict[str, Setting]:
    """Those that one graph has, with the choices that it offers."""
    columns = node_columns(graph)
    titles = {name: column.title for name, column in columns.items()}
    numbers = {name: titles[name] for name in titles if columns[name].is_number}
    colours, sizes = ({"file": "The file's own"} if own else {} for own in own_looks(graph))
    settings = (
        modes(graph, drawn="Graph"),
        ORDER.adding(titles),
        PLACES if has_coordinates(graph) else None,
        COLOUR.adding(colours | titles),
        SIZE.adding(sizes | numbers),
        LABEL.adding(titles),
        LABEL_COUNT,
        WIDTHS if has_strengths(graph) else None,
    )
    return {each.name: each for each in settings if each}


def result_settings(graph: Graph, entry: Algorithm) -> dict[str, Setting]:
    """Those that an algorithm's result adds."""
    rivals = {
        each.name: each.title
        for each in running.FAMILIES[entry.family].entries
        if each.name != entry.name and (not each.listed_for or each.listed_for(graph))
    }
    settings = [modes(graph, "difference", "physics"), VERSUS.adding(rivals)]
    if FAMILIES[entry.family].drops_edges:
        settings += [modes(graph, "difference", "damage", "physics"), ARRANGE, DROPPED, ALONE]
        settings.append(_damage_setting(graph, entry.family))
    return {each.name: each for each in settings}


def _damage_setting(graph: Graph, family: str) -> Setting:
    """A family adds the measures of the properties that it is judged on."""
    judged = {_DAMAGE_TO.get(each.name) for each in MEASURES[family].properties}
    if not has_strengths(graph):
        judged -= {"strength"}
    if graph.meaning == "probability":  # a node's distances differ from world to world
        judged -= {"distance"}
    judged |= {"", "connection", "pagerank", "clustering"}
    return DAMAGE.only(*(each for each in DAMAGE.choices if each in judged))


def read_look(query: Mapping[str, str], notices: list[str]) -> dict[str, str]:
    look: dict[str, str] = {}
    for each in SETTINGS:
        if (value := query.get(each.name, "")) in each.choices or each.open_ended:
            look |= {each.name: value} if value else {}
        else:
            allowed = ", ".join(filter(None, each.choices))
            notices.append(f"In the link, {each.name} must be one of {allowed}. It is left out.")
    return look


def look_query(look: Look, graph: Graph, entry: Algorithm) -> dict[str, str]:
    """Less what this graph and this algorithm do not offer."""
    offered = graph_settings(graph) | result_settings(graph, entry)
    return {name: look[name] for name, each in offered.items() if each.of(look)}
