"""Everything that relies on parts of Streamlit that it does not promise to keep.

If Streamlit changes, the cost is wider margins (layout.css, which uses its test ids), spare entries
in the browser's history and no preview while dragging (page.js), or uploads that stay in memory
until their visitor leaves. requirements.txt admits only the versions that these are tested with.

Streamlit is imported late here, so that the command can open its port first.
"""

import logging
from collections.abc import Callable
from pathlib import Path

PAGE_SCRIPT, STYLES = (Path(__file__).with_name(name) for name in ("page.js", "layout.css"))


def load_server() -> Callable[[Path, list[str]], None]:
    """What `streamlit run` calls, given a script and flags."""
    from streamlit.web.cli import main

    return lambda script, flags: main(["run", str(script), *flags], prog_name="streamlit")


def served(file: Path, name: str) -> str:
    """The address of a file, relative to any page. All of its folder is served, under `name`."""
    from streamlit.components.v1 import declare_component

    return f"component/{declare_component(name, str(file.parent)).name}/{file.name}"


def release_upload(file_id: str) -> None:
    """Streamlit would otherwise hold every upload until the visitor leaves."""
    try:
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        context = get_script_run_ctx()
        context.uploaded_file_mgr.remove_file(context.session_id, file_id)  # type: ignore[union-attr]
    except (ImportError, AttributeError, TypeError) as change:
        logging.getLogger(__name__).warning("An upload could not be released early: %s", change)
