"""A random walk over links, uploads, pages and controls.

After each step, every control must show what the address holds, and the picture must be what the
public functions give for that address. A model of the history says where Back and Forward lead.
"""

import random
import re
from urllib.parse import parse_qsl, urlsplit

import networkx as nx
from playwright.sync_api import expect

import graphshed as gs
from benchmarks.driving import choose, settle
from graphshed.drawing.look import MODE, SETTINGS
from graphshed.state.sweep_settings import SweepSettings
from reducers.running import FAMILIES
from sample_graphs.built_in import SAMPLES
from tests.browser.actions import drop_file, find, open_view

GRAPHS = ("karate", "florentine", "les_miserables", "small_map", "uncertain_example")
FILES = {
    f"walk{n}.csv": "".join(f"n{u},n{v}\n" for u, v in nx.wheel_graph(n).edges) for n in (9, 12, 17)
}
QUICK = ("crr", "bm2", "random", "gdb", "emd", "gauss", "spt", "greedy", "groups", "top_nodes")
PAGES = {"Explore": "", "Data": "data", "Compare": "compare", "Learn": "learn"}
LINKS = (
    "/?sample=karate&algorithm=bm2&p=0.3&view=damage&colour=club",
    "/?sample=small_map&algorithm=spt&terminals=1,4,9",
    "/data?sample=florentine&largest=yes",
    "/compare?sample=florentine&algorithms=bm2&points=2&seeds=1",
    "/learn?algorithm=gdb",
    "/?sample=les_miserables&edges_where=weight>1&core=2&algorithm=random",
)
_SHOWN = """() => {
    const shown = {};
    const inputs = ":is([data-testid=stSidebar], .st-key-bar) input[aria-label]";
    for (const each of document.querySelectorAll(inputs))
        shown[each.ariaLabel] = each.type === "checkbox" ? each.checked : each.value;
    const root = document.querySelector(".st-key-twin, .st-key-preview, .st-key-player")
        ?.querySelector("[data-testid^=stBidiComponent]")?.shadowRoot;
    const all = (selector) => [...(root?.querySelectorAll(selector) ?? [])];
    for (const each of all("select, input[type=search]")) shown[each.ariaLabel] = each.value;
    shown.mode = all("[aria-label=Mode] [aria-pressed=true]")[0]?.textContent;
    shown.captions = all(".pane:not([hidden]) figcaption span").map((each) => each.textContent);
    shown.played = root?.player?.data?.labels;
    shown.step = all(".count")[0]?.textContent;
    return shown;
}"""


