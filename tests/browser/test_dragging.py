import re

from playwright.sync_api import expect

import graphshed as gs
from benchmarks.driving import TWIN, await_stops, choose, hold_slider, settle
from tests.browser.actions import caption, open_view, pixels


def test_the_picture_follows_the_thumb_and_play_and_old_scores_are_dimmed(visit):
    page = visit("/?sample=karate&algorithm=bm2")
    scores, left = page.locator(".scorecard"), pixels(page, 0)
    await_stops(page)
    move = hold_slider(page)
    for p in (0.8, 0.3):
        move(p)
        kept = gs.reduce(gs.load("karate"), "bm2", p=p).kept
        expect(caption(page)).to_have_text(f"{kept.sum()} of 78 edges")
    expect(scores).to_have_css("opacity", "0.25")
    assert "p=0.3" not in page.url and pixels(page, 0) != left  # it marks what is dropped
    drawn = f"Array.from({TWIN}.scene.edges.kind)"
    previewed = page.evaluate(drawn)
    page.mouse.up()
    expect(page).to_have_url(re.compile(r"p=0\.3"))
    expect(scores).to_have_css("opacity", "1")
    settle(page)
    assert page.evaluate(drawn) == previewed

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
    hold_slider(page)(0.1)
    expect(caption(page)).to_have_text("p = 0.10 is not ready until you let go")
