"""The twin view's modes, its View and Figure menus, and what is linked to it."""

import io
import re
from xml.etree import ElementTree

import networkx as nx
import pytest
from PIL import Image
from playwright.sync_api import expect

import graphshed as gs
from benchmarks.driving import choose, settle
from tests.browser.actions import (
    MARKUP,
    MARKUP_CSV,
    canvas,
    caption,
    click_point,
    find,
    open_view,
    pixels,
    place_of,
    press,
    press_in_view,
    saved,
    set_view,
    upload,
)

GRAPH = gs.load("les_miserables")


def test_damage_difference_and_two_methods_are_all_in_the_address(visit, new_page):
    page, legend = visit(), ".twin .legend"
    page.set_viewport_size({"width": 1366, "height": 768})
    after = gs.reduce(GRAPH, "crr").reduced.to_networkx()
    apart = GRAPH.n - max(map(len, nx.connected_components(after)))
    assert canvas(page).bounding_box()["height"] >= 440
    assert page.locator(".twin").bounding_box()["height"] <= 510
    expect(page.locator(".twin :is(button, input, select)").filter(visible=True)).to_have_count(2)
    press_in_view(page, "Damage")
    result, panel = canvas(page, 1).bounding_box(), page.locator(".twin .panel").bounding_box()
    assert result["x"] + result["width"] <= panel["x"]
    expect(page.locator(legend)).to_contain_text(f"cut off ({apart})")
    set_view(page, "Left side", "Faithful")
    expect(page.locator(legend)).to_contain_text(f"cut off (0 and {apart})")
    set_view(page, "Damage shows", "Clustering lost")
    other = new_page()
    other.goto(page.url)
    expect(other.locator(legend)).to_contain_text(re.compile("clustering lost.*Overlap"))
    press_in_view(other, "Difference")
    expect(canvas(other, 1)).to_be_hidden()
    expect(other.locator(legend)).to_contain_text(
        re.compile(r"only Faithful \((\d+)\).*only CRR \(\1\)")
    )
    other.keyboard.press("Escape")
    press(other, "Back to side by side")
    expect(canvas(other, 1)).to_be_visible()
    assert "view=" not in other.url


def test_a_selected_nodes_kept_and_dropped_edges_differ_in_difference(visit):
    page = visit("/?view=difference")
    find(page, "Valjean")
    shot = Image.open(io.BytesIO(canvas(page).screenshot())).convert("RGB")
    colours = [colour for count, colour in shot.getcolors(10**6) if count > 20]
    assert any(r > 200 and b < 110 for r, _, b in colours)
    assert any(b > 190 and r < 110 for r, _, b in colours)
    choose(page, "Method", "GDB")  # refused, so there is only the original to draw
    expect(page.locator(".pane figcaption").first).to_contain_text("Original")


def test_nodes_glide_to_their_own_layout_and_search_finds_attributes(visit):
    page = visit("/?sample=shares&algorithm=tmfg&view=graph&arrange=original")
    before = pixels(page, 0), pixels(page, 1)
    set_view(page, "Lay out", "Each its own way")
    expect(page.locator(".twin")).to_have_attribute("data-gliding", "false")
    assert pixels(page, 1) != before[1] and "arrange=own" in page.url
    find(page, "travel")
    expect(page.locator(".twin .status")).to_have_text("12 nodes by sector")


def test_a_drag_moves_a_node_into_the_export_and_the_wheel_waits_for_a_click(visit):
    page = visit()
    start, right = canvas(page).get_attribute("data-camera"), pixels(page, 1)
    canvas(page).hover(position={"x": 20, "y": 20})
    page.mouse.wheel(0, 30)
    expect(page.locator(".twin .status")).to_contain_text("hold Ctrl")
    page.mouse.wheel(0, -300)
    page.wait_for_timeout(300)
    canvas(page).drag_to(
        canvas(page),
        source_position=place_of(page, GRAPH, "Valjean"),
        target_position={"x": 30, "y": 30},
    )
    page.wait_for_timeout(300)
    settle(page)
    assert canvas(page).get_attribute("data-camera") == start and pixels(page, 1) != right
    press(page, "Save")
    if page.get_by_text("The plain graph", exact=True).is_visible():
        page.get_by_text("The plain graph", exact=True).click()
        settle(page)
    choose(page, "Format", "GraphML")
    settle(page)
    back = gs.read(saved(page, "Reduced graph"))
    assert back.labels[(back.positions @ (-1, 1)).argmax()] == "Valjean"


@pytest.mark.plots
def test_the_drawing_a_plot_and_a_table_share_one_selection(visit):
    page, card = visit(), ".card:not(.tip)"
    page.get_by_text("The worst-hit nodes, as a table").click()
    settle(page)
    canvas(page).click(position=place_of(page, GRAPH, "Valjean"))
    first_name = page.locator(".st-key-table_nodes td").first
    expect(page.locator(".st-key-table_nodes tbody tr").first).to_contain_text("Valjean")
    plot = page.locator(".st-key-plot_pagerank .js-plotly-plot")
    expect(plot.locator(".trace.scatter")).to_have_count(3)
    settle(page)

    name = plot.evaluate("plot => plot.data[1].hovertext[1]").split("<")[0]
    assert name != "Valjean"
    click_point(page, plot, 1, 1)
    expect(page.locator(card)).to_contain_text(name)
    expect(first_name.locator("..")).to_contain_text(name)
    settle(page)

    find(page, "valjean")
    before, after = GRAPH.to_networkx(), gs.reduce(GRAPH, "crr").reduced.to_networkx()
    lost, ties = set(before["Valjean"]) - set(after["Valjean"]), page.locator(".ties button")
    expect(page.locator(card)).to_contain_text(f"Lost {len(lost)} of its 36 ties")
    names = ties.all_inner_texts()
    strengths = [before["Valjean"][name]["weight"] for name in names]
    assert set(names) == lost and strengths == sorted(strengths, reverse=True)
    expect(canvas(page)).to_have_attribute("data-camera", re.compile(r" 1\.8000$"))
    ties.first.click()
    expect(page.locator(f"{card} strong")).to_have_text(names[0])


