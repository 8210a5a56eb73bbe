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
_NODE_STEMS = "node vertex id protein gene interactor station user person author actor name item"

_KIND_WORDS = (
    " movie film paper book product customer student teacher course company employee manager "
    "airline airport city country drug disease compound species predator prey plant pollinator "
    "host artist song team player group member friend hero comic character buyer seller"
)
_KINDS = set((_NODE_STEMS + _KIND_WORDS).split())

_MEANING_WORDS: dict[Meaning, str] = {
    "probability": "probability probabilities prob confidence reliability likelihood",
    "length": "length lengths distance dist cost km miles metres meters duration minutes latency "
    "delay travel traveltime distanz distancia",
    "time": "timestamp date datetime time ts year epoch unixtime datum",
    "strength": "strength count counts frequency freq capacity flow amount volume",
}
_MEANING_OF = {word: meaning for meaning, text in _MEANING_WORDS.items() for word in text.split()}
# These say that a column is the value, but not of what kind.
_WEIGHT_WORDS = {"weight", "weights", "wt", "w", "gewicht", "poids", "peso"}
_VALUE_WORDS = {"value", "score", "rating", "sign", "similarity", "correlation"}
_TAG_WORDS = {"id", "suid", "index", "idx", "key", "unnamed", "line", "type", "label", "kept"}
_TAG_WORDS |= {"no", "nr", "code", "category", "class", "group", "layer", "color", "colour"}
_PLACE_WORDS = {"lat", "latitude", "lon", "lng", "long", "longitude", "x", "y"}


def words(name: str) -> list[str]:
    """["from", "node", "id"] for "FromNodeId" or "from_node_id"."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200])
    return re.findall(r"[^\W\d_]+|\d+", spaced.lower())


def named_ends(names: Sequence[str], plainly: bool = False) -> tuple[int, int] | None:
    """The source and target columns, if their names tell.

    With `plainly`, only by names that a node is unlikely to have, so not "u" and "v".
    """
    split = [words(name) for name in names[:100]]
    ends = [_ends_named(split, end) for end in ("source", "target")]
    if ends[0] and ends[1] and ends[0][0] != ends[1][0]:
        return ends[0][0], ends[1][0]
    for (a, first), (b, second) in itertools.combinations(enumerate(split), 2):
        if _are_numbered_pair(first, second, plainly):
            return a, b
        if not plainly and (" ".join(first), " ".join(second)) in _SHORT_PAIRS:
            return a, b
    return None


def _ends_named(split: list[list[str]], end: str) -> list[int]:
    """The columns that could be this end: the shortest names first, then the surest words."""
    ranked = []
    for column, parts in enumerate(split):
        if len(parts) == 1 and (stem := re.sub("(node)?(id)?$", "", parts[0])) != parts[0]:
            parts = [stem, "id"]  # FROMNODEID
        found = [list(_END_OF).index(word) for word in parts if _END_OF.get(word) == end]
        if found and not any(word in _MEANING_OF or word in _PLACE_WORDS for word in parts):
            weak = parts in (["start"], ["end"])  # Gephi's names for a time span
            ranked.append((weak, len(parts), min(found), column))
    return [column for *_, column in sorted(ranked)]


def _are_numbered_pair(first: list[str], second: list[str], plainly: bool) -> bool:
    """Names such as protein1 and protein2, or "Symbol A" and "Symbol B"."""
    if len(first) != len(second) or len(first) < 2:
        return False
    differing = [pair for pair in zip(first, second, strict=True) if pair[0] != pair[1]]
    if differing not in ([("1", "2")], [("a", "b")], [("i", "j")], [("u", "v")]):
        return False
    if any(word in _MEANING_OF or word in _PLACE_WORDS for word in first):
        return False
    return not plainly or bool(set(first) & set(_NODE_STEMS.split()))


def named_meaning(name: str) -> Meaning | None:
    found = {_MEANING_OF.get(word) for word in words(name)}
    return next((meaning for meaning in _MEANING_WORDS if meaning in found), None)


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
    """Whether numbers under this name identify or place something rather than measure an edge."""
    parts = words(name)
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
