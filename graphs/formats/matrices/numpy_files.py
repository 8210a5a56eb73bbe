"""NumPy's .npy and .npz, and SciPy's sparse .npz. Nothing is ever unpickled."""

import io
import math
import tokenize
import warnings
import zipfile
import zlib
from typing import Any

import numpy as np
from numpy.lib import format as npy

from graphs.errors import InputError
from graphs.formats.shared import limits

_DAMAGE = (ValueError, TypeError, LookupError, SyntaxError, ArithmeticError, OSError, EOFError)
_DAMAGE_TOO = (zipfile.BadZipFile, zlib.error, tokenize.TokenError, RuntimeError)


def variables(data: bytes) -> dict[str, Any]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            arrays = _archive(data) if data.startswith(b"PK") else {"array": _array(data)}
    except InputError:
        raise
    except (*_DAMAGE, *_DAMAGE_TOO):
        raise InputError("The NumPy file is damaged or ends early. Save it again.") from None
    if all(array is None for array in arrays.values()):
        raise InputError(
            "The NumPy file holds pickled Python objects, and opening those can run code. Save "
            "the matrix as numbers, or with scipy.sparse.save_npz."
        )
    return arrays


def _archive(data: bytes) -> dict[str, Any]:
    from scipy import sparse

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        arrays = {
            name.removesuffix(".npy"): _array(archive.read(name)) for name in archive.namelist()
        }
    if not {"format", "shape", "data"} <= arrays.keys():
        return arrays
    limits.check_declared_nodes(int(np.max(np.asarray(arrays["shape"]))), len(data))
    # Every array has now been seen to be as large as it says, and to hold no objects.
    matrix = sparse.load_npz(io.BytesIO(data))
    if hasattr(matrix, "check_format"):
        matrix.check_format(full_check=True)
    return {"array": matrix.tocoo()}


def _array(data: bytes) -> np.ndarray | None:
    """A view of the bytes, since NumPy's own reader allocates whatever the header declares."""
    file = io.BytesIO(data)
    is_first = npy.read_magic(file) == (1, 0)
    shape, by_columns, kind = (
        npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0
    )(file)
    if kind.hasobject:
        return None
    cells = np.frombuffer(data, kind, math.prod(shape), file.tell())
    return cells.reshape(shape, order="F" if by_columns else "C")
