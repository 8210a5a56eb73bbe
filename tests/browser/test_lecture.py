"""Keeping views, presenting them, and taking them away."""

import sys
from pathlib import Path

from playwright.sync_api import expect

import graphshed as gs
from benchmarks.driving import serving, settle
from tests.browser.actions import (
    MARKUP,
    canvas,
    caption,
    find,
    go_to,
    place_of,
    press,
    saved,
    upload,
)

VERSION_1 = Path(__file__).parents[1] / "released/version-1.graphshed"


def keep(page, title, note="", shows=None):
    press(page, "Views")
    page.get_by_label("Title", exact=True).fill(title)
    page.get_by_label("Note", exact=True).fill(note)
    if shows:
        page.get_by_label("Presenting shows").select_option(shows)
    press(page, "Keep this view")
    expect(titles(page).last).to_have_text(title)


def titles(page):
    return page.locator(".views .name span")


def twin(page, what):
    return page.locator(".twin").evaluate(f"root => root.parentNode.twinView.{what}")


def test_a_lecture_is_kept_saved_reopened_and_handed_out(visit, new_page, tmp_path):
    page = visit("/?sample=karate&algorithm=random&p=0.5")
    at, box = place_of(page, gs.load("karate"), "16"), canvas(page).bounding_box()
    page.mouse.move(box["x"] + at["x"], box["y"] + at["y"])
    page.mouse.down()
    page.mouse.move(box["x"] + at["x"] + 30, box["y"] + at["y"] + 20, steps=3)
    page.mouse.up()
    find(page, "33")
    page.wait_for_url("**node=33*zoom=*")
    settle(page)
    camera, moved = canvas(page).get_attribute("data-camera"), twin(page, "moved")
    keep(page, MARKUP[1], MARKUP[0], "scorecard")
    page.get_by_label("Title", exact=True).fill("Degrees")
    page.get_by_label("Presenting shows").select_option("degree")
    press(page, "Keep this view")
    page.keyboard.press("Escape")
    go_to(page, "Learn")
    page.keyboard.press("ArrowRight")
    page.locator(".drawing").press("+")
    page.wait_for_url("**step=2&zoom=*_1.4")
    keep(page, "Player")
    press(page, "Move view 3 up")
    expect(titles(page)).to_have_text([MARKUP[1], "Player", "Degrees"])
    press(page, "Remove view 1")
    press(page, "Undo")
    expect(titles(page)).to_have_text([MARKUP[1], "Player", "Degrees"])
    project = saved(page, "Save the project")
    (handout := tmp_path / "handout.html").write_bytes(saved(page, "Save a handout"))

    other = visit("/data?sample=les_miserables")
    upload(other, "talk.graphshed", project)
    expect(caption(other)).to_have_text("39 of 78 edges")
    other.reload()
    settle(other)
    press(other, "Views")
    press(other, "Player")
    expect(other.locator(".player .count")).to_contain_text("Step 2 of")
    other.wait_for_url("**zoom=*_1.4*")
    other.keyboard.press("ArrowRight")
    press(other, "Views")
    press(other, "Player")
    expect(other.locator(".player .count")).to_contain_text("Step 2 of")
    press(other, "Views")
    titles(other).first.click()
    expect(canvas(other)).to_have_attribute("data-camera", camera)
    assert twin(other, "moved") == moved != {} and twin(other, "selected.nodes") == [33]

    student = new_page(offline=True, viewport={"width": 683, "height": 384})  # twice the zoom
    student.goto(handout.as_uri())
    expect(student.locator("h1")).to_have_text(MARKUP[1])
    expect(student.locator(".remark")).to_have_text(MARKUP[0])
    expect(canvas(student)).to_have_attribute("data-camera", camera)
    scores = student.locator(".scorecard").inner_text()
    for side in (0, 1):
        assert canvas(student, side).bounding_box()["height"] > 110
    student.get_by_role("slider").press("End")
    expect(caption(student)).to_have_text("78 of 78 edges")
    assert student.locator(".scorecard").inner_text() != scores
    student.keyboard.press("PageDown")
    student.keyboard.press("ArrowUp")
    expect(student.locator(".player .count")).to_contain_text("Step 3 of")
    assert student.locator(".drawing").bounding_box()["height"] > 150
    student.keyboard.press("ArrowRight")
    expect(student.locator(".plot .trace").first).to_be_visible()


def test_the_command_opens_a_project_whose_views_are_presented(new_page):
    with serving([sys.executable, "-m", "graphshed", str(VERSION_1), "--no-browser"]) as server:
        page = new_page()
        page.goto(server.url)
        settle(page)
        expect(caption(page)).to_contain_text("12 of 23")
        address = page.url
        press(page, "Views")
        press(page, "Present these views")
        deck = page.locator(".deck")
        expect(deck.locator("h1")).to_have_text("Buses <only>")
        expect(deck.get_by_role("slider")).to_be_visible()
        page.keyboard.press("ArrowUp")
        expect(deck.locator(".said")).to_contain_text("43% of the edges are gone")
        page.keyboard.press("End")
        expect(deck.locator(".player .count")).to_contain_text("Step 3 of")
        page.keyboard.press("Escape")
        expect(deck).to_have_count(0)
        assert page.url.startswith(address) and "Traceback" not in server.log.read_text()
