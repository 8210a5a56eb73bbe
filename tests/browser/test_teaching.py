"""Sketching, links that carry a graph, reloads, presenting and guessing."""

import re

from playwright.sync_api import expect

import graphshed as gs
from benchmarks.driving import choose, serving, settle
from tests.browser.actions import caption, open_view, press, upload


def spot(page, label):
    """Where a node of the sketch is."""
    return page.locator(".sketch").evaluate(
        """(root, label) => { const { network, nodes } = root.parentNode.pad;
        return network.canvasToDOM(nodes.get().find(node => node.label === label)) }""",
        label,
    )


def drag(page, board, start, end):
    board.hover(position=start)
    page.mouse.down()
    board.hover(position={"x": (start["x"] + end["x"]) / 2, "y": (start["y"] + end["y"]) / 2})
    board.hover(position=end)
    page.mouse.up()


def on_player(page, *labels):
    """Where a node of the player is, or the middle of two."""
    return page.locator(".player").evaluate(
        """(root, labels) => { const { data, frame } = root.parentNode.player;
        const mean = axis => labels.reduce((sum, label) =>
            sum + data.places[data.labels.indexOf(label)][axis] / labels.length, 0);
        return { x: frame.dx + frame.scale * mean(0), y: frame.dy - frame.scale * mean(1) } }""",
        labels,
    )


def test_a_sketch_is_played_and_its_link_opens_at_the_same_step_on_a_fresh_server(visit, new_page):
    page = visit("/learn?algorithm=bm2&p=1")
    press(page, "Sketch")
    press(page, "Clear")
    board = page.locator(".board canvas")
    for x, y in ((80, 80), (300, 90), (290, 280), (70, 270)):
        board.click(position={"x": x, "y": y})
        page.wait_for_timeout(350)
    press(page, "Add edges")
    for u, v in ("ab", "bc", "cd", "da", "ac"):
        drag(page, board, spot(page, u), spot(page, v))
        settle(page)
    press(page, "Undo")
    press(page, "Move")
    board.click(position=spot(page, "a"))
    page.get_by_label("Name", exact=True).fill("<b>Ann")
    page.keyboard.press("Enter")
    b, c = spot(page, "b"), spot(page, "c")
    board.click(position={axis: (b[axis] + c[axis]) / 2 for axis in "xy"})
    page.get_by_label("Value", exact=True).fill("7")
    page.keyboard.press("Enter")
    page.wait_for_timeout(300)
    settle(page)
    press(page, "Done")
    press(page, "Forward")
    press(page, "Forward")
    expect(page).to_have_url(re.compile("graph=1.*step=3"))
    recording = (
        "root => { const { key, graphKey, lesson, start, zoom, ...rest } = "
        "root.parentNode.player.data; return rest }"
    )
    drawn = page.locator(".player").evaluate(recording)
    assert drawn["labels"] == ["<b>Ann", "b", "c", "d"] and len(drawn["edges"]) == 4
    assert sorted(value for step in drawn["steps"] for _, value in step["put"]) == [1, 1, 1, 7]

    with serving() as fresh:
        other = new_page()
        other.goto(fresh.url + "/learn?" + page.url.partition("?")[2])
        expect(other.locator(".count")).to_contain_text("Step 3 of")
        assert other.locator(".player").evaluate(recording) == drawn
        other.close()


def test_the_result_follows_a_sketch_on_a_typed_link(visit):
    page = visit("/?edges=a-b,b-c,c-a,c-d&algorithm=random&p=0.5")
    expect(caption(page)).to_have_text("2 of 4 edges")
    press(page, "Sketch")
    page.wait_for_timeout(400)
    page.locator(".board canvas").click(position=spot(page, "d"))
    press(page, "Delete")
    expect(caption(page, 0)).to_have_text("2 of 3 edges")


