"""Small pieces of English that messages share."""

from collections.abc import Sequence


def counted(count: int, noun: str) -> str:
    """As in "1 edge" and "1,200 edges"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def in_a_list(items: Sequence[str]) -> str:
    """As in "degrees, distances and clustering"."""
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def percent(share: float) -> str:
    """Rounded, but never to all or nothing when it is neither."""
    if 0 < share < 0.005 or 0.995 <= share < 1:
        return "under 1%" if share < 0.5 else "over 99%"
    return f"{share:.0%}"


def quoted(text: object) -> str:
    """The user's text for a message: short, on one line, and with no terminal controls."""
    whole = str(text)
    shown = "".join(letter if letter.isprintable() else " " for letter in whole[:60])
    return f'"{shown}…"' if len(whole) > 60 else f'"{shown}"'


def listed(names: Sequence[str]) -> str:
    """The first few names, for a message."""
    more = f" and {len(names) - 8:,} more" if len(names) > 8 else ""
    return ", ".join(map(quoted, names[:8])) + more
