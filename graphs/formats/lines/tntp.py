"""TNTP, the format of the Transportation Networks collection: links, or trips between zones."""

import re
from dataclasses import replace

from graphs.errors import InputError
from graphs.formats.shared import numbered
from graphs.formats.shared.collector import Collector, typed
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.splitting import numbered_lines

# The format fixes the order of the columns, and files name them in many ways.
_COLUMNS = "capacity length free_flow_time b power speed toll link_type"


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    collector, origin, declared = Collector(), None, None
    collector.directed = True
    for line, text in numbered_lines(data):
        cells = text.replace(";", " ").split()
        if stated := re.match(r"<([^>]*)>\s*(.*)", text):
            if stated[1].upper() == "NUMBER OF LINKS":
                declared = numbered.whole_number(stated[2], line, "the number of links")
            elif not re.match("NUMBER|END|ORIGINAL", stated[1], re.I):
                collector.about[stated[1].lower()] = stated[2]
        elif not cells or text.startswith("~"):
            continue
        elif cells[0].lower() == "origin" and len(cells) == 2:
            origin = cells[1]
        elif origin is not None:
            for zone, trips in re.findall(r"\b(\d++)\s*:\s*([^\s;]+)", text):
                if (flow := typed(trips, "double")) != 0:
                    collector.edge(origin, zone, {"flow": flow}, line)
        elif len(cells) < 4:
            raise InputError(f"Line {line} lacks a link's ends, capacity or length. Correct it.")
        else:
            values = (typed(cell, "int" if cell.isdecimal() else "double") for cell in cells[2:])
            collector.edge(
                cells[0], cells[1], dict(zip(_COLUMNS.split(), values, strict=False)), line
            )
    if origin is None and options.value is None and len(collector):
        options = replace(options, value="capacity" if options.weights == "strength" else "length")
    if declared is not None:
        numbered.check_listed(declared, len(collector), "links", remarks)
    return collector.listing(options, remarks)
