import re
import sys

import pytest
from playwright.sync_api import expect

from benchmarks.driving import choose, serving, settle
from tests.browser.actions import caption, press, saved

COMPARE = "/compare?sample=karate&weights=none&survive="


@pytest.fixture(scope="session")
def paced(browser):
    with serving((sys.executable, "-m", "tests.browser.paced_server", "--no-browser")) as running:
        yield running.url


def click(page, name):
    page.get_by_role("button", name=name).filter(visible=True).click()


def test_long_work_shows_progress_and_gives_way_to_a_new_choice(paced, new_page):
    page = new_page()
    page.goto(paced + "/?sample=karate&algorithm=bm2&seed=1")
    expect(page.locator(".st-key-progress")).to_contain_text("Dawdling")
    choose(page, "Method", "Random edges")
    expect(caption(page)).to_have_text("39 of 78 edges")


def test_work_of_minutes_gives_an_estimate_and_waits_for_a_click(paced, new_page):
    page = new_page()
    page.goto(paced + "/?sample=karate&algorithm=bm2&seed=2")
    expect(page.locator(".notice")).to_contain_text(re.compile(r"Dawdling would take about \d"))
    click(page, "Run it anyway")
    expect(page.locator(".st-key-progress")).to_contain_text(re.compile("Dawdling, about .* left"))


@pytest.mark.plots
def test_a_stopped_sweep_keeps_what_it_has(paced, new_page):
    page = new_page()
    page.goto(paced + COMPARE + "&algorithms=balanced&points=19&curves=degrees")
    expect(page.locator(".js-plotly-plot .point").first).to_be_visible()
    press(page, "Stop")
    expect(page.get_by_role("button", name="Continue")).to_be_visible()
    press(page, "Save")
    done = int(re.search(r"(\d+) of", page.get_by_text("of 76 runs done").inner_text())[1])
    assert 0 < done < 76 and saved(page, "Table as CSV").count(b"\ncurves,") == done


def test_a_sweep_of_many_minutes_gives_an_estimate_and_waits_for_a_click(paced, new_page):
    page = new_page()
    page.goto(paced + COMPARE + "&algorithms=balanced&points=19&seeds=10")
    expect(page.locator(".notice")).to_contain_text(re.compile(r"The rest would take about \d"))
    settle(page)
    progress = page.get_by_text(re.compile(r"of 380 runs done, about .* left"))
    paused = progress.inner_text().split(",")[0]
    click(page, "Run it anyway")
    expect(progress).not_to_contain_text(paused + ",")
