"""Everything that relies on parts of Streamlit that it does not promise to keep.

Each part fails soft. If Streamlit changes, the cost is wider margins (layout.css, which uses its
test ids), spare entries in the browser's history (history.js), or uploads that stay in memory
until their visitor leaves. requirements.txt admits only the versions that these are tested with.
"""

import logging
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path

_STYLES, _HISTORY = (
    (files(__name__) / name).read_text("utf-8") for name in ("layout.css", "history.js")
)


def load_server() -> Callable[[Path, list[str]], None]:
    """What `streamlit run` calls, given a script and flags."""
    from streamlit.web.cli import main

    return lambda script, flags: main(["run", str(script), *flags], prog_name="streamlit")


def adjust_page(script: str) -> None:
    import streamlit as st

    st.html(f"<style>{_STYLES}</style>")
    with st.container(key="history"):
        st.html(f"<script>{script}\n{_HISTORY}</script>", unsafe_allow_javascript=True)


def release_upload(file_id: str) -> None:
    """Streamlit would otherwise hold every upload until the visitor leaves."""
    try:
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        context = get_script_run_ctx()
        context.uploaded_file_mgr.remove_file(context.session_id, file_id)  # type: ignore[union-attr]
    except (ImportError, AttributeError, TypeError) as change:
        logging.getLogger(__name__).warning("An upload could not be released early: %s", change)
