import io
import re
import sys

import networkx as nx
import pytest
from PIL import Image
from playwright.sync_api import expect

import graphs
import reducers
import sample_graphs
from benchmarks.driving import choose, serving, settle, slider
from tests.browser.actions import (
    IN_VIEW,
    canvas,
    caption,
    find,
    go_to,
    pixels,
    place_of,
    press,
    press_in_view,
    saved,
    score,
    upload,
)
from tests.examples import label_pairs


@pytest.mark.plots
def test_the_first_screen_answers_with_few_controls_and_large_pictures(visit, new_page):
    page = visit("/", new_page(is_newcomer=True, viewport={"width": 1366, "height": 768}))
    expect(page.locator(".sentence")).to_contain_text("Half the edges are gone.")
    expect(caption(page)).to_have_text("127 of 254 edges")
    expect(page.locator(".score .random")).to_have_count(8)
    expect(page.locator(".js-plotly-plot")).to_have_count(5)
    for part in (canvas(page, 0), canvas(page, 1), page.locator(".st-key-share_slider")):
        expect(part).to_be_in_viewport(ratio=1)
    controls, words = page.evaluate(IN_VIEW)
    assert 10 <= controls <= 15 and 50 <= words <= 150
    assert canvas(page).bounding_box()["height"] >= 440

    scores = page.locator(".scorecard")
    scores.get_by_role("option", name="Clustering").click()
    expect(page).to_have_url(re.compile("view=damage&damage=clustering"))
    expect(scores.get_by_role("option", selected=True)).to_contain_text("Clustering")
    page.keyboard.press("ArrowLeft")
    expect(page).to_have_url(re.compile("damage=top"))
    expect(scores.get_by_role("option", selected=True)).to_contain_text("Top nodes")
    scores.get_by_role("option", name="Top nodes").click()
    expect(page).not_to_have_url(re.compile("damage"))

    page.set_viewport_size({"width": 390, "height": 844})
    expect(page.locator(".st-key-share_slider")).to_be_in_viewport(ratio=1)


def test_ignored_strengths_are_named_beside_the_answer_and_one_click_uses_them(visit):
    page, offer = visit(), "[class*=st-key-suggestion]"
    expect(page.locator(offer)).to_contain_text("CRR ignores the edges' strengths.")
    before = int(score(page, "Strength").inner_text().rstrip("%"))
    press(page, "Try Faithful")
    expect(page.get_by_text("ignores the edges' strengths")).to_have_count(0)
    assert int(score(page, "Strength").inner_text().rstrip("%")) > before + 20


def test_upload_move_p_with_linked_zoom_and_download(visit):
    page = visit()
    text = "".join(f"n{u},n{v}\n" for u, v in nx.gnm_random_graph(40, 100, seed=1).edges)
    upload(page, "mine.csv", text)
    expect(page.get_by_text("chosen to suit")).to_be_visible()
    choose(page, "Method", "CRR")
    expect(caption(page)).to_have_text("50 of 100 edges")

    start, right = canvas(page).get_attribute("data-camera"), pixels(page, 1)
    canvas(page).click(position={"x": 5, "y": 150})
    page.mouse.wheel(0, -400)
    expect(canvas(page)).not_to_have_attribute("data-camera", start)
    page.wait_for_timeout(400)
    zoomed = canvas(page).get_attribute("data-camera")
    expect(canvas(page, 1)).to_have_attribute("data-camera", zoomed)
    assert pixels(page, 1) != right

    slider(page, "Share of edges").press("ArrowLeft")
    expect(caption(page)).to_have_text("49 of 100 edges")
    settle(page)
    assert [canvas(page, side).get_attribute("data-camera") for side in (0, 1)] == [zoomed] * 2

    expected = reducers.reduce(graphs.read(text.encode()), "crr", p=0.49).reduced
    press(page, "Save")
    assert label_pairs(graphs.read(saved(page, "Reduced graph"))) == label_pairs(expected)
    assert saved(page, "Original, marked").count(b",dropped") == 51
    choose(page, "Format", "GraphML")
    settle(page)
    peer = nx.read_graphml(io.BytesIO(saved(page, "Reduced graph")))
    assert {frozenset(edge) for edge in peer.edges} == label_pairs(expected)


def test_a_file_with_direction_is_followed_and_comes_back_as_it_was(visit):
    page = visit("/?p=0.6")
    edges = "".join(f'edge [ source {u} target {v} road "r{u}" ]\n' for u, v in ("01", "12", "20"))
    text = f"graph [ directed 1 node [ id 0 ] node [ id 1 ] node [ id 2 ]\n{edges}]\n"
    upload(page, "ring.gml", text)
    expect(caption(page, 0)).to_have_text("3 nodes, 3 arcs")
    expect(page).to_have_url(re.compile("directed=yes"))
    graph = graphs.read(text.encode(), directed=True)
    canvas(page).hover(position=place_of(page, graph, "1", "2"))
    expect(page.locator(".card.tip")).to_contain_text(re.compile("1 → 2.*road: r1"))
    press(page, "Save")
    expect(page.get_by_role("button", name="Reduced graph").first).to_be_in_viewport(ratio=1)
    back = nx.parse_gml(saved(page, "Reduced graph").decode(), label="id")
    assert [road for *_, road in back.edges(data="road")] == [f"r{u}" for u, _ in back.edges]
    assert len(back.edges) == 2 and all(v == (u + 1) % 3 for u, v in back.edges)


