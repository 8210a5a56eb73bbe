"""Rewrite the docs' tables and the browser's types; with --screenshots, retake the pictures."""

import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from docs.typescript import declarations
from graphs.base import PLURALS
from metrics.comparison import scores_of
from reducers.running import FAMILIES
from sample_graphs.built_in import SAMPLES

DOCS = Path(__file__).parent


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *rows))


def catalogue() -> str:
    parts, header = (
        [],
        ("Name", "What it does", "Parameters", "Edge values used", "Follows direction", "Needs"),
    )
    for family in FAMILIES.values():
        rows = [
            (
                f"`{entry.name}`",
                entry.summary,
                ", ".join(f"`{each.name}`" for each in entry.parameters),
                ", ".join(PLURALS[meaning] for meaning in entry.values) or "none",
                "no" if entry.direction == "pairs" else "yes",
                "; ".join(need.text for need in entry.needs),
            )
            for entry in family.entries
        ]
        parts.append(f"## {family.title}\n\n{_table(header, rows)}")
    return "\n".join(parts)


def scores() -> str:
    users: dict[tuple[str, str], list[str]] = {}
    for family in FAMILIES:
        for score in scores_of(family).values():
            name = f"`{score.name}`{'*' if score.on_demand else ''}"
            users.setdefault((name, score.help), []).append(family)
    rows = [
        (name, "all" if len(families) == len(FAMILIES) else ", ".join(families), meaning)
        for (name, meaning), families in users.items()
    ]
    return _table(("Score", "Families", "Meaning"), rows)


def samples() -> str:
    rows = [
        (f"`{name}`", each.title.removesuffix(" (generated)"), str(each.size or ""), each.good_for)
        for name, each in SAMPLES.items()
    ]
    return _table(("Name", "Title", "Size", "What it shows"), rows)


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
