"""A plot as data, from which both its figure and its CSV come."""

import html
import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from graphs.formats.writing import table_csv
from graphs.runtime.arrays import Array
from graphshed.frontend.messages import Chart
from graphshed.plots.palette import NEUTRAL, ORIGINAL, REDUCED, translucent

_ZERO_ON_LOG = 0.5  # where a degree of 0 is drawn on a log axis


@dataclass(frozen=True)
class Series:
    name: str
    x: Array
    y: Array
    colour: str
    style: Literal["line", "area", "points", "bars", "heat"] = "line"
    symbol: str = "circle"
    dash: str = "solid"
    band: tuple[Array, Array] | None = None  # low and high
    text: Sequence[str] = ()  # for each point, shown on hover
    sizes: Array | None = None  # for each point, how many things it stands for
    heat: Array | None = None  # for each point of a heat map, its value
    nodes: Array | None = None  # for each point, the original's node that it is named for


@dataclass(frozen=True)
class Plot:
    key: str
    title: str
    caption: str
    x_title: str
    y_title: str
    series: Sequence[Series]
    log_x: bool = False
    log_y: bool = False
    x_format: str = ""  # a d3 format, such as "~%"
    y_format: str = ""
    diagonal: bool = False
    zero_on_log: bool = False
    names: Sequence[tuple[float, float, str]] = ()  # written beside points
    aside: Series | None = None  # bars for what has no place on the x axis
    ticks: Sequence[str] = ()  # names for 0, 1, 2… along both axes
    of_nodes: tuple[Array, Array, Array] | None = None  # every node with its x and y, if points are
    ringed: Sequence[tuple[float, float]] = ()  # the selected points
    marks: Sequence[tuple[float, str]] = ()  # upright lines, with their names


def basis(sampled: str | None) -> str:
    """How a caption opens."""
    return f"From {sampled}" if sampled else "Exact"


def error_basis(sampled: str | None) -> str:
    """How a caption opens where a sampled series has an `error_band`."""
    return basis(sampled) + ("; the band is one standard error" if sampled else "")


def error_band(y: Array, error: Array | None) -> tuple[Array, Array] | None:
    """Around values that cannot be negative."""
    return None if error is None or not error.any() else ((y - error).clip(0), y + error)


def original(x: Array, y: Array, **more: Any) -> Series:
    return Series(**{"name": "original", "x": x, "y": y, "colour": ORIGINAL, **more})


def reduced(x: Array, y: Array, **more: Any) -> Series:
    looks = {"colour": REDUCED, "symbol": "square", "dash": "dot"}
    return Series(**{"name": "reduced", "x": x, "y": y, **looks, **more})


def csv(plot: Plot) -> bytes:
    rows = []
    for series in filter(None, (*plot.series, plot.aside)):
        blank = [""] * len(series.x)
        low, high = (
            (blank, blank) if series.band is None else (side.tolist() for side in series.band)
        )
        columns = (series.x.tolist(), series.y.tolist(), low, high, series.text or blank)
        rows += [(series.name, *row) for row in zip(*columns, strict=True)]
    return table_csv(("series", plot.x_title, plot.y_title, "low", "high", "note"), rows)


def chart_of(plot: Plot, legend: bool = True) -> Chart:
    drawn = figure(plot, legend=legend)
    try:
        text = json.dumps(drawn, allow_nan=False)
    except ValueError:  # JSON has no NaN, and Plotly takes null for a gap
        text = json.dumps(json.loads(json.dumps(drawn), parse_constant=lambda _: None))
    return Chart(key=plot.key, title=plot.title, caption=plot.caption, figure=text)


