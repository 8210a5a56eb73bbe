import re

from playwright.sync_api import expect

import graphshed as gs
from benchmarks.driving import choose, settle
from tests.browser.actions import caption, find, go_to, press, upload

LINKS = """source,target,weight,Type,date
a,b,2,<b>rail,2020-01-01
a,b,5,road,2020-06-01
b,c,-1,road,2020-12-31
c,d,3,<b>rail,2020-03-01
d,a,-4,road,2020-09-01
"""


def chip(page, title):
    return page.locator(".st-key-chips button", has_text=title).filter(visible=True)


def test_a_filter_is_chosen_shown_on_every_page_and_undone(visit):
    page = visit("/?algorithm=random")
    upload(page, "links.csv", LINKS)
    press(page, "Filter")
    page.get_by_text("Negative", exact=True).click()
    expect(caption(page, 0)).to_have_text("4 nodes, 2 edges")
    settle(page)
    choose(page, "Filter by", "Edges: Type")
    press(page, re.compile(r"rail \(2\)"))
    expect(page.locator(".notice")).to_contain_text("leave no edge")
    page.keyboard.press("Escape")
    press(page, "Undo")
    expect(page).to_have_url(re.compile("edges_where=weight%3C0&"))
    for title in ("Data", "Explore"):
        go_to(page, title)
        expect(page.locator(".st-key-chips")).to_contain_text("2 of 4 edges")
    chip(page, "weight").click()
    expect(caption(page, 0)).to_have_text("4 nodes, 4 edges")
    settle(page)

    press(page, "Filter")
    choose(page, "Filter by", "Edges: date")
    page.get_by_role("slider", name="Window").first.press("ArrowRight")
    expect(page).to_have_url(re.compile(r"edges_where=date%3E%3D2020-01-\d\d"))
    settle(page)
    typed = page.get_by_role("textbox", name="Or type a condition")
    typed.fill("Type=raod")
    typed.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text('The nearest values are "road"')


def test_a_neighbourhood_a_typed_count_and_lengths_are_each_one_step_away(visit):
    page, part = visit(), gs.load("les_miserables").neighbourhood("Cosette")
    find(page, "Cosette")
    settle(page)
    press(page, "Only its neighbourhood")
    expect(caption(page, 0)).to_have_text(f"{part.n} nodes, {part.m} edges")
    page.go_back()
    expect(caption(page)).to_have_text("127 of 254 edges")
    settle(page)
    count = page.get_by_role("spinbutton", name="Edges to keep", exact=True)
    count.fill("100")
    count.press("Enter")
    expect(caption(page)).to_have_text("100 of 254 edges")
    settle(page)
    expect(count).to_have_value("100")

    page = visit("/?sample=roads&size=50&weights=none&algorithm=greedy", page)
    press(page, "Measure them")
    expect(page.locator(".sentence")).to_contain_text("in length")
