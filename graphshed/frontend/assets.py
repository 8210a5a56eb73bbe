"""The older scripts and styles, in `static`, joined in order for the app and for reports."""

import base64
import functools
import re
from pathlib import Path
from typing import Any

STATIC = Path(__file__).parents[1] / "static"

_DRAWING = ("dom.js", "camera.js", "surfaces.js", "presenting.js")
TWIN_SCRIPTS = (
    *_DRAWING,
    *("scene.js", "strokes.js", "compose.js", "legend.js", "cards.js", "finding.js"),
    *("figure.js", "toolbar.js", "physics.js", "pane.js", "previewing.js", "twin.js"),
)
PLAYER_SCRIPTS = (*_DRAWING, "player_strokes.js", "guessing.js", "player.js")
SKETCH_SCRIPTS = ("dom.js", "surfaces.js", "sketch.js")
SKETCH_STYLES = ("controls.css", "sketch.css")
TWIN_STYLES = ("controls.css", "twin.css")
SLIDE_STYLES = {
    "deck": ("scorecard.css", "../frontend/deck.css"),
    "twin": TWIN_STYLES,
    "player": ("controls.css", "player.css"),
}


@functools.cache
def joined(*names: str) -> str:
    return "\n".join((STATIC / name).read_text(encoding="utf-8") for name in names)


@functools.cache
def module_address(name: str) -> str:
    """A module of `frontend` with all that it imports, as a data address for a saved page."""
    source = Path(__file__).with_name(name).read_text(encoding="utf-8")
    source = re.sub(
        r'(?<= from ")\./(\w+\.js)(?=";)', lambda found: module_address(found[1]), source
    )
    return _data_address(source)


@functools.cache
def slide_scripts_address() -> str:
    """What frontend/stage.js uses of the older scripts, as one module."""
    source = joined(*dict.fromkeys((*TWIN_SCRIPTS, *PLAYER_SCRIPTS, "plotting.js")))
    return _data_address(f"{source}\nexport {{ TwinView, Player, drawPlot, library }};")


def _data_address(source: str) -> str:
    return f"data:text/javascript;base64,{base64.b64encode(source.encode()).decode()}"


@functools.cache
def template(name: str) -> Any:
    import jinja2

    return jinja2.Environment(autoescape=True).from_string(joined(name))
