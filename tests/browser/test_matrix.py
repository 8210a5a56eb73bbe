"""The matrix as a user sees it."""

import io
import re
from xml.etree import ElementTree

import pytest
from PIL import Image
from playwright.sync_api import expect

import graphshed as gs
from tests.browser.actions import find, press_in_view, saved, set_view

GRAPH = gs.load("shares")


def test_a_dense_graph_opens_as_linked_heat_maps(visit):
    result = gs.reduce(GRAPH, "tmfg")
    before, after = GRAPH.to_networkx(), result.reduced.to_networkx()
    page = visit("/?sample=shares&algorithm=tmfg")
    maps, tip, card = (page.locator(each) for each in (".heat canvas", ".tip", ".card:not(.tip)"))
    set_view(page, "Order", "The file's own")
    expect(page).to_have_url(re.compile("order=file"))
    expect(page.locator(".twin .legend")).to_contain_text("the file's own")

    def place(*pair):
        cell = maps.first.bounding_box()["width"] / GRAPH.n
        y, x = ((GRAPH.index[label] + 0.5) * cell for label in pair)
        return {"x": x, "y": y}

    def colour(side, *pair):
        shot = Image.open(io.BytesIO(maps.nth(side).screenshot())).convert("RGB")
        return shot.getpixel(tuple(map(int, place(*pair).values())))

    weakest, *_, strongest = sorted(before.edges, key=lambda edge: before.edges[edge]["weight"])
    assert before.edges[weakest]["weight"] < 0 and strongest in after.edges
    (red, _, blue), kept, dropped = colour(0, *weakest), colour(1, *strongest), colour(1, *weakest)
    assert red > blue + 20 and kept == colour(0, *strongest) and kept[2] > kept[0] + 20
    assert max(dropped) - min(dropped) < 8 and max(dropped) < 250

    maps.last.hover(position=place(*weakest))
    expect(tip).to_contain_text(re.compile(f"{' – '.join(weakest)}.*strength -.*dropped"))
    shown = float(re.search(r"-[\d.]+", tip.inner_text())[0])
    assert shown == pytest.approx(before.edges[weakest]["weight"], rel=0.01)
    maps.last.click(position=place(*reversed(strongest)))
    expect(card).to_contain_text(re.compile(f"{strongest[0]}.*kept"))

    find(page, name := GRAPH.labels[-1])
    expect(maps.last).to_have_attribute("data-cells", "31 31 29")
    press_in_view(page, "Figure")
    figure = ElementTree.fromstring(saved(page, "Save SVG"))
    words = "".join(figure.itertext())
    assert len(figure.findall(".//{*}image")) == 2 and "dropped" in words
    assert name[:6] in words and GRAPH.labels[0] not in words
    press_in_view(page, "Side by side")
    expect(page).to_have_url(re.compile("view=graph"))
    expect(maps).to_have_count(0)
    page.keyboard.press("Escape")
    expect(card).to_contain_text(f"Lost {59 - after.degree[name]} of its 59 ties")


def test_a_saved_page_draws_its_matrix_offline(new_page, tmp_path):
    cell = gs.show(gs.reduce(GRAPH, "tmfg"))._repr_html_()
    (tmp_path / "cell.html").write_text('<meta charset="utf-8">' + cell, "utf-8")
    page = new_page(offline=True)
    page.goto((tmp_path / "cell.html").as_uri())
    frame = page.frame_locator("iframe")
    expect(frame.locator(".heat canvas")).to_have_count(2)
    frame.get_by_role("button", name="Show the graph").click()
    expect(frame.locator(".twin")).to_have_attribute("data-mode", "interactive")
