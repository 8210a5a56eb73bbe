"""A whole study as one HTML file that works offline."""

import json
import re
from functools import partial
from typing import Any

from markupsafe import Markup

from graphshed.analysis.study import Study
from graphshed.drawing.building import twin_scene
from graphshed.drawing.payload import payload
from graphshed.drawing.scene import Scene
from graphshed.frontend import assets
from graphshed.plots.plot import config, figure
from graphshed.reporting import snippets
from graphshed.reporting.figures import figures
from graphshed.reporting.file_names import file_stem
from graphshed.reporting.filters import filter_sentence
from graphshed.reporting.findings import Findings
from graphshed.reporting.methods import methods
from graphshed.reporting.scorecard import legend, scorecard_html
from graphshed.reporting.verdict import caveats, sentence

_STYLES = (*assets.TWIN_STYLES, "scorecard.css", "../frontend/ranking.css", "report.css")


def report(
    study: Study, scene: Scene | None = None, brief: bool = False, findings: Findings | None = None
) -> bytes:
    """`scene` is the drawing as the user has it. A `brief` one is for a notebook's cell.

    `findings` are included if they are about this graph and this family of methods.
    """
    from plotly.offline import get_plotlyjs

    reduction, source = study.reduction, study.loaded.source
    plots = [*study.main_plots(), *study.family_plots()]
    if findings and findings.about != (study.loaded.key, reduction.family):
        findings = None
    compared = [*findings.curves, *findings.distributions] if findings else []
    scene = scene or twin_scene(reduction, study.profiles)
    if scene.look["view"] == "physics":
        scene = scene.replace(wanted={**scene.wanted, "view": "graph"})
    stem = partial(file_stem, source, reduction.algorithm)
    module = assets.module_address("matrix.js") if scene.is_matrix else None
    data = {
        "plots": [figure(plot) | {"config": config(stem(plot.key))} for plot in compared + plots],
        "twin": payload(scene) | {"fileStem": stem(), "matrixModule": module},
    }
    return (
        assets.template("report.html")
        .render(
            title=source.title if findings else f"{source.title}, {study.title}",
            result=f"The result of {study.title}",
            brief=brief,
            part=filter_sentence(study.loaded),
            sentence=sentence(study),
            scorecard=scorecard_html(study),
            scorecard_key=legend(study),
            scores=figures(reduction.family, study.comparison, study.baseline.scores).values(),
            findings=findings,
            compared=compared,
            plots=plots,
            table=study.family.table(reduction, study.exact),
            caveats=caveats(reduction),
            reading=study.loaded.graph.notes,
            methods=methods(study),
            citation=study.entry.citation,
            code=snippets.python(source, reduction),
            styles=Markup(assets.joined(*_STYLES)),
            data=_json_for_script(data),
            plotly=Markup(re.sub(r"(?i)<(?=/script|!--)", r"\\x3c", get_plotlyjs())),
            script=Markup(assets.joined(*assets.TWIN_SCRIPTS, "plotting.js", "report.js")),
        )
        .encode(errors="replace")
    )


def _json_for_script(data: Any) -> Markup:
    """JSON in which no label can close the script element, and gaps are null."""
    from plotly.utils import PlotlyJSONEncoder

    return Markup(json.dumps(data, cls=PlotlyJSONEncoder).replace("<", "\\u003c"))
