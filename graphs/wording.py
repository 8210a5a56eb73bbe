"""Small pieces of English that messages share."""

from collections.abc import Sequence


def counted(count: int, noun: str) -> str:
    """As in "1 edge" and "1,200 edges"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def in_a_list(items: Sequence[str]) -> str:
    """As in "degrees, distances and clustering"."""
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))