def test_physics_is_live_on_both_sides_and_its_page_works_offline(visit, new_page, tmp_path):
    page = visit()
    upload(page, "marks.csv", MARKUP_CSV)
    press_in_view(page, "Physics")
    expect(page.locator(".live canvas")).to_have_count(2)
    live = "root => root.parentNode.twinView.panes.map(pane => pane.live)"
    counts = page.locator(".twin").evaluate(
        f"root => ({live})(root).map(each => each.edges.length)"
    )
    assert counts == [15, int(caption(page).inner_text().split()[0])]
    page.wait_for_timeout(2600)
    where = (
        f"root => ({live})(root).map(({{network}}) => network.canvasToDOM(network.getPosition(0)))"
    )
    before = page.locator(".twin").evaluate(where)
    left = page.locator(".live canvas").first
    left.hover(position=before[0])
    page.mouse.down()
    left.hover(position={"x": 60, "y": 60})
    left.hover(position={"x": 20, "y": 20})
    pulled = page.locator(".twin").evaluate(where)
    page.mouse.up()
    assert pulled[0]["x"] == pytest.approx(20, abs=45) and pulled[1] != before[1]

    press(page, "Save")
    (tmp_path / "page.html").write_bytes(saved(page, "Interactive page"))
    other = new_page(offline=True)
    other.goto((tmp_path / "page.html").as_uri())
    assert set(other.evaluate("network.body.data.nodes.map(node => node.label)")) == set(MARKUP)


def test_a_figure_is_white_or_clear_whatever_the_theme(visit, new_page):
    page = visit(page=new_page(color_scheme="dark"))
    press_in_view(page, "Figure")
    words = "".join(ElementTree.fromstring(saved(page, "Save SVG")).itertext())
    assert all(part in words for part in ("Valjean", "Original", "127 of 254", "strength 1"))
    white = Image.open(io.BytesIO(saved(page, "Save PNG"))).convert("RGBA")
    assert white.width == 3600 and white.getpixel((0, 0)) == (255, 255, 255, 255)
    for label, option in (
        ("Sides", "Right"),
        ("Background", "Clear"),
        ("PNG width", "1,200 pixels"),
    ):
        page.get_by_label(label, exact=True).select_option(label=option)
    page.get_by_label("Titles").uncheck()
    clear = Image.open(io.BytesIO(saved(page, "Save PNG")))
    assert clear.width == 1200 and clear.getpixel((0, 0))[3] == 0
    assert "Reduced" not in "".join(ElementTree.fromstring(saved(page, "Save SVG")).itertext())


def test_two_views_in_one_notebook_work_offline_and_apart(new_page, tmp_path):
    graphs = gs.load("karate"), gs.read(MARKUP_CSV.encode())
    cells = [gs.show(gs.reduce(graph, "crr"))._repr_html_() for graph in graphs]
    (tmp_path / "notebook.html").write_text('<meta charset="utf-8">' + "".join(cells), "utf-8")
    page = new_page(offline=True)
    page.goto((tmp_path / "notebook.html").as_uri())
    first, second = (page.frame_locator("iframe").nth(cell) for cell in (0, 1))
    open_view(first)
    first.get_by_role("button", name="Damage").click()
    expect(first.locator(".legend").first).to_contain_text("cut off")
    expect(second.locator(".pane figcaption").nth(1)).to_contain_text("8 of 15 edges")
    expect(second.locator(".twin .legend")).not_to_contain_text("cut off")
    expect(second.locator(".js-plotly-plot")).to_have_count(4)

    notes = page.get_by_text("this notebook is not trusted")
    expect(notes.first).to_be_hidden()
    page.evaluate("document.querySelectorAll('iframe, style').forEach(each => each.remove())")
    expect(notes.first).to_be_visible()  # as Jupyter leaves a cell that it does not trust


def test_a_pyvis_tooltip_shows_beside_its_node(new_page, tmp_path):
    gs.load("karate").to_pyvis().save_graph(str(tmp_path / "graph.html"))
    page = new_page(offline=True)
    page.goto((tmp_path / "graph.html").as_uri())
    at = page.evaluate(
        "network.setOptions({physics: false}), network.canvasToDOM(network.getPosition(0))"
    )
    page.mouse.move(at["x"], at["y"], steps=2)
    expect(tooltip := page.locator(".vis-tooltip")).to_be_visible()
    box = tooltip.bounding_box()
    assert abs(box["x"] - at["x"]) < 50 and abs(box["y"] - at["y"]) < 100
