"""A project's views as one HTML file that works offline."""

from markupsafe import Markup

from graphshed.frontend import assets
from graphshed.state.project import Project
from graphshed.teaching.slides import deck, packed, slides_of, stops_of

# For the sliders' stops. A browser waits three minutes for a download, and mail takes 10 MB.
_SECONDS_A_VIEW, _SECONDS = 15, 100
_BYTES_A_VIEW = 550_000


def handout(project: Project) -> bytes:
    from plotly.offline import get_plotlyjs

    slides = slides_of(project.views)
    seconds = min(_SECONDS_A_VIEW, _SECONDS / max(len(slides), 1))
    for saved, slide in zip(project.views, slides, strict=True):
        slide["stops"] = stops_of(saved, slide, seconds, _BYTES_A_VIEW)
    has_plot = any(slide["frame"]["plot"] for slide in slides)
    page = assets.template("handout.html").render(
        data=deck(project.title, slides, assets.module_address("matrix.js")),
        styles=Markup(assets.joined("report.css")),
        plotly=packed(get_plotlyjs() if has_plot else ""),
        module=assets.module_address("deck.js"),
    )
    return page.encode(errors="replace")
