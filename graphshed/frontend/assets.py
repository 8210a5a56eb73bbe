"""The older scripts and styles, in `static`, joined in order for the app and for reports."""

import functools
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


@functools.cache
def joined(*names: str) -> str:
    return "\n".join((STATIC / name).read_text(encoding="utf-8") for name in names)


@functools.cache
def template(name: str) -> Any:
    import jinja2

    return jinja2.Environment(autoescape=True).from_string(joined(name))
