"""The spatial weights of GeoDa, PySAL and spdep: GAL's lists of neighbours, and GWT's pairs."""

from collections.abc import Iterator

from graphs.errors import Advice, InputError
from graphs.formats.shared import numbered
from graphs.formats.shared.collector import Collector
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.splitting import numbered_lines

Rows = Iterator[tuple[int, list[str]]]

# A flag, the number of nodes, the map's name and its key column. Older files have only the number.
HEADER = r'\s*[01] +\d+ +(?:"[^"\n]*"|[^\s\d]\S*) +[^\s\d]\S* *\n+'


def read_gal(data: bytes, options: Options, remarks: Remarks) -> Listing:
    """A line with a node and its number of neighbours, and then a line of those, if it has any."""
    (declared, rows), collector = _opened(data), Collector()
    nodes = 0
    for line, cells in rows:
        if len(cells) != 2:
            raise InputError(
                f"Line {line} should have a node and its number of neighbours. Correct it, or "
                "the list above it.",
                advice=[numbered.AS_TABLE],
            )
        count = numbered.whole_number(cells[1], line, "the number of neighbours")
        line, neighbours = next(rows, (line, [])) if count else (line, [])
        if len(neighbours) != count:
            remarks.check_count(count, len(neighbours), f"neighbours for line {line}")
        nodes += 1
        collector.node(cells[0], {})
        for neighbour in neighbours:
            collector.edge(cells[0], neighbour, {}, line)
    remarks.check_count(declared, nodes, "nodes")
    return _with_direction(collector.listing(options, remarks))


def read_gwt(data: bytes, options: Options, remarks: Remarks) -> Listing:
    """A line for each node and neighbour, with their weight or their distance."""
    (declared, rows), collector = _opened(data), Collector()
    for line, cells in rows:
        if len(cells) < 3:
            raise InputError(
                f"Line {line} should have two nodes and their weight. Correct it.",
                advice=[numbered.AS_TABLE],
            )
        remarks.unread.add(numbered.SURPLUS, line, len(cells) - 3)
        collector.edge(cells[0], cells[1], {"weight": cells[2]}, line)
    listing = _with_direction(collector.listing(options, remarks))
    remarks.check_count(declared, len(listing.ids), "nodes")
    if options.weights == "auto" and listing.values is not None and (listing.values > 1).any():
        remarks.ask(
            "GeoDa often lists distances as its weights, and the file does not say which it has.",
            Advice("read them as lengths", {"weights": "length"}),
        )
    return listing


def _opened(data: bytes) -> tuple[int, Rows]:
    """The number of nodes that the first line declares, and the other lines."""
    rows = ((line, text.split()) for line, text in numbered_lines(data))
    line, header = next(rows, (1, [""]))
    return numbered.whole_number(header[:2][-1], line, "the number of nodes"), rows


def _with_direction(listing: Listing) -> Listing:
    """Sharing a border is mutual, but being among the nearest neighbours need not be."""
    arcs = set(map(tuple, listing.ends.tolist()))
    listing.directed = any((head, tail) not in arcs for tail, head in arcs)
    return listing