def figure(plot: Plot, height: int = 270, legend: bool = True) -> dict[str, Any]:
    """A Plotly figure, as plain data."""
    bands = [
        _band(plot, series) for series in plot.series if series.band and series.style != "bars"
    ]
    traces = [_trace(plot, series) for series in plot.series]
    x_axis, y_axis = (
        _axis(plot.x_title, plot.log_x, plot.x_format),
        _axis(plot.y_title, plot.log_y, plot.y_format),
    )
    xs = np.concatenate([series.x for series in plot.series] or [np.zeros(0)])
    if xs.dtype.kind == "U":  # or Plotly would take a name such as 2019 for a number or a date
        x_axis["type"] = "category"
    elif plot.zero_on_log and plot.log_x:
        ticks = [0, 1, 3, 10, 30, 100, 300, 1000, 10_000, 100_000]
        x_axis |= {
            "tickvals": [_ZERO_ON_LOG, *ticks[1:]],
            "ticktext": [f"{tick:,}" for tick in ticks],
        }
    elif (
        xs.dtype.kind in "if"
        and len(xs)
        and not (plot.log_x or plot.diagonal)
        and xs.max() <= 8
        and not (xs % 1).any()
    ):
        x_axis["dtick"] = 1
    if plot.diagonal and len(xs):
        both = np.concatenate([xs, *(series.y for series in plot.series)])
        ends = [float(both.min()), float(both.max())]
        line = {"color": NEUTRAL, "width": 1, "dash": "dash"}
        bands.append(
            {"type": "scatter", "mode": "lines", "x": ends, "y": ends, "line": line, **_UNSEEN}
        )
    # Fitting the margins makes Plotly draw everything several times, so only names get it.
    is_wordy = bool(plot.ticks) or xs.dtype.kind == "U" or (legend and len(traces) > 3)
    for axis in (x_axis, y_axis):
        axis["automargin"] = is_wordy
    layout: dict[str, Any] = {
        "height": height,
        "margin": {"l": 62, "r": 12, "t": 30, "b": 44, "autoexpand": is_wordy},
        "showlegend": legend and len(traces) > 1,
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "title": {"text": ""}},
        "hovermode": "closest",
        "barmode": "group",
        "xaxis": x_axis,
        "yaxis": y_axis,
    }
    if plot.aside:
        x_axis["domain"] = [0, 0.84]
        layout["xaxis2"] = {
            "domain": [0.88, 1],
            "anchor": "y",
            "fixedrange": True,
            "type": "category",
        }
        traces.append(_trace(plot, plot.aside) | _aside(plot.aside))
    if plot.ticks:
        names = [html.escape(name[:16], quote=False) for name in plot.ticks]
        named = {"tickvals": list(range(len(names))), "ticktext": names, "showgrid": False}
        x_axis |= named | {"range": [-0.5, len(names) - 0.5]}
        y_axis |= named | {"range": [len(names) - 0.5, -0.5]}
        bands, layout["height"] = [_heat(plot.series[0], len(names))], 360
    if plot.ringed:
        ring = {"symbol": "circle-open", "size": 14, "color": ORIGINAL, "line": {"width": 3}}
        x, y = zip(*plot.ringed, strict=True)
        traces.append(
            {"type": "scatter", "mode": "markers", "x": x, "y": y, "marker": ring, **_UNSEEN}
        )
    layout["annotations"] = [_name(plot, *named) for named in plot.names]
    layout["shapes"] = [_mark(place, *mark) for place, mark in enumerate(plot.marks)]
    return {"data": [*bands, *traces], "layout": layout}


def _mark(place: int, x: float, name: str) -> dict[str, Any]:
    """Names take turns at the middle and the bottom, so that two close lines can both be read."""
    label = {"text": f" {name} ", "textposition": ("middle", "start")[place % 2], "textangle": 0}
    label |= {"xanchor": "left" if x < 0.8 else "right", "yanchor": "bottom"}
    line = {"color": NEUTRAL, "width": 1.5, "dash": "dot" if place else "solid"}
    return {
        "type": "line",
        "x0": x,
        "x1": x,
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "line": line,
        "label": label,
    }


def _heat(series: Series, size: int) -> dict[str, Any]:
    """A heat map cannot be clicked, so its series lies over it as unseen points."""
    cells = np.full((size, size), None)
    cells[series.y, series.x] = series.heat
    written = {
        "texttemplate": "%{z:.3~s}"
        if np.max(np.asarray(series.heat), initial=0) >= 1000
        else "%{z:.3~g}"
    }
    scale = [[0, translucent(series.colour, 0.08)], [1, series.colour]]
    looks = {"colorscale": scale, "xgap": 1, "ygap": 1, "colorbar": {"thickness": 10}}
    return {
        "type": "heatmap",
        "z": cells.tolist(),
        "hoverinfo": "skip",
        **looks,
        **(written if size <= 12 else {}),
    }


def _aside(series: Series) -> dict[str, Any]:
    shown = {"texttemplate": "%{y:.3~p}", "textposition": "outside", "cliponaxis": False}
    hover = {"hovertemplate": "%{x}: %{y:.3~p}<extra></extra>"}
    return {"xaxis": "x2", "showlegend": False, **shown, **hover}


