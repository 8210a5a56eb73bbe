"""The form that shows a table and asks how to read it."""

import os
import re

import pytest
from playwright.sync_api import expect

from benchmarks.driving import choose, settle
from graphshed.sources.table_kinds import KINDS
from tests.browser.actions import MARKUP, caption, go_to, open_save, press, upload
from tests.graphs.formats.test_asking import FOLDER, REAL_TABLES, TABLES
from tests.graphshed.test_table_edits import clicks

# Every table is clicked through without a browser, and with GRAPHSHED_ALL_TABLES=yes here too.
USUAL = ("routes_no_header.csv", "nominations_five.csv", "stop_times_blank.txt", "brain.edge")
CLICKED = [*TABLES, *REAL_TABLES]
if not os.environ.get("GRAPHSHED_ALL_TABLES"):
    CLICKED = [row for row in TABLES if row[0] in USUAL]
GRID = "name,bus0,bus1\n1,1,2\n2,2,3\n3,3,1\n4,3,7\n5,7,8\n"


def role(page, column):
    return page.get_by_label(f"Role of {column}", exact=True)


def give_role(page, column, name):
    role(page, column).select_option(name)
    page.wait_for_timeout(100)
    settle(page)


def toggle(page, label):
    page.get_by_test_id("stMain").get_by_text(label, exact=True).click()
    settle(page)


def click_through(page, options):
    headings = page.locator(".column strong").all_text_contents()
    kind, roles = clicks(options, headings)
    if roles or "layout" in options:
        other = KINDS["sequence" if kind.name != "sequence" else "edges"]
        for each in (other, kind):  # so that the best guess does not do the work
            page.locator(f".kinds button[name={each.name}]").click()
            expect(page.locator(".kinds [aria-pressed=true]")).to_have_attribute("name", each.name)
            settle(page)
    for column, name in roles.items():
        give_role(page, column, name)
    if options.get("count_repeats"):
        toggle(page, "Count repeats")
    if options.get("node_key") == "row":
        choose(page, "Node key", "The row's number")
        settle(page)
    if page.get_by_role("switch", name="Directed").and_(page.locator(":checked")).count():
        toggle(page, "Directed")


@pytest.mark.parametrize("row", CLICKED, ids=lambda row: row[0])
def test_clicking_alone_gives_the_graph_that_is_meant(visit, data_file, row):
    name, options, n, m, _ = row
    path = FOLDER / name if row in TABLES else data_file(f"../real_tables/{name}")
    page = visit("/data")
    upload(page, name, path.read_bytes())
    if nodes := options.get("nodes"):
        page.get_by_text("Node table: names").click()
        upload(page, nodes, path.with_name(nodes).read_bytes(), "Node table")
        expect(page.locator(".st-key-outcome")).to_contain_text(f"table matches {n} nodes")
    click_through(page, options)
    if page.get_by_role("button", name="Use this graph").count():
        expect(page.locator(".st-key-outcome")).to_contain_text(f"{n:,} nodes and {m:,} edges")
        press(page, "Use this graph")
    expect(caption(page, 0)).to_have_text(f"{n:,} nodes, {m:,} edges")


def test_the_direction_that_a_file_suggests_can_be_turned_off(visit):
    page = visit("/data")
    upload(page, "flows.csv", ",a,b,c\na,0,1,2\nb,3,0,0\nc,0,4,0\nd,1,0,0\n")
    expect(page.locator(".st-key-outcome")).to_contain_text("4 nodes and 5 arcs")
    toggle(page, "Directed")
    expect(page.locator(".st-key-outcome")).to_contain_text("4 nodes and 4 edges")
    press(page, "Use this graph")
    expect(caption(page, 0)).to_have_text("4 nodes, 4 edges")


def test_no_page_scores_a_guess_and_one_answer_serves_the_link_the_code_and_the_next_file(visit):
    page = visit()
    upload(page, "grid.csv", GRID)
    for title in ("Compare", "Explore"):
        go_to(page, title)
        expect(page.locator(".notice").first).to_contain_text("How should grid.csv be read?")
        expect(page.locator(".scorecard, .chart, .twin")).to_have_count(0)
    page.reload()
    settle(page)
    give_role(page, "bus1", "source")
    give_role(page, "bus0", "target")
    expect(page.locator(".st-key-outcome li").first).to_have_text("2 is tied to 1.")
    expect(page.locator(".st-key-outcome img")).to_be_in_viewport()
    press(page, "Use this graph")
    expect(caption(page, 0)).to_have_text("5 nodes, 5 edges")
    expect(page).to_have_url(re.compile("source=bus1&target=bus0"))
    open_save(page, "Copy as code")
    expect(page.get_by_test_id("stCode").first).to_contain_text("source='bus1', target='bus0'")
    page.keyboard.press("Escape")

    upload(page, "more.csv", GRID + "6,8,9\n")
    expect(caption(page, 0)).to_have_text("6 nodes, 6 edges")
    expect(page.locator(".notice").first).to_contain_text("read as grid.csv was")
    page.reload()
    expect(caption(page, 0)).to_have_text("6 nodes, 6 edges")


def test_a_table_that_cannot_be_read_opens_in_the_form_and_can_be_mended_or_left(visit):
    page = visit("/?sample=karate")
    bad = f"source,target,weight\na,b,2\nb,c,{MARKUP[1]}\nc,d,3\nd,e,1\n"
    upload(page, "bad.csv", bad)
    expect(page.get_by_role("alert")).to_contain_text(MARKUP[1])
    expect(page.locator(".column.value span").nth(1)).to_have_text(MARKUP[1])
    expect(page.get_by_role("button", name="Use this graph")).to_be_disabled()
    press(page, "Cancel")
    expect(caption(page, 0)).to_have_text("34 nodes, 78 edges")
    page.go_back()
    expect(page.get_by_role("alert")).to_be_visible()
    settle(page)
    give_role(page, "weight", "")
    press(page, "Use this graph")
    expect(caption(page, 0)).to_have_text("5 nodes, 4 edges")
