"""Rewrite the docs' tables and the browser's types; with --screenshots, retake the pictures."""

import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from docs.typescript import declarations
from graphs.base import PLURALS
from graphs.wording import in_a_list
from metrics.comparison import scores_of
from reducers.catalogue import Algorithm
from reducers.running import FAMILIES
from sample_graphs.built_in import SAMPLES

DOCS = Path(__file__).parent


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *rows))


def _follows(entry: Algorithm) -> tuple[str, str]:
    """The edge values that it uses, and whether it follows direction."""
    values = ", ".join(PLURALS[meaning] for meaning in entry.values)
    return values or "none", "no" if entry.direction == "pairs" else "yes"


def catalogue() -> str:
    parts = []
    for family in FAMILIES.values():
        rows = [(f"`{entry.name}`", entry.summary, *_follows(entry)) for entry in family.entries]
        if len({row[2:] for row in rows}) == 1:
            values, direction = rows[0][2:]
            verb = "follow" if direction == "yes" else "ignore"
            table = _table(("Name", "What it does"), (row[:2] for row in rows))
            text = f"These all use {values}, and {verb} direction.\n\n{table}"
        else:
            text = _table(("Name", "What it does", "Edge values used", "Follows direction"), rows)
        parts.append(f"## {family.title}\n\n{text}")
    return "\n".join(parts)


def scores() -> str:
    """A list for each set of families that have scores in common, the widest first."""
    users: dict[tuple[str, str], list[str]] = {}
    for family in FAMILIES:
        for score in scores_of(family).values():
            name = f"`{score.name}`{'*' if score.on_demand else ''}"
            users.setdefault((name, score.help), []).append(family)
    lists: dict[str, dict[str, list[str]]] = {}
    for (name, meaning), families in sorted(users.items(), key=lambda each: -len(each[1])):
        lists.setdefault(in_a_list(families), {}).setdefault(meaning, []).append(name)
    return "\n".join(
        f"### {families.capitalize()}\n\n"
        + "".join(f"- {', '.join(names)}: {meaning}\n" for meaning, names in items.items())
        for families, items in lists.items()
    )


def samples() -> str:
    rows = [
        (f"`{name}`" + (f", {each.size} nodes" if each.size else ""), each.good_for)
        for name, each in SAMPLES.items()
    ]
    return _table(("Name", "What it shows"), rows)


def current_pages() -> dict[Path, str]:
    """Each file with a generated part, as it should read."""
    pages = {DOCS.parent / "graphshed/frontend/messages.d.ts": declarations()}
    for name, make in (("algorithms", catalogue), ("measures", scores), ("samples", samples)):
        path = DOCS / f"{name}.md"
        start, end = f"<!-- {make.__name__} -->\n", f"<!-- /{make.__name__} -->"
        before, rest = path.read_text("utf-8").split(start)
        pages[path] = before + start + make() + end + rest.split(end)[1]
    return pages


if __name__ == "__main__":
    for target, text in current_pages().items():
        target.write_text(text, "utf-8")
    if "--screenshots" in sys.argv:
        from docs.screenshots import take_all

        take_all()
