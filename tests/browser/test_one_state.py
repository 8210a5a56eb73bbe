"""The controls, the address and the picture agree, however the visitor came."""

import os
import re

from playwright.sync_api import expect

from benchmarks.driving import choose, settle
from tests.browser.actions import caption, go_to
from tests.browser.walk import Walk


def test_a_random_walk(server, new_page):
    """GRAPHSHED_WALK=SEED,STEPS takes another walk, or a longer one."""
    seed, steps = map(int, os.environ.get("GRAPHSHED_WALK", "0,20").split(","))
    Walk(new_page(), server, seed).run(steps)


def test_a_lessons_link_works_in_a_new_tab_and_a_new_lesson_starts_at_its_first_step(visit):
    page = visit("/learn?algorithm=crr")
    page.get_by_role("slider", name="Step", exact=True).press("End")
    expect(page).to_have_url(re.compile("step="))
    choose(page, "Method", "Groups")
    expect(page).to_have_url(re.compile("algorithm=groups$"))
    expect(page.locator(".count")).to_contain_text("Step 1 of")
    settle(page)
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="five islands").click(modifiers=["ControlOrMeta"])
    expect(caption(opened.value)).to_contain_text("5 groups")
    opened.value.close()
    page.go_back()
    expect(page.locator(".count")).to_have_text(re.compile(r"Step (\d+) of \1$"))


def test_back_undoes_what_no_address_holds_and_still_works_after_a_reload(visit):
    page = visit("/?sample=small_map&algorithm=spt&terminals=1,4,9")
    go_to(page, "Data")
    choose(page, "Graph", "Karate club")
    expect(page).to_have_url(re.compile("karate"))
    page.go_back()
    expect(caption(page, 0)).to_contain_text("12 nodes")
    go_to(page, "Explore")
    expect(page).to_have_url(re.compile("terminals=1%2C4%2C9"))
    page.reload()
    settle(page)
    page.go_back()
    expect(page.get_by_role("tab", name="Paste a table")).to_be_visible()
    page.go_forward()
    expect(page.locator(".st-key-scores")).to_be_visible()
    expect(page).to_have_url(re.compile("terminals=1%2C4%2C9"))
