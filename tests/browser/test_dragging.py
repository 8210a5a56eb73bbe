import re

import pytest
from playwright.sync_api import expect

import graphshed as gs
from benchmarks.driving import SHOWN, TWIN, await_stops, choose, hold_slider, settle
from tests.browser.actions import caption, open_view, pixels

ANSWER = f"""() => [
    ...({SHOWN})(),
    document.querySelector(".sentence:not(.stale)")?.textContent,
    ...[...document.querySelectorAll(".st-key-plots .chart p")].map(p => p.textContent),
]"""
COUNT_DRAWING = f"""() => {{
    window.drawings = 0;
    const counted = (draw, matters) => (place, ...more) => {{
        drawings += matters(place);
        return draw(place, ...more);
    }};
    Plotly.react = counted(Plotly.react, place => Boolean(place.closest(".st-key-plots")));
    for (const pane of {TWIN}.panes) pane.redraw = counted(pane.redraw.bind(pane), () => 1);
}}"""


@pytest.mark.plots
def test_the_page_follows_the_thumb_and_play_and_letting_go_only_confirms(visit):
    page = visit("/?sample=karate&algorithm=bm2")
    left = pixels(page, 0)
    page.wait_for_function(f"({ANSWER})().every(Boolean)")
    before = page.evaluate(ANSWER)
    await_stops(page)
    move = hold_slider(page)
    for p in (0.8, 0.3):
        move(p)
        kept = gs.reduce(gs.load("karate"), "bm2", p=p).kept
        expect(caption(page)).to_have_text(f"{kept.sum()} of 78 edges")
    page.wait_for_function(f"({ANSWER})().every(Boolean)")
    held = page.evaluate(ANSWER)
    assert all(new != old for new, old in zip(held[:7], before[:7], strict=True))
    expect(page.locator(".st-key-more")).to_have_css("opacity", "0.25")
    assert "p=0.3" not in page.url and pixels(page, 0) != left  # it marks what is dropped
    drawn = f"Array.from({TWIN}.scene.edges.kind)"
    previewed = page.evaluate(drawn), pixels(page, 0), pixels(page, 1)
    page.evaluate(COUNT_DRAWING)
    page.mouse.up()
    expect(page).to_have_url(re.compile(r"p=0\.3"))
    expect(page.locator(".st-key-more")).to_have_css("opacity", "1")
    settle(page)
    assert page.evaluate("drawings") == 0 and page.evaluate(ANSWER) == held
    page.evaluate(f"{TWIN}.redraw()")
    assert (page.evaluate(drawn), pixels(page, 0), pixels(page, 1)) == previewed

    open_view(page)
    page.get_by_role("button", name="Play").click()
    page.wait_for_function(f"{TWIN}.previewer.p < 0.9 && {TWIN}.previewer.p > 0.4")
    page.get_by_role("button", name="Pause").click()
    expect(page).not_to_have_url(re.compile(r"p=0\.3(&|$)"))
    settle(page)
    p = float(re.search(r"[?&]p=([\d.]+)", page.url)[1])
    kept = gs.reduce(gs.load("karate"), "bm2", p=p).reduced.m
    expect(caption(page)).to_have_text(f"{kept} of 78 edges")

    choose(page, "Method", "UDS")
    expect(page.get_by_role("button", name="Play")).to_be_hidden()
    settle(page)
    page.evaluate("graphshedFollowing.answers.set = () => {}")  # as if the server were busy
    page.evaluate("graphshedFollowing.answers.clear()")
    hold_slider(page)(0.1)
    expect(caption(page)).to_have_text("p = 0.10 is not ready until you let go")
    for part in (".sentence", ".scorecard", ".st-key-plots .chart p"):
        expect(page.locator(part).first).to_have_css("opacity", "0.25")
