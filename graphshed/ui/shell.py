"""The frame around every page."""

from contextvars import ContextVar
from typing import cast

import streamlit as st

from graphshed.frontend import assets
from graphshed.server import warm_up
from graphshed.server.load import waited_for
from graphshed.ui import internals

_PAGES = (
    ("explore", "Explore", "hub", "One reduction, side by side with the original."),
    ("data", "Data", "table_view", "Open your own graph, and check how it was read."),
    ("compare", "Compare", "monitoring", "Which method hurts this graph least."),
    ("learn", "Learn", "school", "How each algorithm works, one step at a time."),
)
_WELCOME = """### See what a graph loses when you make it smaller
You will see a graph on the left, and the same graph with fewer edges on the right. Drag the
slider to shed more or fewer. The scores above say what survived, beside what chance would
keep. You can then open a file of your own."""
_COMPILING = "GraphShed is compiling its algorithms for this computer, which takes some seconds."
_framed: ContextVar[bool] = ContextVar("framed", default=False)


def show_frame() -> None:
    internals.skip_module_searches()
    pages = [
        st.Page(
            f"pages/{name}.py",
            title=title,
            icon=f":material/{icon}:",
            help=help,
            url_path=name.replace("explore", "home"),
            default=name == "explore",
        )
        for name, title, icon, help in _PAGES
    ]
    # The default page has no path of its own, but people will type one.
    pages.append(
        st.Page("pages/explore.py", title="Explore", url_path="explore", visibility="hidden")
    )
    # Set first, or Streamlit fetches each page's icon from the network for the browser tab.
    mark = assets.joined("mark.svg")
    st.set_page_config(page_icon=mark, layout="wide")
    page = st.navigation(pages, position="top")
    st.set_page_config(f"{page.title} · GraphShed")
    if page.title not in ("Explore", "Compare"):  # which decide for themselves
        st.set_page_config(initial_sidebar_state="auto")
    st.logo(assets.joined("logo.svg"), size="large")
    styles = assets.joined("app.css", "scorecard.css") + internals.STYLES.read_text("utf-8")
    st.html(f"<style>{styles}</style>")
    welcome = st.container(key="welcome").empty()
    if not warm_up.is_over():
        with welcome.container():
            _greet()
    # These load every algorithm, so they wait until the visitor has something to read.
    from graphshed.state.view import Page
    from graphshed.ui.components import prepare_page
    from graphshed.ui.navigation import follow_visitor
    from graphshed.ui.session import COOKIE, session
    from graphshed.ui.views import views_menu

    welcome.empty()
    # The cookie lasts until the browser is closed, and is how a reload finds the visitor's files.
    prepare_page(f"{COOKIE}={session().uploads.token}; path=/; SameSite=Strict")
    follow_visitor(cast(Page, page.title.lower()))
    with st.container(key="views"):
        views_menu()
    token = _framed.set(True)
    try:
        with waited_for():
            page.run()
    finally:
        _framed.reset(token)


def _greet() -> None:
    """Something to read until the server is warm."""
    warm_up.begin()
    st.markdown(_WELCOME, anchors=False)  # the browser would first have to fetch the code for HTML
    status = st.caption("GraphShed is starting.")
    _fetch_widgets()
    while not warm_up.is_over(wait=0.1):
        if warm_up.has_to_compile():
            status.caption(_COMPILING)
            warm_up.is_over(wait=None)


def _fetch_widgets() -> None:
    """The browser fetches a widget's code when it first meets one, which can be while it waits."""
    with st.container(key="unseen_widgets", height=1, border=False):  # even before the styles load
        st.components.v2.component("graphshed_blank", js="export default () => {};\n")()
        st.selectbox("Unseen", ())
        for widget in (st.slider, st.file_uploader, st.number_input, st.toggle, st.button):
            widget("Unseen")


def ensure_frame() -> None:
    """A deep link into a freshly started server runs a page without app.py; this mends that.

    A page imports the rest afterwards, or it would race with the server's warm-up.
    """
    if not _framed.get():
        show_frame()
        st.stop()
