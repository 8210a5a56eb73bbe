import re

from playwright.sync_api import expect

import reducers
from benchmarks.driving import choose, settle
from tests.browser.actions import MARKUP, MARKUP_CSV, caption, find, open_save, saved, upload

# One of each narration and example. Every recording is replayed in tests/reducers.
SHEDDING = ("crr", "bm2", "balanced", "faithful", "disparity", "sdsm", "uds")


def test_a_lesson_is_stepped_through_without_the_server(server, new_page):
    page, sent = new_page(), []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    page.goto(server.url + "/learn?algorithm=bm2")
    settle(page)
    count, heard = page.locator(".count"), len(sent)
    page.keyboard.press("ArrowRight")
    expect(page.locator(".why")).to_have_text("Both ends of 7–9 have room, so it stays.")
    page.get_by_role("button", name="Forward").click()
    page.keyboard.press("ArrowLeft")
    expect(count).to_contain_text("Step 2 of")
    page.get_by_role("button", name="Play", exact=True).click()
    expect(count).to_contain_text("Step 4 of")
    page.get_by_role("slider", name="Step", exact=True).press("End")
    expect(page.locator(".objective strong")).to_have_text("4.4")
    assert heard > 0 and len(sent) == heard


def test_each_kind_of_recording_plays_and_each_lesson_links_to_explore(visit):
    page = None
    for family in ("shedding", "uncertain", "terminals", "shortcuts", "nodes"):
        entries = [e for e in reducers.ALGORITHMS.values() if e.family == family and e.objective]
        entries = [e for e in entries if family != "shedding" or e.name in SHEDDING]
        page = visit(f"/learn?algorithm={entries[0].name}", page)
        for entry in entries:
            choose(page, "Method", entry.title)
            settle(page)
            page.get_by_role("slider", name="Step", exact=True).press("End")
            expect(page.locator(".count")).to_have_text(re.compile(r"Step (\d+) of \1$"))
            expect(page.locator(".objective")).to_contain_text(entry.objective)
        expect(page.locator(".katex-display")).to_have_count(1)
        page.get_by_role("link", name=re.compile("See ")).first.click()
        expect(page.locator(".st-key-scores")).to_be_visible()
        expect(page.locator(".notice:not(.info)")).to_have_count(0)


def test_the_player_takes_another_graph_or_a_part_of_it(visit):
    page = visit("/learn?sample=les_miserables&algorithm=crr&p=0.3&seed=4")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".why")).to_contain_text("The 76 most central edges")
    choose(page, "Graph", "Shared interests (generated)")
    expect(page.get_by_text(re.compile("too large to play.*of its 10,400 edges"))).to_be_visible()
    expect(page.locator(".count")).to_contain_text("Step 1 of")


def test_a_report_opens_from_disk_offline_with_markup_in_its_labels(visit, new_page, tmp_path):
    page = visit("/?algorithm=greedy")
    upload(page, "<u>x.csv", MARKUP_CSV + f"{MARKUP[0]},tail\n")
    expect(caption(page)).to_contain_text("16 edges and 5 shortcuts")
    open_save(page, "Report")
    (tmp_path / "report.html").write_bytes(saved(page, "Save the report"))

    offline = new_page(offline=True)
    offline.goto((tmp_path / "report.html").as_uri())
    expect(offline.locator("h1")).to_have_text("<u>x.csv, Greedy")
    expect(caption(offline)).to_contain_text("5 shortcuts")
    expect(offline.locator(".js-plotly-plot")).to_have_count(5)
    expect(offline.get_by_text("Parotsidis")).to_be_visible()
    expect(offline.get_by_role("cell", name=MARKUP[1], exact=True)).to_be_visible()
    for label in MARKUP:
        find(offline, label)
        expect(offline.locator(".card:not(.tip) strong")).to_have_text(label)
    expect(offline.locator("img, u")).to_have_count(0)
