import re

import pytest
from playwright.sync_api import expect

from benchmarks.driving import choose, settle
from tests.browser.actions import caption, click_point, go_to, press, saved, upload


def show(page, view):
    page.locator("[class*=st-key-findings] button", has_text=view).click()
    settle(page)


def test_a_sweep_gives_a_recommendation_that_opens_in_explore(visit):
    page = visit("/compare?sample=communities&size=200&algorithms=crr,faithful&points=5")
    expect(page.get_by_text("30 of 30 runs done")).to_be_visible()
    assert len(saved(page, "Table as CSV").splitlines()) == 31
    show(page, "Recommend")
    limit = page.get_by_role("spinbutton", name="Top tenth kept")
    limit.fill("101")
    limit.press("Enter")
    smallest = page.locator(".st-key-smallest")
    expect(smallest).to_contain_text("Nothing tried meets every limit. The closest")
    limit.fill("60")
    limit.press("Enter")
    expect(smallest).to_contain_text("smallest tried")
    settle(page)
    edges = re.search(r"([\d,]+) edges", smallest.locator(".notice").inner_text())[1]
    promised = smallest.locator("tr", has_text="Top tenth kept").locator("td").nth(1).inner_text()
    smallest.get_by_role("button", name="Open it in Explore").filter(visible=True).click()
    expect(caption(page)).to_have_text(f"{edges} of 1,000 edges")
    expect(page.locator(".scorecard")).to_contain_text(f"Top tenth kept {promised}")


def test_compare_opens_by_itself_at_the_visitors_p_and_names_the_best_there(visit):
    page = visit("/?sample=karate&algorithm=local_degree&p=0.63")
    go_to(page, "Compare")
    expect(page.get_by_text("140 of 140 runs done")).to_be_visible()
    show(page, "Recommend")
    expect(page.locator(".st-key-best")).to_contain_text("Best at p = 0.63: ")


def test_compare_names_the_methods_that_ignore_strengths_or_direction(visit):
    page = visit("/compare?sample=commuters&algorithms=bm2,faithful&points=2&seeds=1")
    said = "The strengths are ignored by BM2. Faithful uses them. Direction is ignored by Faithful."
    expect(page.get_by_text(said)).to_be_visible()


@pytest.mark.plots
def test_a_click_on_a_point_opens_it_in_explore(visit):
    page = visit("/compare?sample=karate&algorithms=balanced&low=0.3&high=0.7&points=3&seeds=1")
    expect(page.get_by_text("9 of 9 runs done")).to_be_visible()
    plot = page.locator(".chart:not(.stale) .js-plotly-plot").first
    lines = plot.evaluate("plot => plot.data.map(trace => trace.name)")
    click_point(page, plot, lines.index("Balanced"), 0)
    expect(caption(page)).to_have_text("23 of 78 edges")
    expect(page).to_have_url(re.compile(r"algorithm=balanced&p=0\.3"))


@pytest.mark.plots
def test_every_family_has_a_leaderboard_with_drawings(visit):
    page = None
    for sample, algorithm in [("proteins", "gdb"), ("roads", "spt"), ("growing", "pbg")]:
        page = visit(
            f"/compare?sample={sample}&size=50&algorithms={algorithm}&points=2&seeds=1", page
        )
        show(page, "Leaderboard")
        expect(page.locator(".rows tr")).to_have_count(3)
        expect(page.locator("img.thumbnail")).to_have_count(2)
        show(page, "Recommend")
        expect(page.get_by_role("button", name="Open it in Explore").first).to_be_visible()


def test_an_own_result_is_mended_scored_and_marked_among_the_curves(visit):
    page = visit("/?sample=florentine")
    choose(page, "Method", "My own result")
    settle(page)
    ties = "a,b\nmedici,salviati\nmedici,albizzi\nstrozzi,peruzzi\nstrozzi,ridolfi\nmedici,ridolfi"
    upload(page, "<b>mine.csv", ties, "Your smaller graph")
    press(page, "Ignore the case")
    expect(caption(page)).to_have_text("5 of 20 edges")
    assert len(saved(page, "15 dropped").splitlines()) == 16
    go_to(page, "Compare")
    expect(page.locator(".sentence")).to_contain_text(
        re.compile(r"<b>mine.csv \(5 edges\).*better")
    )
    page.reload()
    expect(page.locator(".key")).to_contain_text("Yours")