def test_a_node_can_be_clicked_or_found(visit):
    page, graph = visit(), sample_graphs.load("les_miserables")
    after = reducers.reduce(graph, "crr").reduced.degrees[graph.index["Valjean"]]
    canvas(page, 1).click(position=place_of(page, graph, "Valjean"))
    card = page.locator(".card:not(.tip)")
    expect(card.locator("tr").nth(1).locator("td")).to_have_text(["Degree", "36", str(after)])
    expect(card).to_contain_text(re.compile("Valjean.*PageRank.*Clustering"))
    find(page, "gavro")
    expect(card).to_contain_text("Gavroche")
    find(page, "Sherlock")
    expect(page.get_by_text("No node has that name or value.")).to_be_visible()


def test_back_undoes_a_change_of_graph_and_then_goes_to_the_page_before_as_it_was(visit):
    page = visit("/?sample=karate&algorithm=crr&p=0.3")
    go_to(page, "Data")
    choose(page, "Graph", "Southern women")
    expect(page).to_have_url(re.compile("davis"))
    page.go_back()
    expect(caption(page, 0)).to_have_text("34 nodes, 78 edges")
    page.go_back()
    expect(caption(page)).to_have_text("23 of 78 edges")


@pytest.mark.plots
def test_plots_can_be_saved(visit):
    page = visit()
    assert saved(page, "CSV").decode("utf-8-sig").startswith("series,degree,")
    page.locator(".js-plotly-plot").first.hover()
    assert Image.open(io.BytesIO(saved(page, re.compile("Download plot")))).width > 1000


def test_a_large_graph_is_a_picture_until_few_edges_are_in_sight(visit):
    page = visit("/?sample=roads&size=50000&algorithm=bm2&weights=none")
    twin = page.locator(".twin")
    expect(twin).to_have_attribute("data-mode", "picture")
    find(page, "4321")
    expect(page.locator(".card:not(.tip)")).to_contain_text("4321")
    expect(twin).to_have_attribute("data-mode", "interactive")
    press_in_view(page, "Fit")
    expect(twin).to_have_attribute("data-mode", "picture")


def test_a_sampled_score_shows_its_error_and_can_be_made_exact(visit):
    page = visit("/?sample=scale_free&size=30000&algorithm=bm2")
    scores = page.locator(".rows tr", has_text="Efficiency kept")
    expect(scores).to_contain_text(re.compile(r"± ?[\d.]+%.*2,048 sampled sources"))
    press(page, "Compute exact values")
    expect(scores).not_to_contain_text("sampled sources")


def test_a_link_restores_the_view_in_another_browser(visit, new_page):
    page = visit("/?sample=les_miserables&algorithm=crr")
    choose(page, "Graph", "Karate club")
    settle(page)
    choose(page, "Method", "Random edges")
    settle(page)
    page.get_by_role("spinbutton", name="Seed").fill("7")
    page.keyboard.press("Enter")
    slider(page, "Share of edges").press("ArrowRight")
    expect(caption(page)).to_have_text("40 of 78 edges")
    settle(page)

    other = new_page()
    other.goto(page.url)
    settle(other)
    assert "seed=7" in page.url and pixels(other, 1) == pixels(page, 1)
    assert score(other, "Degrees").inner_text() == score(page, "Degrees").inner_text()


def test_bad_values_in_a_link_fall_back_with_a_notice(visit):
    page = visit("/?sample=../../etc/passwd&algorithm=magic&p=7")
    expect(page.locator(".notice")).to_contain_text(["no sample", "no algorithm", "p must be"])
    expect(caption(page)).to_have_text("127 of 254 edges")


def test_a_link_to_an_upload_opens_it_for_nobody_else(visit, new_page):
    page = visit()
    upload(page, "secret.csv", "a,b\nb,c\n")
    expect(caption(page, 0)).to_have_text("3 nodes, 2 edges")
    other = new_page()
    other.goto(page.url)
    expect(other.locator(".notice.warning")).to_contain_text("does not hold for you")
    expect(caption(other, 0)).to_have_text("77 nodes, 254 edges")


@pytest.mark.parametrize(
    ("address", "shown"),
    [
        ("/?sample=karate&algorithm=random&p=0.3", "23 of 78 edges"),
        ("/explore?sample=karate", "39 of 78 edges"),
        ("/data?sample=davis", "32 nodes, 89 edges"),
        ("/compare?sample=karate&algorithms=bm2&points=2&seeds=1", "3 methods tried"),
        ("/learn?algorithm=bm2", "Step 1 of"),
    ],
)
def test_a_deep_link_works_on_a_freshly_started_server(new_page, address, shown):
    command = (sys.executable, "-m", "streamlit", "run", "app.py", "--server.headless=true")
    with serving(command, "--server.port") as fresh:
        page = new_page()
        page.goto(fresh.url + address)
        expect(page.get_by_text(shown)).to_be_visible()
        expect(page.get_by_test_id("stTopNavLink")).to_have_count(4)
        page.close()
