"""TNTP, the format of the Transportation Networks collection: links, or trips between zones."""

import math
import re
from dataclasses import replace

import numpy as np

from graphs.attributes import number
from graphs.errors import InputError
from graphs.formats.shared import numbered
from graphs.formats.shared.collector import Collector, typed
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.splitting import numbered_lines
from graphs.wording import counted

Line = tuple[int, str]

# What follows a link's ends, where the file has no headings of its own.
_USUAL = ("capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type")
_TRIP = re.compile(r"\b(\d++)\s*:\s*([^\s;]+)")


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    stated: dict[str, Line] = {}
    rows: list[Line] = []
    comments: list[str] = []
    for line, text in numbered_lines(data):
        if tagged := re.match(r"<([^>]*)>\s*(.*)", text):
            stated[tagged[1].lower()] = line, tagged[2]
        elif text.startswith("~"):
            comments += [] if rows else [text[1:]]
        elif text.strip("; \t"):
            rows.append((line, text))
    collector = Collector()
    collector.directed = True
    collector.about = {
        key: text for key, (_, text) in stated.items() if not re.match("number|end|original", key)
    }
    if rows and rows[0][1].lower().startswith("origin"):
        _add_trips(collector, rows, remarks)
    elif rows:
        names = _headings(comments, max(len(_cells(text)) for _, text in rows))
        _add_links(collector, rows, names)
        options = replace(options, value=_value(names, options))
    if links := stated.get("number of links"):
        declared = numbered.whole_number(links[1], links[0], "the number of links")
        numbered.check_listed(declared, len(collector), "links", remarks)
    listing = collector.listing(options, remarks)
    if (nodes := number(stated.get("number of nodes", (0, ""))[1])) >= 0:
        remarks.check_count(int(nodes), len(listing.ids), "nodes")
    _mark_zones(listing, number(collector.about.get("first thru node")), remarks)
    return listing


def _cells(text: str) -> list[str]:
    return text.replace(";", " ").split()


def _add_trips(collector: Collector, rows: list[Line], remarks: Remarks) -> None:
    origin, total = "", 0.0
    for line, text in rows:
        if opening := re.match(r"origin\s*(\w+)", text, re.I):
            origin, text = opening[1], text[opening.end() :]
        for zone, trips in _TRIP.findall(text):
            total += number(trips)
            if (flow := typed(trips, "double")) != 0:
                collector.edge(origin, zone, {"flow": flow}, line)
        if _cells(_TRIP.sub("", text)):
            remarks.unread.add("text that lists no trips", line, may_hold_edges=True)
    declared = number(collector.about.get("total od flow"))
    if math.isfinite(declared + total) and not math.isclose(declared, total, rel_tol=1e-3):
        remarks.check_count(round(declared), round(total), "trips")


def _headings(comments: list[str], width: int) -> list[str]:
    """Names for the columns after the ends, from the last comment that heads them."""
    own: list[str] = []
    for comment in comments:
        for cells in (comment.split(), re.split(r"\t|  +", comment)):
            names = [name for cell in cells if (name := "_".join(re.findall(r"\w+", cell.lower())))]
            is_heading = names and re.match("init|tail|from|source|start|a_?node", names[0])
            if is_heading and 4 <= len(set(names)) == len(names) <= width:
                own = names[2:]
    spare = [name if name not in own else "" for name in _USUAL] + [""] * width
    return own + [spare[at] or f"column {at + 3}" for at in range(len(own), width - 2)]


def _add_links(collector: Collector, rows: list[Line], names: list[str]) -> None:
    for line, text in rows:
        if len(cells := _cells(text)) < 4:
            raise InputError(f"Line {line} lacks a link's ends, capacity or length. Correct it.")
        values = (typed(cell, "int" if cell.isdecimal() else "double") for cell in cells[2:])
        collector.edge(cells[0], cells[1], dict(zip(names, values, strict=False)), line)


def _value(names: list[str], options: Options) -> str | int:
    """A column answers to its usual name too, whatever the file calls it."""
    usual = "capacity" if options.weights == "strength" else "length"
    wanted = usual if options.value is None else options.value
    if (key := str(wanted).lower()) in names or key not in _USUAL[: len(names)]:
        return wanted
    return next((name for name in names if name.startswith(f"{key}_")), names[_USUAL.index(key)])


def _mark_zones(listing: Listing, first_through: float, remarks: Remarks) -> None:
    """A zone is where trips start and end. Its links to the roads often have no length."""
    is_zone = np.array([number(id) < first_through for id in listing.ids], np.bool_)
    if not is_zone.any():
        return
    listing.attributes["zone"] = ["yes" if zone else "no" for zone in is_zone]
    pairs = np.unique(np.sort(listing.ends), axis=0)
    if (np.bincount(pairs.ravel(), minlength=len(is_zone))[is_zone] > 1).any():
        remarks.doubt(
            f"The file has {counted(int(is_zone.sum()), 'zone')}, which it says no path may pass "
            "through. Paths here can, so distances may be too short and a needed road may be "
            "dropped. To keep only the roads, filter the nodes by zone=no."
        )
