import os
import re

import pytest
from playwright.sync_api import expect

from benchmarks.driving import NoBrowser, chromium, serving, settle

expect.set_options(timeout=60_000)

VIEWPORT = {"width": 1440, "height": 900}
# On a deep link Streamlit first tries the page's path as the server's own, and then the root.
STREAMLIT_PROBE = re.compile(r"/\w+/_stcore/(health|host-config)$")


@pytest.fixture(scope="session")
def browser():
    try:
        with chromium() as running:
            yield running
    except NoBrowser as reason:
        if os.environ.get("CI") == "true":
            pytest.fail(str(reason))
        pytest.skip(str(reason))


@pytest.fixture(scope="session")
def server(browser):
    with serving(NUMBA_THREADING_LAYER="workqueue") as running:
        yield running
        assert "Traceback" not in running.log.read_text()


@pytest.fixture(scope="session")
def warm_context(browser):
    """It has Streamlit's scripts compiled, which spares a visit a third of its time."""
    return browser.new_context(viewport=VIEWPORT)


@pytest.fixture
def new_page(browser, warm_context, request):
    """Each page is a new visitor's. It fails the test on a console error or a request to elsewhere.

    Plotly takes a third of a visit's time, so plots are drawn only in tests marked `plots`. The
    sidebar starts open, as for a visitor who has opened it, unless the page `is_newcomer`.
    """
    contexts, faults = [], []

    def logged(message):
        if message.type == "error" and not STREAMLIT_PROBE.search(message.location["url"]):
            faults.append(f"{message.text} {message.location['url']}")

    def requested(request):
        if not request.url.startswith(("http://127.0.0.1:", "data:", "blob:", "file:")):
            faults.append(request.url)

    def make(is_newcomer=False, **options):
        is_usual = not (options or is_newcomer) and warm_context not in contexts
        contexts.append(
            warm_context if is_usual else browser.new_context(**{"viewport": VIEWPORT} | options)
        )
        page = contexts[-1].new_page()
        page.set_default_timeout(90_000)
        if not request.node.get_closest_marker("plots"):
            page.add_init_script("window.graphshedPlots = new Promise(() => {})")
        if not is_newcomer:
            page.add_init_script("try { localStorage['stSidebarCollapsed-'] = false } catch {}")
        page.on("console", logged)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", requested)
        return page

    yield make
    for context in contexts:
        for page in context.pages:
            faults += page.get_by_test_id("stException").all_inner_texts()
            page.close()
        if context is warm_context:
            context.clear_cookies()
        else:
            context.close()
    assert faults == []


@pytest.fixture
def visit(server, new_page):
    def go(address="/?sample=les_miserables", page=None):
        page = page or new_page()
        page.goto(server.url + address)
        settle(page)
        return page

    return go