def _name(plot: Plot, x: float, y: float, name: str) -> dict[str, Any]:
    """On the side of its point that faces the middle, so that it stays inside the plot."""
    middle = np.mean([np.concatenate([s.x for s in plot.series]).max(), 0])
    left = x > (middle / 4 if plot.log_x else middle)
    return {
        "x": float(np.log10(x) if plot.log_x else x),
        "y": float(np.log10(y) if plot.log_y else y),
        "text": html.escape(name if len(name) <= 24 else f"{name[:23]}…", quote=False),
        "arrowcolor": NEUTRAL,
        "arrowwidth": 1,
        "ax": -14 if left else 14,
        "ay": -12 if y > x else 14,
        "xanchor": "right" if left else "left",
        "font": {"size": 11},
    }


def config(file_stem: str) -> dict[str, Any]:
    """Plotly's toolbar, cut down to zooming out and saving an image."""
    return {
        "displaylogo": False,
        "responsive": True,
        "modeBarButtons": [["resetScale2d", "toImage"]],
        "toImageButtonOptions": {"filename": file_stem, "width": 720, "height": 440, "scale": 3},
    }


_UNSEEN = {"showlegend": False, "hoverinfo": "skip"}


def _axis(title: str, log: bool, format: str) -> dict[str, Any]:
    axis = {
        "title": {"text": title, "standoff": 10},
        "tickformat": format,
        "zeroline": False,
    }
    return axis | (
        {"type": "log", "minorloglabels": "none", "exponentformat": "power"} if log else {}
    )


def _placed(plot: Plot, x: Array) -> list[Any]:
    if x.dtype.kind == "U":  # Plotly reads tags in these too
        return [html.escape(name, quote=False) for name in x.tolist()]
    return (np.maximum(x, _ZERO_ON_LOG) if plot.zero_on_log and plot.log_x else x).tolist()


def _band(plot: Plot, series: Series) -> dict[str, Any]:
    assert series.band is not None
    x, (low, high) = _placed(plot, series.x), series.band
    if plot.log_y:
        low = np.maximum(low, series.y / 10)
    outline = {"x": x + x[::-1], "y": high.tolist() + low[::-1].tolist(), "line": {"width": 0}}
    fill = {
        "fill": "toself",
        "fillcolor": translucent(series.colour, 0.18),
        "legendgroup": series.name,
    }
    return {"type": "scatter", "mode": "lines", **outline, **fill, **_UNSEEN}


def _trace(plot: Plot, series: Series) -> dict[str, Any]:
    # Plotly reads tags in hover text, and labels are the user's.
    text = [html.escape(line, quote=False) + "<br>" for line in series.text]
    x_format = "" if series.x.dtype.kind == "U" else ":,.4~g"
    lead = "%{hovertext}" if text else ""
    trace = {
        "name": series.name,
        "legendgroup": series.name,
        "x": _placed(plot, series.x),
        "y": series.y.tolist(),
        "customdata": _placed(plot, series.x) if series.x.dtype.kind == "U" else series.x.tolist(),
        "hovertext": text or None,
        "hovertemplate": f"{lead}{plot.x_title}: %{{customdata{x_format}}}"
        f"<br>{plot.y_title}: %{{y:{'.3~%' if '%' in plot.y_format else ',.4~g'}}}",
    }
    if series.style == "heat":
        marker: dict[str, Any] = {"symbol": "square", "size": 18, "color": "rgba(0, 0, 0, 0)"}
        hover = {"hovertemplate": "%{hovertext}<extra></extra>"}
        return trace | hover | {"type": "scatter", "mode": "markers", "marker": marker}
    if series.style == "bars":
        pattern = {"shape": "/" if series.dash != "solid" else "", "solidity": 0.75, "size": 6}
        trace |= {"type": "bar", "marker": {"color": series.colour, "pattern": pattern}}
        if series.band is not None:
            trace["error_y"] = {
                "array": (series.band[1] - series.y).tolist(),
                "color": NEUTRAL,
                "width": 2,
            }
        return trace
    many = len(series.x) > 40
    marker = {
        "color": series.colour,
        "symbol": series.symbol,
        "size": 5 if many else 7,
    }
    if series.sizes is not None:
        marker["size"] = (marker["size"] * series.sizes ** (1 / 4)).clip(max=20).round(1).tolist()
    mode = "markers" if series.style == "points" else "lines" if many else "lines+markers"
    trace |= {"type": "scatter", "mode": mode, "marker": marker | {"opacity": 0.6 if many else 1}}
    if series.style == "area":
        trace |= {"fill": "tozeroy", "fillcolor": translucent(series.colour, 0.14)}
    return trace | {"line": {"color": series.colour, "width": 2, "dash": series.dash}}
