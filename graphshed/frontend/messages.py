"""What Python and the browser's modules send each other.

mypy checks one side against these, and tsc the other against messages.d.ts, which
`python -m docs.generate` writes from them.
"""

from typing import Any, TypedDict


class Address(TypedDict):
    """The view on the screen, for the address bar."""

    address: str
    entry: str  # a new name starts a new entry in the history
    visit: float  # the number of the latest visit that the server has followed
    keeps: list[str]  # parameters that the page's scripts write themselves


class Visit(TypedDict):
    """The visitor went Back or Forward, or followed a link."""

    number: float
    entry: str  # empty for a link
    address: str


class Page(TypedDict):
    """What every page needs from the server."""

    cookie: str
    libraries: dict[str, str]  # where to fetch each large script


class Place(TypedDict):
    """Which result something on Explore describes."""

    series: str  # the same for results that differ only in p
    p: float | None


class Coming(TypedDict):
    """What a run of Explore is going to show."""

    place: Place
    answers: str  # with a new name, the stops' answers no longer hold


class Scorecard(TypedDict):
    """The cards that come first, and the properties whose losses the picture can show."""

    place: Place
    html: str
    offered: list[str]
    shown: str  # empty if none is


class Verdict(TypedDict):
    """The sentence, and the cards once they are all there."""

    place: Place
    sentence: str
    scorecard: str


class Chart(TypedDict):
    key: str
    title: str
    caption: str
    figure: str  # Plotly's, as JSON


class Answer(TypedDict):
    """What goes with the picture at a stop of the slider."""

    sentence: str | None
    scorecard: str
    charts: list[Chart]


class StopsWanted(TypedDict):
    """The stops that the browser has, and where it needs more."""

    name: str  # of the answers
    number: float
    near: int
    isResting: bool  # whether the thumb is, there
    isAhead: bool  # whether to work out answers at other stops too
    kept: list[int]
    answers: list[int]


class StopsSent(TypedDict):
    kept: dict[str, str]  # packed bits in base 64; empty if they do not tell all
    answers: dict[str, Answer | None]  # None where the method refuses
    areAll: bool  # that were wanted


class Drawn(TypedDict):
    """What a run of Explore has shown, with any stops that were wanted since."""

    place: Place
    answers: str  # empty if it has no stops
    number: float  # of the request
    stops: StopsSent | None


class Choice(TypedDict):
    name: str
    title: str


class TableKind(TypedDict):
    name: str
    title: str
    help: str


class TableColumn(TypedDict):
    name: str
    cells: list[str]
    role: str  # empty if it has none
    roles: list[Choice]  # that it can be given


class Table(TypedDict):
    """The first rows of a table, and how it is read."""

    kinds: list[TableKind]
    kind: str
    columns: list[TableColumn]
    edit: float  # the number of the latest edit that the server has applied


class TableEdit(TypedDict):
    """A choice of kind, or else of a column's role."""

    number: float
    kind: str
    column: str
    role: str


class MatrixGroup(TypedDict):
    """Rows that lie together: a community, or the nodes with one value."""

    start: int
    size: int
    name: str
    others: int  # if it is named after one of its nodes, how many more it has
    colour: str


class MatrixBins(TypedDict):
    """The cells in sight that hold an edge. Arrays are in base 64, with an entry for each cell."""

    asked: list[int]  # the first row, the first column, and how many of each
    step: int  # rows to a cell
    top: int  # in cells, like the next two
    left: int
    size: int
    isMirrored: bool  # if so, the cells under the diagonal are left out
    places: str  # counted along the rows
    sums: list[str]  # by side, in units
    counts: list[str]  # a byte each if `step` is 1, and otherwise four
    dropped: str


class Matrix(TypedDict):
    """What a scene needs besides, to be drawn as a matrix."""

    rows: str  # of the scene's nodes, in base 64
    groups: list[MatrixGroup]  # from the largest
    most: int  # cells across
    isDense: bool
    valueName: str  # empty if edges are only counted
    unit: float  # the greatest size of a value
    least: float  # in units, like the median
    middle: float
    isSigned: bool
    bins: MatrixBins | None  # None if the scene has every edge


class ListedView(TypedDict):
    title: str
    note: str
    shows: str  # in a word. Empty for the pictures


class ViewList(TypedDict):
    """The saved views, and what another could be."""

    views: list[ListedView]
    choices: list[Choice]  # of what the view on the screen could show. Empty if it cannot be kept
    title: str  # that it gets if none is typed
    longest: list[int]  # a title, and a note
    said: str
    canUndo: bool
    edit: float  # the number of the latest edit that the server has applied


class ViewEdit(TypedDict):
    """A button that was pressed in the list, with what the form held."""

    number: float
    action: str
    place: int
    title: str
    note: str
    shows: str
    address: str  # which has the zoom and the player's step


class Frame(TypedDict):
    """What a slide shows at one stop of its slider."""

    sentence: str
    scorecard: str  # as markup
    twin: dict[str, Any] | None
    plot: dict[str, Any] | None
    player: dict[str, Any] | None


class Stops(TypedDict):
    title: str
    values: list[str]
    changes: list[list[Any]]  # for each stop, the paths in the frame that differ, with their values
    start: int


class Slide(TypedDict):
    title: str
    note: str
    about: str  # the graph and the method. Empty if it cannot be shown
    frame: Frame
    stops: Stops | None  # None until they are worked out


class Deck(TypedDict):
    title: str
    slides: str  # packed
    scripts: str  # the address of the older scripts, as one module
    matrixModule: str
    styles: dict[str, str]


class SlideStops(TypedDict):
    place: int
    stops: str  # packed
