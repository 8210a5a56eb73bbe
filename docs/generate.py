"""Rewrite the docs' tables and the browser's types; with --screenshots, retake the pictures."""

import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from docs.typescript import declarations
from graphs.base import PLURALS
from metrics.comparison import scores_of
from reducers.running import FAMILIES

DOCS = Path(__file__).parent
_SURVEY = DOCS.parent / "tests/graphs/formats/tables/survey_nominations_names.csv"
_SCREENS = {
    "explore": "/?sample=shares&algorithm=tmfg&colour=sector",
    "damage": "/?sample=communities&size=1000&algorithm=faithful&p=0.25&versus=crr&view=damage",
    "terminals": "/?sample=roads&size=2000&algorithm=spt&k=12",
    "large": "/?sample=communities&size=10000&algorithm=faithful&p=0.3",
    "form": "/",
    "filter": "/?sample=shares&edges_where=weight!=-0.3..0.3&algorithm=tmfg&colour=sector",
    "compare": "/compare?sample=communities",
    "learn": "/learn?algorithm=crr",
}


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


def current_pages() -> dict[Path, str]:
    """Each file with a generated part, as it should read."""
    pages = {DOCS.parent / "graphshed/frontend/messages.d.ts": declarations()}
    for path, make in ((DOCS / "algorithms.md", catalogue), (DOCS / "measures.md", scores)):
        start, end = f"<!-- {make.__name__} -->\n", f"<!-- /{make.__name__} -->"
        before, rest = path.read_text("utf-8").split(start)
        pages[path] = before + start + make() + end + rest.split(end)[1]
    return pages


def take_screenshots() -> None:
    from benchmarks.driving import chromium, serving, settle

    with serving() as server, chromium() as browser:
        for name, address in _SCREENS.items():
            page = browser.new_page(
                viewport={"width": 1440, "height": 800},
                color_scheme="dark" if name == "large" else "light",
            )
            page.set_default_timeout(120_000)
            page.goto(server.url + address)
            settle(page)
            if name == "filter":
                page.get_by_role("button", name="Filter").first.click()
            if name == "form":
                page.locator("input[type=file]").set_input_files(_SURVEY)
                page.locator(".st-key-outcome img").wait_for()
            for _ in range(3 if name == "learn" else 0):
                page.keyboard.press("ArrowRight")
            page.wait_for_timeout(2000)
            page.screenshot(path=DOCS / "images" / f"{name}.png")
            page.close()


if __name__ == "__main__":
    for target, text in current_pages().items():
        target.write_text(text, "utf-8")
    if "--screenshots" in sys.argv:
        take_screenshots()
