"""Everything that relies on parts of Streamlit that it does not promise to keep.

If Streamlit changes, the cost is wider margins (layout.css, which uses its test ids), spare entries
in the browser's history and no preview while dragging (page.js), a slower start, or uploads that
stay in memory until their visitor leaves. requirements.txt admits only the versions that these are
tested with.

Streamlit is imported late here, so that the command can open its port first.
"""

import inspect
import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

PAGE_SCRIPT, STYLES = (Path(__file__).with_name(name) for name in ("page.js", "layout.css"))


def load_server() -> Callable[[Path, list[str]], None]:
    """What `streamlit run` calls, given a script and flags."""
    with _hidden("plotly"):  # or it would load Plotly to make a theme for charts that we never use
        from streamlit.web.cli import main

    return lambda script, flags: main(["run", str(script), *flags], prog_name="streamlit")


@contextmanager
def _hidden(package: str) -> Iterator[None]:
    found = sys.modules.setdefault(package, None)  # type: ignore[arg-type]
    try:
        yield
    finally:
        if found is None:
            del sys.modules[package]


def skip_module_searches() -> None:
    """Streamlit would look through every loaded module's files, twice, to learn who calls it."""
    from streamlit import delta_generator

    delta_generator._use_warning_has_been_displayed = True  # at the first element
    inspect.modulesbyfile[__file__] = __name__  # and in `served`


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
