"""Whether the nodes that a table gave are the ones that its author meant."""

import unicodedata

import numpy as np

from graphs.errors import Advice
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.numbers import is_missing, is_number
from graphs.formats.shared.options import Remarks
from graphs.formats.shared.vocabulary import named_ends, words
from graphs.formats.tables.table import Table
from graphs.wording import quoted


def check_names(labels: list[str], heading: str, remarks: Remarks) -> None:
    if heading and not is_number(heading) and heading in labels:
        remarks.doubt(
            f"The heading {quoted(heading)} is also a node. If the header is repeated further "
            "down, remove it there."
        )
    if len(labels) > 20_000 or all(map(str.isdecimal, labels)):
        return
    others = [label for label in labels if not label.isdecimal()]
    if len(labels) > 2 * len(others) and all(map(is_missing, others)):
        remarks.doubt(
            f"{quoted(others[0])} is read as a node among numbered ones. If it stands for a "
            "missing id, leave those cells blank."
        )
    # Labels stay as typed, but in a small table "Rome" beside "ROME" is usually a slip.
    seen: dict[str, str] = {}
    for label in labels:
        key = unicodedata.normalize("NFKC", label).casefold().removesuffix(".0").rstrip(".")
        if len(label) > 1 and (other := seen.setdefault(key, label)) != label:
            remarks.doubt(
                f"{quoted(other)} and {quoted(label)} look alike but are kept as two nodes. If "
                "they are one, spell them the same."
            )
            return


def has_two_modes(listing: Listing, table: Table, ends: tuple[int, int], remarks: Remarks) -> bool:
    """Whether user 1 and item 1 are two nodes.

    Two kinds of thing share a number in a row as often as chance has it, while a real node is
    seldom joined to itself.
    """
    first, second = (table.headings[end] for end in ends)
    numbered = all(map(str.isdecimal, table.cells(ends[0]) + table.cells(ends[1])))
    if not numbered or not _name_two_kinds(first, second):
        return False
    left, right = (np.bincount(side, minlength=len(listing.ids)) for side in listing.ends.T)
    loops = np.count_nonzero(listing.ends[:, 0] == listing.ends[:, 1])
    by_chance = float(left @ right) / len(listing.ends)
    if by_chance == 0 or (by_chance > 8 and loops < by_chance / 8):
        return False
    are_ids = words(first)[-1] == words(second)[-1] == "id"
    is_tree = min(left.max(), right.max()) == 1  # whose root may be its own parent
    apart = are_ids and not is_tree and by_chance / 3 <= loops <= 3 * by_chance + 2
    same = f"A number under {quoted(first)} and the same one under {quoted(second)} are read as"
    if apart:
        remarks.doubt(f"{same} two nodes.", Advice("read them as one", {"layout": "edges"}))
    else:
        remarks.doubt(f"{same} one node.", Advice("keep them apart", {"layout": "bipartite"}))
        if loops and not is_tree:
            remarks.proposal = {"layout": "bipartite"}
    return bool(apart)


def _name_two_kinds(first: str, second: str) -> bool:
    """Not "from" and "to", "caller" and "callee", or "home team" and "away team"."""
    one, other = (
        [word for word in words(name) if word != "id" and len(word) > 1] for name in (first, second)
    )
    if not one or not other or named_ends([first, second]) or is_number(first):
        return False
    return not any(a in b or b in a or a[:4] == b[:4] for a in one for b in other)
