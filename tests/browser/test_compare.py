import re

import pytest
from playwright.sync_api import expect

from benchmarks.driving import choose, settle
from tests.browser.actions import caption, click_point, press, saved, upload


def open_compare(page):
    """Without waiting for the search and the curves."""
    page.get_by_test_id("stTopNavLink").filter(has_text="Compare").click()


def row(page, title):
    return page.locator(f'.ranking [data-method="{title}"]')


def test_the_smallest_graph_that_will_do_opens_in_explore(visit):
    page = visit("/compare?sample=communities&size=200&algorithms=crr&points=2&survive=degrees:2")
    found = page.locator(".st-key-found")
    expect(found).to_contain_text("No method gave a result with degrees at least 200%")
    limit = page.get_by_role("spinbutton", name="Degrees: at least")
    limit.fill("90")
    limit.press("Enter")
    expect(found).to_contain_text("the smallest graph found with degrees at least 90%")
    settle(page)
    said = found.locator(".sentence").inner_text()
    press(page, "Save")
    assert said.encode() in saved(page, "Report") and b"\nfresh seed," in saved(
        page, "Table as CSV"
    )
    press(page, "Open it in Explore")
    expect(caption(page)).to_have_text(re.search(r"[\d,]+ of 1,000 edges", said)[0])


def test_compare_opens_on_the_answer_at_the_visitors_p_and_a_row_opens_in_explore(visit):
    page = visit("/?sample=karate&algorithm=local_degree&p=0.63")
    open_compare(page)
    expect(page.locator(".st-key-headline")).to_contain_text(
        re.compile(r"^(?!So far).*With 49 of 78 edges, ")
    )
    page.get_by_role("button", name="Show the other").click()
    cells = row(page, "Balanced").locator("td").all_inner_texts()
    row(page, "Balanced").click()
    expect(page).to_have_url(re.compile(r"algorithm=balanced&p=0\.63"))
    expect(page.locator(".scorecard")).to_contain_text(re.compile(".*".join(cells[1:-2]), re.S))


def test_compare_names_the_methods_that_ignore_strengths_or_direction(visit):
    page = visit("/compare?sample=commuters&algorithms=bm2,local_degree&points=2&seeds=1&survive=")
    page.get_by_text("Why, and other notes").click()
    expect(page.get_by_text("The strengths are ignored by Local degree and BM2.")).to_be_visible()
    expect(page.get_by_text("Direction is ignored by Local degree")).to_be_visible()


@pytest.mark.plots
def test_a_click_on_a_point_opens_it_in_explore(visit):
    page = visit("/compare?sample=karate&algorithms=balanced&low=0.3&points=3&survive=degrees:0.8")
    expect(page.get_by_text("3 methods tried")).to_be_visible()
    plot = page.locator(".chart:not(.stale) .js-plotly-plot").first
    lines = plot.evaluate("plot => plot.data.map(trace => trace.name)")
    click_point(page, plot, lines.index("Balanced"), 0)
    expect(caption(page)).to_have_text("23 of 78 edges")
    expect(page).to_have_url(re.compile(r"algorithm=balanced&p=0\.3"))


def test_every_family_has_a_table_and_a_search(visit):
    page = None
    for sample, algorithm in [("proteins", "gdb"), ("roads", "spt"), ("growing", "pbg")]:
        address = f"/compare?sample={sample}&size=50&algorithms={algorithm}&points=2&seeds=1"
        page = visit(address, page)
        expect(page.locator(".ranking [data-method]")).to_have_count(2)
        expect(page.locator(".st-key-found")).to_contain_text(re.compile("graph found|No method"))


def test_an_own_result_is_mended_scored_and_marked_among_the_curves(visit):
    page = visit("/?sample=florentine")
    choose(page, "Method", "My own result")
    settle(page)
    ties = "a,b\nmedici,salviati\nmedici,albizzi\nstrozzi,peruzzi\nstrozzi,ridolfi\nmedici,ridolfi"
    upload(page, "<b>mine.csv", ties, "Your smaller graph")
    press(page, "Ignore the case")
    expect(caption(page)).to_have_text("6 of 15 nodes, 5 edges")  # all the ties among those six
    page.get_by_text("Are alone").click()
    expect(caption(page)).to_have_text("5 of 20 edges")
    assert len(saved(page, "15 dropped").splitlines()) == 16
    open_compare(page)
    said = re.compile(r"<b>mine.csv \(5 of 20 edges\).*better")
    expect(page.locator(".st-key-headline")).to_contain_text(said)
    page.reload()
    expect(row(page, "<b>mine.csv")).to_contain_text("yours")
    expect(page.locator(".key")).to_contain_text("Yours")


def test_a_papers_experiment_runs_on_my_graph_and_on_a_stand_in(visit):
    page = visit("/compare?sample=karate&experiment=degree_error&on=own")
    expect(page.get_by_text("This is your graph, Karate club")).to_be_visible()
    expect(page.locator(".claims")).to_contain_text("It holds in 9 of 9 cases")
    press(page, "Experiments")
    page.get_by_role("button", name="The effect of h").click()
    expect(page.get_by_text("Shared interests (generated) stands in")).to_be_visible()
    expect(page.locator(".claims .agrees").first).to_be_visible()
    expect(page).to_have_url(re.compile("experiment=entropy_parameter$"))