class Walk:
    def __init__(self, page, server, seed):
        self.page, self.server, self.random = page, server, random.Random(seed)
        self.entries, self.at, self.log, self.searched = [], -1, [], None

    @property
    def path(self):
        return urlsplit(self.page.url).path.strip("/")

    @property
    def query(self):
        return dict(parse_qsl(urlsplit(self.page.url).query))

    def has(self, label):
        return self.page.locator(f'[role=combobox][aria-label="{label}"]').count() > 0

    def run(self, steps):
        self.take(self.open_link)
        kinds = (
            *(self.pick_graph, self.upload, self.pick_family, self.pick_algorithm, self.move_p),
            *(self.switch_page, self.switch_page, self.set_look, self.search, self.try_link),
            *(self.back, self.back, self.forward, self.upload_and_pick_family, self.open_link),
            self.remove_filter,
        )
        while len(self.log) <= steps:
            self.take(self.random.choice(kinds))

    def take(self, step):
        """A step returns what the address must then hold, or None where it does not apply."""
        at = self.at
        if (wanted := step()) is None:
            return
        self.log.append(f"{step.__name__} {wanted}")
        try:
            for name, value in wanted.items():
                self.await_address(name, value)
            settle(self.page)
            self.check()
            self.check_history(step, moved=self.at != at)
        except AssertionError as fault:
            raise AssertionError(f"At {self.page.url}, after {self.log[-6:]}") from fault

    def await_address(self, name, value):
        pattern = rf"/{value}\?" if name == "page" else rf"[?&]{name}=({value})(&|$)"
        expect(self.page).to_have_url(re.compile(pattern))

    def open_link(self):
        self.page.goto(self.server.url + (link := self.random.choice(LINKS)))
        self.searched = None
        return {"page": urlsplit(link).path.strip("/")}

    def pick_graph(self):
        name = self.random.choice(GRAPHS)
        if self.has("Graph") and self.query.get("sample") != name:
            choose(self.page, "Graph", SAMPLES[name].title)
            return {"sample": name}

    def upload(self):
        name = self.random.choice(list(FILES))
        if self.has("Graph") and self.query.get("upload") != name:
            drop_file(self.page, name, FILES[name])
            return {"upload": name}

    def pick_family(self):
        family = self.random.choice(list(FAMILIES.values()))
        if self.path != "data" and self.entry not in family.entries:
            if self.has("Family"):
                choose(self.page, "Family", family.title)
            else:
                choose(self.page, "Method", family.entries[0].title)
            return {"algorithm": "|".join(each.name for each in family.entries)}

    def upload_and_pick_family(self):
        """With no wait between them, so the server may see them in either order or at once."""
        if self.path != "data" and (uploaded := self.upload()):
            return uploaded | (self.pick_family() or {})

    def pick_algorithm(self):
        if self.has("Method"):
            entries = [each for each in FAMILIES[self.entry.family].entries if each.name in QUICK]
            entries = [each for each in entries if each.objective or self.path != "learn"]
            if (entry := self.random.choice(entries)) is not self.entry:
                choose(self.page, "Method", entry.title)
                return {"algorithm": entry.name}

    def move_p(self):
        thumb = self.page.locator(".st-key-share_slider input[type=range]")
        if thumb.count() and 0.02 < (p := float(self.query["p"])) < 0.98:
            key, step = self.random.choice((("ArrowLeft", -0.01), ("ArrowRight", 0.01)))
            thumb.press(key)
            return {"p": f"{p + step:.2g}"}

    def switch_page(self):
        title, path = self.random.choice(list(PAGES.items()))
        if path != self.path:
            self.page.get_by_test_id("stTopNavLink").filter(has_text=title).click()
            return {"page": path}

    def set_look(self):
        mode = self.page.get_by_role("button", name="Damage", exact=True, include_hidden=True)
        if mode.count() and "view" not in self.query:
            open_view(self.page)
            mode.click()
            return {"view": "damage"}

    def search(self):
        if self.path == "" and self.page.get_by_label("Find a node").count():
            labels = self.graph().labels
            self.searched = labels, (label := self.random.choice(labels))
            find(self.page, label)
            self.page.wait_for_timeout(200)
            return {}

    def remove_filter(self):
        if chips := self.page.locator(".st-key-chips button").filter(visible=True).all():
            before = self.page.url
            self.random.choice(chips).click()
            expect(self.page).not_to_have_url(before)
            return {}

    def try_link(self):
        if self.path == "learn":
            link = self.random.choice(self.page.locator("a.visit").all())
            query = dict(parse_qsl(urlsplit(link.get_attribute("href")).query))
            link.click()
            return {"page": "", **query}

    def back(self):
        return self.travel(-1)

    def forward(self):
        return self.travel(1)

    def travel(self, by):
        if 0 <= self.at + by < len(self.entries):
            self.at, self.searched = self.at + by, None
            self.page.evaluate(f"history.go({by})")
            expect(self.page).to_have_url(self.entries[self.at])
            self.page.wait_for_timeout(200)
            return {}

    def check_history(self, step, moved):
        if moved:
            assert self.page.url == self.entries[self.at]
        elif step in (self.move_p, self.set_look, self.search):
            self.entries[self.at] = self.page.url
        elif step in (self.open_link, self.upload_and_pick_family):
            self.entries, self.at = [self.page.url], 0  # which makes one entry or two
        else:
            self.entries, self.at = [*self.entries[: self.at + 1], self.page.url], self.at + 1

    @property
    def entry(self):
        return gs.ALGORITHMS[self.query["algorithm"]]

    def graph(self):
        query = self.query
        if "upload" in query:
            return gs.read(FILES[query["upload"]].encode())
        graph = gs.load(query["sample"], size=int(query["size"]) if "size" in query else None)
        graph = graph.projection(query["project"]) if "project" in query else graph
        graph = graph.filter(edges=query.get("edges_where"))
        graph = graph.core(int(query["core"])) if "core" in query else graph
        return graph.largest_component() if "largest" in query else graph

    def result(self, algorithm):
        params = {}
        for each in gs.ALGORITHMS[algorithm].parameters:
            if (text := self.query.get(each.name)) is not None:
                kinds = {"float": float, "int": int, "labels": lambda text: text.split(",")}
                params[each.name] = kinds.get(each.kind, str)(text)
        try:
            return gs.reduce(self.graph(), algorithm, **params).reduced
        except gs.InputError:
            return None

    def check(self):
        expect(self.page.get_by_test_id("stException")).to_have_count(0)
        shown, query, graph = self.page.evaluate(_SHOWN), self.query, self.graph()
        if self.path != "learn" or "Graph" in shown:
            upload = query.get("upload")
            title = f"{upload} (your file)" if upload else SAMPLES[query["sample"]].title
            assert shown["Graph"] == title
        chips = self.page.locator(".st-key-chips button p").filter(visible=True).all_inner_texts()
        named = {"edges_where": "weight>1", "core": "2-core", "largest": "Largest component"}
        assert [chip.replace("\u2060", "") for chip in chips] == [
            chip for name, chip in named.items() if name in query
        ]
        if self.path != "data":
            self.check_method(shown, query)
        if self.path in ("", "data"):
            self.check_picture(shown, query, graph)
        if shown["played"] is not None:
            assert tuple(shown["played"]) == graph.labels
            assert shown["step"].startswith(f"Step {query.get('step', 1)} of")

    def check_method(self, shown, query):
        entry = self.entry
        if self.path == "compare":
            assert shown["Family"] == FAMILIES[entry.family].title
            budget = SweepSettings.read(entry.family, query, []).budget
            assert budget.title in shown
            assert "at" not in query or float(shown[budget.title]) == float(query["at"])
        else:
            assert shown["Method"].partition(": ")[0] == entry.title
            assert "p" not in query or entry.parameter("p").title in shown
        for each in entry.parameters:
            if each.title in shown and each.name in query and each.kind in ("float", "int"):
                assert float(shown[each.title]) == float(query[each.name]), each.name

    def check_picture(self, shown, query, graph):
        for setting in SETTINGS:
            assert shown.get(setting.title, query.get(setting.name, "")) == query.get(
                setting.name, ""
            )
        assert shown["mode"] in (None, "Graph", MODE.choices[query.get("view", "")])
        assert shown["mode"] != "Graph" or len(shown["captions"]) == 1
        if self.searched:
            labels, text = self.searched
            assert shown["Find a node"] == (text if labels == graph.labels else "")
        if self.searched and self.searched[0] != graph.labels:
            self.searched = None
        if "versus" not in query and query.get("view") != "difference":
            assert shown["captions"][0].startswith(f"{graph.n:,} nodes, {graph.m:,} ")
        if self.path == "" and query.get("view") != "difference":
            result, counts = self.result(self.entry.name), shown["captions"][1:]
            assert len(counts) == (result is not None)
            if result is not None:
                edges = result.m - graph.m if self.entry.family == "shortcuts" else result.m
                assert re.search(rf"\b{edges:,} (of \S+ )?(edge|shortcut)", counts[0])