def test_a_reload_keeps_several_uploads_and_a_link_has_one_only_when_asked(visit, new_page):
    page = visit()
    upload(page, "first.csv", "ash,birch\nbirch,cedar\n")
    upload(page, "second.csv", "w,x\nx,y\ny,z\n")
    assert "edges=" not in page.url
    page.reload()
    expect(caption(page, 0)).to_have_text("4 nodes, 3 edges")
    settle(page)
    choose(page, "Graph", "first.csv (your file)")
    expect(caption(page, 0)).to_have_text("3 nodes, 2 edges")
    upload(page, "broken.gml", "graph [ node [")
    expect(page.get_by_role("alert")).to_contain_text("first.csv stays open")
    expect(page.get_by_role("combobox", name="Graph", exact=True)).to_have_value(
        re.compile("first")
    )
    page.get_by_text("Put this graph in the link").click()
    expect(page).to_have_url(re.compile("edges=ash-birch"))
    other = new_page()
    other.goto(page.url)
    expect(caption(other, 0)).to_have_text("3 nodes, 2 edges")


def test_presenting_is_by_keyboard_and_fills_a_projector(visit):
    page = visit()
    page.set_viewport_size({"width": 1280, "height": 720})
    page.keyboard.press("f")
    expect(page.locator(".presenter p")).to_contain_text("Half the edges are gone")
    page.keyboard.press("PageDown")
    expect(caption(page)).to_have_text("114 of 254 edges")
    expect(page.locator(".presenter p:not(.stale)")).to_contain_text("55% of the edges are gone")
    assert page.locator(".pane canvas").first.bounding_box()["height"] > 440
    expect(page.locator(".presenter input")).to_be_in_viewport(ratio=1)
    page.keyboard.press("Escape")
    expect(page.locator(".presenter")).to_be_hidden()

    page = visit("/learn?algorithm=balanced", page)
    page.keyboard.press("f")
    expect(page.locator(".presenter")).to_be_visible()
    for key in ("PageDown", "PageDown", "PageUp"):
        page.keyboard.press(key)
    expect(page.locator(".count")).to_contain_text("Step 2 of")
    assert page.locator(".drawing").bounding_box()["height"] > 440


def test_nothing_is_clipped_on_a_phone(visit):
    page = visit()
    page.set_viewport_size({"width": 390, "height": 800})
    clipped = """root =>
        [...root.querySelectorAll("button, summary, canvas, svg.drawing, .why, figcaption")]
        .filter(part => part.checkVisibility()).filter(part => {
            const { left, right } = part.getBoundingClientRect();
            return left < 0 || right > innerWidth || part.scrollHeight > part.clientHeight + 2
                || part.scrollWidth > part.clientWidth + 2 })
        .map(part => part.outerHTML.slice(0, 80))"""
    for address, root in (("/", ".twin"), ("/learn?algorithm=balanced&step=2", ".player")):
        page = visit(address, page)
        assert page.locator(root).evaluate(clipped) == []
        if root == ".twin":
            open_view(page)
            assert page.locator(root).evaluate(clipped) == []
        page.get_by_role("button", name="Present").click()
        expect(page.locator(".presenter input")).to_be_in_viewport(ratio=1)
        assert page.locator(root).evaluate(clipped) == []


def test_a_guess_is_scored_and_terminals_are_picked_in_the_player(visit):
    page = visit("/learn?sample=villages&algorithm=strongest&p=0.2")
    press(page, "Guess first")
    expect(page.locator(".guess")).to_contain_text("Keep as much of the total strength")
    page.locator(".drawing").click(position=on_player(page, *"EF"))
    for key in ("Home", "Space", "ArrowRight", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".why")).to_contain_text("You are on A–D, which is chosen")
    total = gs.load("villages").weights.sum()
    shares = [f"{kept / total:.0%}" for kept in (60 + 45 + 8, 60 + 45 + 30)]
    row = page.locator(".marks tr", has_text="Strength").locator("td")
    expect(row).to_have_text(["Strength", *shares, re.compile("%"), "behind"])
    assert on_player(page, "G")["x"] < page.locator(".drawing").bounding_box()["width"] - 20

    page = visit("/learn?algorithm=gauss", page)
    page.locator(".drawing").click(position=on_player(page, "6"))
    expect(page).to_have_url(re.compile("terminals=1%2C4%2C9%2C12%2C6"))
