"""What the names of columns and attributes say about their contents."""

import itertools
import re
from collections.abc import Sequence

from graphs.base import Meaning

_END_WORDS = (
    ("source src from origin orig start sender tail parent citing follower ego", "source"),
    ("target tgt trg dst dest destination to end receiver recipient head child cited", "target"),
    ("followee alter sink", "target"),
    ("quelle von origen origem fuente fonte de", "source"),
    ("ziel nach destino cible", "target"),
)
_END_OF = {word: end for words, end in _END_WORDS for word in words.split()}
_SHORT_PAIRS = (("u", "v"), ("i", "j"), ("row", "col"), ("row", "column"))
# Pairs that name two ends together. "Source title" and "page end" each have a word, but no pair.
_OPPOSITES = (
    (
        "source src from origin orig quelle von origen origem fuente fonte de sender",
        "target tgt trg dst dest destination to sink ziel nach destino cible receiver recipient",
    ),
    ("start", "end"),
    ("tail", "head"),
    ("parent", "child"),
    ("citing", "cited"),
    ("follower", "followee"),
    ("ego", "alter"),
)
_SERIES = {"0": ("1", "2"), "1": ("2", "3"), "a": ("b", "c"), "i": ("j", "k"), "u": ("v", "")}
_NODE_WORDS = "node vertex id protein gene interactor station user person author actor name item"
_NODE_WORDS += " entity"
_NODE_STEMS = set(_NODE_WORDS.split())

_KIND_WORDS = (
    " movie film paper book product customer student teacher course company employee manager "
    "airline airport city country drug disease compound species predator prey plant pollinator "
    "host artist song team player group member friend hero comic character buyer seller"
)
_KINDS = _NODE_STEMS | set(_KIND_WORDS.split())

_MEANING_WORDS: dict[Meaning, str] = {
    "probability": "probability probabilities prob confidence reliability likelihood",
    "length": "length lengths distance dist cost km miles metres meters duration minutes latency "
    "delay travel traveltime distanz distancia",
    "time": "timestamp date datetime time ts year epoch unixtime datum",
    "strength": "strength count counts frequency freq capacity flow amount volume cor corr "
    "correlation rho pearson spearman",
}
_MEANING_OF = {word: meaning for meaning, text in _MEANING_WORDS.items() for word in text.split()}
# These say that a column is the value, but not of what kind.
_WEIGHT_WORDS = {"weight", "weights", "wt", "w", "gewicht", "poids", "peso"}
_VALUE_WORDS = {"value", "score", "rating", "sign", "similarity"}
_TAG_WORDS = {"id", "suid", "index", "idx", "key", "unnamed", "line", "type", "label", "kept"}
_TAG_WORDS |= {"no", "nr", "code", "category", "class", "group", "layer", "color", "colour"}
_SIGNIFICANCE = re.compile(r"\b([pqe] ?val(ue)?s?|p ?adj\w*|adj\w* p|fdr)\b")
_PLACE_WORDS = {"lat", "latitude", "lon", "lng", "long", "longitude", "x", "y"}


