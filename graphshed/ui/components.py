"""Our own parts of a page, which stay mounted from one run to the next."""

import functools
import hashlib
import importlib.util
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import streamlit as st

from graphs.layout.live import vis_file
from graphshed import frontend
from graphshed.frontend import assets
from graphshed.frontend.messages import Page
from graphshed.ui import internals

_FRONTEND = Path(frontend.__file__).parent


def mount_module(module: str, function: str, data: Any, key: str, **events: Any) -> Any:
    """A function that a module of `frontend` exports, as a component, with any styles of its name.

    `events` maps what it can send to a function to call, or None.
    """
    script, styles = (_FRONTEND / f"{module}.{ending}" for ending in ("js", "css"))
    css = styles.read_text("utf-8") if styles.exists() else ""
    return _mount(function, _importing(script, function), css, data, key, events)


def mount_scripts(
    name: str,
    scripts: Sequence[str],
    styles: Sequence[str],
    data: Any,
    key: str = "",
    **events: Any,
) -> Any:
    """The same for the older scripts in `static`."""
    return _mount(name, assets.joined(*scripts), assets.joined(*styles), data, key or name, events)


def _mount(name: str, js: str, css: str, data: Any, key: str, events: dict[str, Any]) -> Any:
    component = st.components.v2.component(
        f"graphshed_{name}", js=js, css=css or None, isolate_styles=bool(css)
    )
    calls: dict[str, Any] = {f"on_{e}_change": call or (lambda: None) for e, call in events.items()}
    # Streamlit would import pandas to search a bare dictionary for tables.
    return component(key=key, data=(data,), **calls)


def module_address(module: str) -> str:
    """Where an older script can import a module of `frontend` from."""
    return _served(_FRONTEND / module)


def _served(module: Path) -> str:
    return internals.served(module, _version(module.parent))


def _importing(module: Path, function: str) -> str:
    """The module is fetched by its address, so that its own imports work with no build step."""
    # On two lines, since Streamlit takes a single one for a file's path.
    return (
        f'const module = await import(new URL("{_served(module)}", location.href));\n'
        f"export default module.{function};"
    )


@functools.cache
def _version(folder: Path) -> str:
    """Browsers keep what they fetch, so a folder's address changes with its contents."""
    contents = b"".join(path.read_bytes() for path in sorted(folder.glob("*.js")))
    return f"{folder.name}_{hashlib.sha256(contents).hexdigest()[:10]}"


def prepare_page(cookie: str) -> None:
    libraries = {name: internals.served(path, name) for name, path in _library_files().items()}
    script, sent = (
        _importing(internals.PAGE_SCRIPT, "prepare"),
        Page(cookie=cookie, libraries=libraries),
    )
    _mount("page", script, "", sent, "unseen_page", {})


@functools.cache
def _library_files() -> dict[str, Path]:
    """The large scripts that pyvis and Plotly ship."""
    plotly = importlib.util.find_spec("plotly")
    assert plotly is not None and plotly.origin is not None
    return {"vis": vis_file(), "Plotly": Path(plotly.origin).parent / "package_data/plotly.min.js"}
