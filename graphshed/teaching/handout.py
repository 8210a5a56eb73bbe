"""A project's views as one HTML file that works offline."""

from markupsafe import Markup

from graphshed.frontend import assets
from graphshed.reporting.report import json_for_script, plotly_script
from graphshed.state.project import Project
from graphshed.teaching.slides import deck, slides_of, stops_of

_SECONDS_A_VIEW, _SECONDS = 15, 100  # for the stops. A browser waits three minutes for a download


def handout(project: Project) -> bytes:
    slides = slides_of(project.views)
    seconds = min(_SECONDS_A_VIEW, _SECONDS / max(len(slides), 1))
    for saved, slide in zip(project.views, slides, strict=True):
        slide["stops"] = stops_of(saved, slide, seconds)
    page = assets.template("handout.html").render(
        title=project.title,
        styles=Markup(assets.joined("report.css")),
        data=json_for_script(deck(project.title, slides, assets.module_address("matrix.js"))),
        plotly=plotly_script() if any(slide["frame"]["plot"] for slide in slides) else "",
        module=assets.module_address("deck.js"),
    )
    return page.encode(errors="replace")