def words(name: str) -> list[str]:
    """["from", "node", "id"] for "FromNodeId" or "from_node_id"."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200])
    return re.findall(r"[^\W\d_]+|\d+", spaced.lower())


def named_ends(names: Sequence[str], plainly: bool = False) -> tuple[int, int] | None:
    """The source and target columns, if their names tell.

    With `plainly`, only by names that a node is unlikely to have, so not "u" and "v".
    """
    numbered = (pair for pair, of_nodes in numbered_pairs(names) if of_nodes or not plainly)
    worded, _ = worded_ends(names, plainly)
    return worded or next(numbered, None)


def worded_ends(names: Sequence[str], plainly: bool = False) -> tuple[tuple[int, int] | None, bool]:
    """The columns called "from" and "to" or the like, and whether those can mean nothing else."""
    split = [words(name) for name in names[:100]]
    ends = [_ends_named(list(map(_end_words, names[:100])), end) for end in ("source", "target")]
    if ends[0] and ends[1] and ends[0][0] != ends[1][0]:
        return (ends[0][0], ends[1][0]), split[ends[0][0]] != ["start"]
    short = [" ".join(parts) for parts in split]
    for first, second in () if plainly else _SHORT_PAIRS:
        if first in short and second in short[short.index(first) :]:
            return (short.index(first), short.index(second)), len(names) < 9
    return None, False


def numbered_pairs(names: Sequence[str]) -> list[tuple[tuple[int, int], bool]]:
    """Columns such as protein1 and protein2, and whether their name is one for nodes."""
    spaced = (re.sub(r"^([A-Z]{2,})([A-C])$", r"\1 \2", name) for name in names[:100])  # GENEA
    split = [tuple(words(name)) for name in spaced]
    places, pairs = {parts: column for column, parts in reversed(list(enumerate(split)))}, []
    for column, parts in enumerate(split):
        if len(parts) < 2 or any(word in _MEANING_OF or word in _PLACE_WORDS for word in parts):
            continue
        for at in (at for at, word in enumerate(parts) if word in _SERIES):
            second, third = ((*parts[:at], word, *parts[at + 1 :]) for word in _SERIES[parts[at]])
            if second in places and third not in places:
                low, high = sorted((column, places[second]))
                pairs.append(((low, high), not _NODE_STEMS.isdisjoint(parts)))
    return pairs


def are_opposites(source: str, target: str) -> bool:
    """Whether two headings differ just as "from station" and "to station" do."""
    first, second = _end_words(source), _end_words(target)
    if other_words(source) != other_words(target):
        return False
    if "start" in first and not _NODE_STEMS & {*first}:  # of a span of pages, years or bases
        return False
    return any({*a.split()} & {*first} and {*b.split()} & {*second} for a, b in _OPPOSITES) or (
        first + second in map(list, _SHORT_PAIRS)
    )


def other_words(heading: str) -> set[str]:
    """What a heading says beyond which end it is, and whether it has the id or the name."""
    plain = {"id", "name", "code", "node", *_END_OF, *itertools.chain(*_SHORT_PAIRS)}
    return {word for word in _end_words(heading) if word not in plain and len(word) > 1}


def _end_words(name: str) -> list[str]:
    parts = words(name)
    if len(parts) == 1 and (stem := re.sub("(node)?(id)?$", "", parts[0])) != parts[0]:
        return [stem, "id"]  # FROMNODEID
    return parts


def _ends_named(split: list[list[str]], end: str) -> list[int]:
    """The columns that could be this end: the shortest names first, then the surest words."""
    ranked = []
    for column, parts in enumerate(split):
        ranks = [list(_END_OF).index(word) for word in parts if _END_OF.get(word) == end]
        if ranks and not any(word in _MEANING_OF or word in _PLACE_WORDS for word in parts):
            weak = parts in (["start"], ["end"])  # Gephi's names for a time span
            ranked.append((weak, len(parts), min(ranks), column))
    return [column for *_, column in sorted(ranked)]


def named_meaning(name: str) -> Meaning | None:
    meanings = {_MEANING_OF.get(word) for word in words(name)}
    return next((meaning for meaning in _MEANING_WORDS if meaning in meanings), None)


def value_rank(name: str) -> int | None:
    """How surely this names the edge value, 0 being surest. None if it does not."""
    parts = set(words(name))
    if is_tag(name):
        return None
    if parts & _WEIGHT_WORDS:
        return 0 if len(parts) == 1 else 1
    if meaning := named_meaning(name):
        return 5 if meaning == "time" else 2
    if parts & _VALUE_WORDS:
        return 3 if len(parts) == 1 or "combined" in parts else 4
    return None


def is_tag(name: str) -> bool:
    """Whether numbers under this name identify, place or test something, and measure no edge."""
    parts = words(name)
    if "id" in parts or _SIGNIFICANCE.search(" ".join(parts)):
        return True
    return bool(parts) and (parts[-1] in _TAG_WORDS | _PLACE_WORDS or parts[0] == "unnamed")


def is_kind_of_node(name: str) -> bool:
    """Whether this is a common noun for what a column lists, such as "actor" or "movie_id"."""
    parts = [word for word in words(name) if word not in ("id", "name")]
    return len(parts) == 1 and parts[0] in _KINDS


def is_usual_heading(name: str) -> bool:
    """Whether a header often has this name and a node seldom does."""
    parts = words(name)
    headings = _WEIGHT_WORDS - {"w"} | {"id", "label", "type", "name", "latitude", "longitude"}
    return len(parts) == 1 and parts[0] in headings
