"""Lists of node pairs, such as the candidates for shortcuts."""

import warnings
from collections.abc import Callable
from typing import Any

from graphs.errors import InputError
from graphs.formats.readers import read_listing
from graphs.formats.shared.node_details import distinct_labels
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.unpacking import File, file_name


def read_pairs(
    file: File, name: str = "", warn: Callable[[str], object] = warnings.warn
) -> list[tuple[Any, ...]]:
    """The label pairs of any graph file, in order, with repeats and loops kept.

    A pair is followed by its value if it has one that could be a length. If a value cannot be
    read, none is used, and `warn` is told.
    """
    remarks, name = Remarks(), name or file_name(file)
    try:
        listing = read_listing(file, name, Options(weights="length"), remarks)
    except InputError as error:
        listing = read_listing(file, name, Options(weights="none"), remarks)
        warn(f"The pairs were read without their lengths. {error}")
    labels = distinct_labels(listing.ids, listing.names, remarks)
    values = [-1.0] * len(listing.ends) if listing.values is None else listing.values.tolist()
    return [
        (labels[u], labels[v], value) if 0 <= value < 2**63 else (labels[u], labels[v])
        for (u, v), value in zip(listing.ends.tolist(), values, strict=True)
    ]
