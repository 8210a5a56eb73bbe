"""What a user does and sees."""

import re
from pathlib import Path

from benchmarks.driving import settle
from graphs.layout import layout

MARKUP = [
    "<b>bold</b>",
    "</script><img src=x onerror=alert(1)>",
    "=1+1",
    "**star**",
    "$x$",
    ":smile:",
]
MARKUP_CSV = "source,target\n" + "".join(f"{a},{b}\n" for a in MARKUP for b in MARKUP if a < b)


GRAPH_FILE = re.compile("^(Or your own|Graph file)$")


# How many controls and words are in the window. A list of choices is one control.
IN_VIEW = r"""() => {
  const controls = new Set(), words = [];
  const CONTROL = "button, a[href], input, select, summary, [role=listbox], [role=slider]";
  const ICON = "[data-testid=stIconMaterial]";
  const isSeen = (element, { top, left, bottom, right }) =>
    element.checkVisibility({ visibilityProperty: true, opacityProperty: true }) &&
    bottom > 0 && right > 0 && top < innerHeight && left < innerWidth && right - left > 1 &&
    element.getBoundingClientRect().width > 1; // or it is there for screen readers alone
  const look = (node) => {
    if (node instanceof Text && node.parentElement?.closest(ICON) === null) {
      const range = new Range();
      range.selectNode(node);
      if (isSeen(node.parentElement, range.getBoundingClientRect())) words.push(node.data);
    } else if (node instanceof Element && node.matches(CONTROL)) {
      const whole = node.closest("[data-testid=stSelectbox], [data-testid=stSlider]") ?? node;
      if (isSeen(whole, whole.getBoundingClientRect())) {
        controls.add(whole);
        if (["text", "search"].includes(node.type)) words.push(node.value || node.placeholder);
      }
    }
    for (const child of [...node.childNodes, ...(node.shadowRoot?.childNodes ?? [])]) look(child);
  };
  look(document.body);
  return [controls.size, words.join(" ").match(/\S*[\p{L}\d]\S*/gu).length];
}"""


def drop_file(page, name, contents, label=GRAPH_FILE):
    box = page.get_by_test_id("stFileUploader").filter(has=page.get_by_text(label, exact=True))
    buffer = contents.encode() if isinstance(contents, str) else contents
    file = {"name": name, "mimeType": "text/plain", "buffer": buffer}
    box.locator("input[type=file]").set_input_files(file)


def upload(page, name, contents, label=GRAPH_FILE):
    drop_file(page, name, contents, label)
    page.wait_for_timeout(500)
    settle(page)


def press(page, name):
    page.get_by_role("button", name=name).filter(visible=True).first.click()
    settle(page)


def saved(page, name, within=None):
    """The bytes of the file that a button downloads."""
    with page.expect_download() as download:
        (within or page).get_by_role("button", name=name).filter(visible=True).first.click()
    return Path(download.value.path()).read_bytes()


def open_save(page, tab):
    press(page, "Save")
    page.get_by_role("tab", name=tab).click()


def go_to(page, title):
    page.get_by_test_id("stTopNavLink").filter(has_text=title).click()
    page.wait_for_timeout(300)
    settle(page)


def caption(page, side=1):
    return page.locator(".pane figcaption span").nth(side)


def canvas(page, side=0):
    return page.locator(".pane canvas").nth(side)


def pixels(page, side):
    return canvas(page, side).evaluate("canvas => canvas.toDataURL()")


def score(page, title):
    return page.locator(".score", has=page.get_by_text(title, exact=True)).locator(".value")


def place_of(page, graph, *labels):
    """Where a node is on a pane, or the middle of several."""
    x, y = layout(graph).places[[graph.index[label] for label in labels]].mean(axis=0)
    frame = page.locator(".twin").evaluate("root => root.parentNode.twinView.panes[0].frame")
    return {"x": frame["dx"] + frame["scale"] * x, "y": frame["dy"] - frame["scale"] * y}


def find(page, name):
    box = page.get_by_label("Find a node")
    box.fill(name)
    box.press("Enter")


def open_view(page):
    opener = page.get_by_role("button", name="View", exact=True)
    if opener.get_attribute("aria-expanded") == "false":
        opener.click()


def press_in_view(page, name):
    open_view(page)
    page.get_by_label("View settings").get_by_role("button", name=name, exact=True).click()
    settle(page)


def set_view(page, label, option):
    open_view(page)
    page.get_by_label(label, exact=True).select_option(label=option)
    page.wait_for_timeout(300)
    settle(page)


def click_point(page, plot, trace, index):
    """Plotly takes a click to be on whichever point it has noticed the pointer over."""
    plot.scroll_into_view_if_needed()
    plot.locator(".trace.scatter").nth(trace).locator(".point").nth(index).hover(force=True)
    plot.locator(".hovertext").wait_for()
    page.mouse.down()
    page.mouse.up()
