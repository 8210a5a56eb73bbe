import re

import networkx as nx
import pytest
from playwright.sync_api import expect

import metrics
import reducers
import sample_graphs
from benchmarks.driving import choose, open_list, settle, slider
from tests.browser.actions import canvas, caption, pixels, place_of, press, saved, score, upload

SUITABLE = {
    "shedding": "karate",
    "uncertain": "proteins&size=50",
    "terminals": "roads&size=50",
    "shortcuts": "growing&size=50",
    "nodes": "karate",
}
# No probabilities, no lengths, and hardly a pair left to join.
UNSUITABLE = {
    "shedding": "uncertain_example&p=0",
    "uncertain": "karate",
    "terminals": "uncertain_example&k=9",
    "shortcuts": "uncertain_example&k=9",
    "nodes": "uncertain_example&k=9",
}


@pytest.mark.parametrize("family", SUITABLE)
@pytest.mark.parametrize("suits", [pytest.param(True, marks=pytest.mark.plots), False])
def test_every_algorithm_gives_a_result_or_says_why_not(visit, family, suits):
    entries = [entry for entry in reducers.ALGORITHMS.values() if entry.family == family]
    sample = (SUITABLE if suits else UNSUITABLE)[family]
    graph = sample_graphs.load(sample.split("&")[0])
    entries = [entry for entry in entries if not entry.listed_for or entry.listed_for(graph)]
    page = visit(f"/?sample={sample}&algorithm={entries[-1].name}")
    for entry in entries:
        choose(page, "Method", entry.title)
        expect(page).to_have_url(re.compile(f"algorithm={entry.name}(&|$)"))
        settle(page)
        expect(page.get_by_test_id("stException")).to_have_count(0)
        refused = not suits and family != "shedding"
        expect(page.locator(".notice:not(.info)")).to_have_count(int(refused))
        expect(page.locator(".st-key-scores")).to_have_count(int(not refused))


@pytest.mark.parametrize("family", [each for each in SUITABLE if each != "nodes"])
@pytest.mark.plots
def test_every_further_measure_runs_on_demand(visit, family):
    first = next(entry for entry in reducers.ALGORITHMS.values() if entry.family == family)
    page = visit(f"/?sample={SUITABLE[family]}&algorithm={first.name}")
    pills = page.locator("[class*=st-key-more] button[aria-pressed]")
    results = page.locator(".js-plotly-plot, .rows, [data-testid=stMetric]")
    assert pills.count() > 0
    for pill in pills.all():
        before = results.count()
        pill.click()
        settle(page)
        expect(results.nth(before)).to_be_attached()
    expect(page.locator(".notice:not(.info)")).to_have_count(0)


def test_terminals_are_picked_by_clicking_and_stay_for_another_algorithm(visit):
    page, graph = (
        visit("/?sample=roads&size=50&algorithm=gauss&k=2"),
        sample_graphs.load("roads", size=50),
    )
    drawn = reducers.reduce(graph, "gauss", k=2).terminals
    clicked = [label for label in graph.labels if label not in drawn][:2]
    choose(page, "Choose terminals", "By name or by clicking")
    for count, label in enumerate(clicked, 3):
        settle(page)
        canvas(page).click(position=place_of(page, graph, label))
        expect(score(page, "Nodes left")).to_have_text(str(count))
    choose(page, "Method", "Nearest terminal")
    expect(page).to_have_url(
        re.compile("nearest_terminal.*terminals=" + "%2C".join([*drawn, *clicked]))
    )
    settle(page)

    for label in clicked:
        open_list(page.locator("[class*=st-key-path] input"))
        page.get_by_role("option", name=label, exact=True).click()
        page.keyboard.press("Escape")
        settle(page)
    length = nx.dijkstra_path_length(graph.to_networkx(), *clicked)
    expect(caption(page, 0)).to_contain_text(f"path length {length:.6g}")
    expect(caption(page, 1)).to_contain_text("path length")


def test_an_upload_with_probabilities_reaches_emd_without_a_setting(visit):
    page = visit()
    edges = nx.gnm_random_graph(30, 90, seed=2).edges
    upload(page, "ppi.txt", "".join(f"Y{u}\tY{v}\t0.{(u + v) % 7 + 1}5\n" for u, v in edges))
    choose(page, "Method", "GDB")
    settle(page)
    choose(page, "Method", "EMD")
    expect(page).to_have_url(re.compile("algorithm=emd"))
    settle(page)
    expect(caption(page)).to_have_text("45 of 90 edges")
    assert float(score(page, "Entropy left").inner_text().rstrip("%")) < 50
    press(page, "Draw a possible world")
    expect(caption(page)).to_have_text(re.compile(r"possible world 1: \d+ of 45 edges exist"))


