"""Lists of node pairs, such as the candidates for shortcuts."""

from graphs.formats.readers import read_listing
from graphs.formats.shared.node_details import distinct_labels
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.unpacking import File, file_name


def read_pairs(file: File, name: str = "") -> list[tuple[str, str]]:
    """The label pairs of any graph file, in order, with repeats and loops kept."""
    remarks = Remarks()
    listing = read_listing(file, name or file_name(file), Options(weights="none"), remarks, {})
    labels = distinct_labels(listing.ids, listing.names, remarks)
    return [(labels[u], labels[v]) for u, v in listing.ends.tolist()]
