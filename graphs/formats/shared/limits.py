"""How much a file may ask of the machine. Each limit is checked before the memory is taken."""

from graphs.errors import InputError
from graphs.kernels import projection

# Offsets into a table's text are 32-bit.
MAX_FILE_BYTES = 4_000_000_000
# For bytes and file objects, which is how uploads arrive.
MAX_UPLOAD_BYTES = 1_000_000_000
MAX_NODES = 100_000_000
MAX_EDGES = 400_000_000
# For steps that tie every pair, and so can make far more edges than the file has bytes.
MAX_MADE_EDGES = projection.MAX_EDGES
# Declared nodes take memory without taking room in the file.
MAX_NODES_BEYOND_BYTES = 2_000_000
MAX_SHEET_CELLS = 50_000_000
MAX_COLUMNS = 100_000
MAX_NESTING = 100
MAX_PACKINGS = 3
# How much of a file a preview reads, and how many edges it lets a step make.
SAMPLE_BYTES = 1 << 21
SAMPLE_CELLS = 200_000
SAMPLE_EDGES = 250_000


def check_size(size: int, limit: int, what: str) -> None:
    if size > limit:
        by_path = ", or open it by its path" if limit < MAX_FILE_BYTES else ""
        raise InputError(
            f"{what} is over the size limit of {limit / 1e6:,g} MB. Use a part of it{by_path}."
        )


def check_declared_nodes(count: int, file_bytes: int, line: int | None = None) -> None:
    limit = min(MAX_NODES, MAX_NODES_BEYOND_BYTES + file_bytes)
    if count > limit:
        where = "The file" if line is None else f"Line {line}"
        raise InputError(
            f"{where} declares {count:,} nodes, over the node limit of {limit:,} for a file "
            "of this size. Correct the count."
        )


def check_edges(count: int) -> None:
    if count > MAX_EDGES:
        raise InputError(
            f"The file lists {count:,} edges, over the limit of {MAX_EDGES:,}. Use a part of it."
        )


def check_cells(count: int, filled: int) -> None:
    """One long row among many short ones would make a vast rectangle of blanks."""
    if count > max(4 * filled, 1 << 26):
        raise InputError(f"The table spans {count:,} cells, nearly all blank. Check its long rows.")


def check_nesting(depth: int, line: int) -> None:
    if depth > MAX_NESTING:
        raise InputError(
            f"Line {line} is nested deeper than the limit of {MAX_NESTING} levels. "
            "Export the graph again without the nesting."
        )
