"""Dragging the slider for p and letting it go, beside release 0.2.0, measured in Chromium.

`python -m benchmarks.slider 1 3` runs only the cases with those numbers.
"""

import re
import statistics
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks.driving import (
    ROOT,
    SCREEN,
    SHOWN,
    TWIN,
    await_stops,
    chromium,
    hold_slider,
    serving_from,
    settle,
)
from benchmarks.harness import Table, data_path, last_release, verdict

_CASES = (  # with whether the browser draws it
    ("Les Misérables, `crr`", "les_miserables&algorithm=crr", True),
    ("ca-GrQc, `crr`", "snap/ca-GrQc.txt&algorithm=crr", True),
    ("ca-GrQc, `faithful`", "snap/ca-GrQc.txt&algorithm=faithful", True),
    ("email-Enron, `crr`", "snap/email-Enron.txt&algorithm=crr", False),
    ("email-Enron, `faithful`", "snap/email-Enron.txt&algorithm=faithful", False),
    ("25,000 edges, scale-free, `crr`", "scale_free&size=8330&algorithm=crr", True),
)
_PAUSES = {"after a pause": 300, "on the move": 0}  # milliseconds before letting go
_STEP = "A step of a drag"
# No answer is worked out ahead until `window.isAhead` is set.
_HOLD_BACK = """Object.defineProperty(window, "graphshedFollowing", {
  configurable: true, set(value) {
    Object.defineProperty(value, "isAhead", { get: () => Boolean(window.isAhead), set() {} });
    Object.defineProperty(window, "graphshedFollowing", { value });
}})"""
_AWAIT_ALL_NEW = f"""() => {{
    const old = ({SHOWN})();
    delete window.took;
    addEventListener("pointerup", ({{ timeStamp }}) => (function watch() {{
        if (({SHOWN})().some((part, i) => !part || part === old[i])) setTimeout(watch, 10);
        else requestAnimationFrame(() => window.took = [performance.now() - timeStamp]);
    }})(), {{ once: true, capture: true }});
}}"""
# From a move of the pointer that moves the thumb, to the frame after the one that drew it.
_STEPS = f"""() => {{
    window.steps = [];
    document.addEventListener("pointermove", ({{ timeStamp }}) => {{
        const old = {TWIN}.root.dataset.drawn;
        const watch = () => requestAnimationFrame({TWIN}.root.dataset.drawn === old
            ? watch : () => steps.push(performance.now() - timeStamp));
        watch();
    }}, true);
}}"""


def run(cases: Sequence[tuple[str, str, bool]] = _CASES) -> Iterator[Table]:
    data_path("snap/email-Enron.txt")
    rows = []
    with chromium() as browser, last_release() as release:
        for name, query, is_small in cases:
            then, now = (_measure(browser, each, query, is_small) for each in (release, ROOT))
            for (what, stop), took in now.items():
                old, most = then.get((what, "")), 1 if what == _STEP else 0.5
                beside = ("", "", "")
                if old:
                    beside = (
                        f"{old:,.0f}",
                        f"{took / old:.2f}",
                        verdict(took <= most * old, f"{most}"),
                    )
                rows.append((name, what, stop, f"{took:,.0f}", *beside))
    yield Table(
        "The slider",
        "Headless Chromium without a GPU, sharing the cores with the server. Letting go is the "
        "median of five new values of p, until the picture, the scorecard and all four plots hold "
        "new data, undimmed. The pause is 0.3 s. As in 0.2.0, the first "
        "scorecard lacks its slow scores past 1,000 edges, or at a stop that is worked out past "
        "25,000. A step of a "
        "drag is the median of 30, from the pointer's move to the frame after the new picture.",
        ("Graph", "Work", "The stop", "Milliseconds", "In 0.2.0", "Ratio", "Target"),
        rows,
        published=True,
    )


def _measure(
    browser: Browser, checkout: Path, query: str, is_small: bool
) -> dict[tuple[str, str], float]:
    """Milliseconds, by the work and the state of the stop, which 0.2.0 does not have."""
    found, is_new = {}, checkout == ROOT
    with serving_from(checkout) as server, browser.new_page(viewport=SCREEN) as page:
        page.add_init_script(_HOLD_BACK)
        page.goto(f"{server.url}/?sample={query}")
        settle(page)
        page.wait_for_function(f"({SHOWN})().every(Boolean)", timeout=120_000)
        for first, (how, pause) in enumerate(_PAUSES.items()):
            took = _letting_go(page, 41 + first, pause)
            found[f"Letting go {how}", "not worked out" * is_new] = took
        if is_new:
            started = time.perf_counter()
            page.evaluate("window.isAhead = true")
            await_stops(page, "answers")
            found["Working out every stop", ""] = 1000 * (time.perf_counter() - started)
            for first, (how, pause) in enumerate(_PAUSES.items()):
                found[f"Letting go {how}", "worked out"] = _letting_go(page, 43 + first, pause)
        if is_small:
            page.wait_for_function(f"{TWIN}.previewer.kept.size > 100", timeout=120_000)
            found[_STEP, "worked out" * is_new] = _step(page)
    return found


def _letting_go(page: Page, first: int, pause: int) -> float:
    times = []
    for stop in range(first, first + 50, 10):
        page.wait_for_timeout(500)
        page.evaluate(_AWAIT_ALL_NEW)
        hold_slider(page)(stop / 100)
        page.wait_for_timeout(pause)
        page.mouse.up()
        times += page.wait_for_function("window.took", timeout=100_000).json_value()
        page.wait_for_url(re.compile(f"p={stop / 100}"))
        settle(page)
    return statistics.median(times)


def _step(page: Page) -> float:
    move = hold_slider(page)
    move(0.5)
    page.wait_for_timeout(600)
    page.evaluate(_STEPS)
    for step in range(1, 31):
        move(0.5 + step / 100)
        page.wait_for_function(f"steps.length >= {step}")
    return statistics.median(page.evaluate("steps"))


if __name__ == "__main__":
    print(*run([_CASES[int(number) - 1] for number in sys.argv[1:]] or _CASES))