def test_hovering_gives_the_probability_before_and_after(visit):
    page = visit("/?sample=uncertain_example&algorithm=gdb&p=0.6&h=1&backbone=random")
    canvas(page, 1).hover(
        position=place_of(page, sample_graphs.load("uncertain_example"), "2", "4")
    )
    expect(page.locator(".tip")).to_contain_text("probability 0.1 → 0.2")


def test_probabilities_can_be_derived_and_are_labelled_so(visit):
    page = visit("/?sample=karate&algorithm=gdb")
    expect(page.locator(".notice")).to_contain_text("not probabilities")
    press(page, "Derive from strengths")
    expect(caption(page)).to_have_text("39 of 78 edges")
    expect(page.get_by_text("derived, not measured").first).to_be_visible()


def test_moving_k_lowers_the_path_length(visit):
    page = visit("/?sample=roads&size=100&algorithm=greedy&k=2")
    before = float(score(page, "Path length after").inner_text())
    slider(page, "Shortcuts added").press("ArrowRight")
    expect(caption(page)).to_contain_text("3 shortcuts")
    settle(page)
    assert float(score(page, "Path length after").inner_text()) < before
    assert len(saved(page, "Download the shortcuts").splitlines()) == 4


def test_a_pasted_shortcut_shows_its_affected_sets_and_effect(visit):
    page = visit("/?sample=cycle&algorithm=greedy")
    choose(page, "Candidate edges", "My own list")
    page.get_by_role("textbox", name="Paste pairs").fill("2 4\n10 4\n1 2\n")
    page.keyboard.press("Control+Enter")
    expect(caption(page)).to_contain_text("2 shortcuts")
    settle(page)
    plain = pixels(page, 0)
    open_list(page.get_by_role("combobox", name="Look at a shortcut"))
    page.get_by_role("option", name="1. ").click()
    expect(page.get_by_text("it saves exactly 23 hops")).to_be_visible()
    expect(page.locator(".twin .legend")).to_contain_text("affected set")
    assert pixels(page, 0) != plain


def test_on_a_map_the_app_measures_lengths_and_two_clicks_try_a_shortcut(visit):
    page, graph = visit("/?sample=roads&size=100"), sample_graphs.load("roads", size=100)
    choose(page, "Method", "Greedy")
    expect(page.locator(".sentence")).to_contain_text("in length")
    settle(page)
    page.get_by_text("Try one of my own").click()
    for label, asked in (("3", "Click one end"), ("77", "Click the other end")):
        expect(page.locator(".twin .legend")).to_contain_text(asked)
        settle(page)
        canvas(page).click(position=place_of(page, graph, label))
    alone = reducers.reduce(graph, "greedy", candidates=[("3", "77")], distance="length")
    saved = metrics.compare(alone).scores["distance_saved"]
    expect(page.get_by_text(f"it saves exactly {saved:,.0f} in length")).to_be_visible()


@pytest.mark.plots
def test_the_table_of_terminal_distances_has_a_heat_map_and_a_click_lights_a_route(visit):
    page = visit("/?sample=small_map&algorithm=spt&terminals=1,4,9")
    expect(page.locator(".js-plotly-plot .hm")).to_have_count(1)
    page.locator(".st-key-table_terminal_distances .dvn-scroller").click(
        position={"x": 15, "y": 52}
    )
    far = nx.dijkstra_path_length(sample_graphs.load("small_map").to_networkx(), "1", "4")
    expect(caption(page)).to_contain_text(f"path length {far:g}")
    table = saved(page, "CSV", page.locator("[class*=st-key-csv_table_terminal]"))
    assert table.decode("utf-8-sig").splitlines()[0] == "from,to,before,after,stretch"


def test_a_click_on_a_group_names_its_members_and_the_membership_can_be_saved(visit):
    page = visit("/?sample=karate&algorithm=groups")
    choose(page, "Group by", "club")
    expect(caption(page)).to_have_text("2 groups of 34 nodes, 1 edge")
    settle(page)
    graph = sample_graphs.load("karate")
    members = [
        x
        for x, club in zip(graph.labels, graph.attributes["club"], strict=True)
        if club == "Officer"
    ]
    plain = pixels(page, 0)
    page.wait_for_timeout(700)  # while the groups glide into place
    canvas(page, 1).click(position=place_of(page, graph, *members))
    expect(page.locator(".card:not(.tip)")).to_contain_text("OfficerIts members (17): 33, 32")
    assert pixels(page, 0) != plain
    settle(page)
    with page.expect_download() as download:
        page.locator(".st-key-csv_table_membership button").filter(visible=True).click()
    assert download.value.path().read_text("utf-8-sig").count(",Officer") == 17
