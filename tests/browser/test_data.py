import re
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from playwright.sync_api import expect

from benchmarks.driving import choose, serving, settle
from tests.browser.actions import MARKUP, MARKUP_CSV, caption, find, go_to, press, set_view, upload


def test_columns_are_changed_in_place_and_the_graph_survives_page_switches(visit):
    page = visit("/data")
    upload(page, "trips.csv", "from,to,via,km\na,b,x,3\nb,c,x,4\nd,e,x,5\n", "Graph file")
    metric = page.get_by_test_id("stMetric").filter(has_text="Components")
    components = metric.get_by_test_id("stMetricValue")
    expect(components).to_have_text("2")
    page.get_by_label("Role of via").select_option(label="To")
    expect(page.locator(".st-key-outcome")).to_contain_text("4 nodes and 3 edges")
    settle(page)
    choose(page, "The weights mean", "Strength")
    press(page, "Use this graph")
    expect(components).to_have_text("1")
    expect(page.locator(".column.target strong")).to_have_text("via")
    for title in ("Learn", "Explore"):
        go_to(page, title)
    expect(caption(page, 0)).to_have_text("4 nodes, 3 edges")
    expect(page.get_by_role("link", name="Edge values: strength")).to_be_visible()


def test_a_graph_files_value_list_says_which_values_are_in_use(visit):
    page = visit("/data")
    edges = "edge [ source 0 target 1 weight 2 km 7 ] edge [ source 1 target 2 weight 3 km 9 ]"
    upload(page, "a.gml", f"graph [ node [ id 0 ] node [ id 1 ] node [ id 2 ] {edges} ]")
    box = page.get_by_role("combobox", name="Value", exact=True)
    expect(box).to_have_value("weight")
    for name, in_address in (("km", "value=km"), ("None", "weights=none")):
        choose(page, "Value", name)
        expect(page).to_have_url(re.compile(in_address))
        settle(page)
        expect(box).to_have_value(name)


def test_a_doubt_and_then_a_question_are_settled_beside_the_picture(visit):
    page = visit()
    upload(page, "melted.csv", "from,to,*w*\na,b,0.5\na,c,0\nb,c,0.25\n")
    press(page, "Drop them")
    expect(caption(page, 0)).to_have_text("3 nodes, 2 edges")
    expect(page.locator(".st-key-doubts")).to_contain_text('"*w*" are read as probabilities')
    press(page, "Read them as strengths")
    expect(page.get_by_role("link", name="Edge values: strength")).to_be_visible()
    expect(page.locator(".st-key-doubts")).to_have_count(0)


def test_pasted_text_a_node_table_a_colour_and_the_largest_component(visit):
    page = visit("/data")
    page.get_by_role("tab", name="Paste a table").click()
    page.get_by_role("textbox", name="Edges or a matrix").fill("1\t2\n2\t3\n4\t5\n")
    press(page, "Open it")
    expect(caption(page, 0)).to_have_text("5 nodes, 3 edges")
    page.get_by_text("Node table: names").click()
    rows = "".join(
        f"{i},town {i},{i},{i * i},{'north' if i < 3 else 'south'}\n" for i in range(1, 6)
    )
    upload(page, "towns.csv", "id,name,x,y,region\n" + rows, "Node table")
    expect(page.locator(".st-key-outcome")).to_contain_text("The node table matches 5 nodes.")
    press(page, "Use this graph")
    set_view(page, "Node colour", "region")
    expect(page.locator(".twin .legend")).to_contain_text("regionnorthsouth")
    press(page, "Filter")
    page.get_by_text("Largest component only").click()
    expect(caption(page, 0)).to_have_text("3 nodes, 2 edges")


def test_labels_and_file_names_stay_text(visit):
    page, name = visit("/data"), "<i>**a** :smile: $b$.csv"
    upload(page, name, MARKUP_CSV, "Graph file")
    expect(page.locator(".sentence")).to_have_text(f"{name} (CSV)")
    assert MARKUP[1] in page.locator(".column span").all_text_contents()
    go_to(page, "Explore")
    for label in MARKUP:
        find(page, label)
        expect(page.locator(".card:not(.tip) strong")).to_have_text(label)
    expect(page.locator("img[src=x]")).to_have_count(0)


def test_a_download_happens_only_on_a_click(new_page, tmp_path):
    (tmp_path / "tiny.txt").write_text("1 2\n2 3\n")
    asked = []

    class Files(SimpleHTTPRequestHandler):
        def log_request(self, *_):
            asked.append(self.path)

    files = ThreadingHTTPServer(("127.0.0.1", 0), partial(Files, directory=tmp_path))
    threading.Thread(target=files.serve_forever, daemon=True).start()
    start = f"""
from graphshed.cli import main
from sample_graphs.downloads import DATASETS, Dataset
DATASETS.clear()
for name, size in (("gone", 100_000), ("tiny", 200_000)):
    DATASETS[name] = Dataset(name, 3, 2, size, "", f"http://127.0.0.1:{files.server_port}/{{name}}.txt")
main()"""
    with serving([sys.executable, "-c", start, "--no-browser"], no_proxy="*") as server, files:
        page = new_page()
        page.goto(server.url + "/data")
        settle(page)
        page.get_by_role("tab", name="The papers' graphs").click()
        assert asked == []
        press(page, "Get 0.1 MB")
        expect(page.get_by_role("alert")).to_contain_text("404")
        press(page, "Get 0.2 MB")
        expect(caption(page, 0)).to_have_text("3 nodes, 2 edges")
        page.close()
        files.shutdown()
