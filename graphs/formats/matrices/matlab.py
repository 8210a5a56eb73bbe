"""MATLAB's .mat files of versions 5 to 7.

SciPy's reader brings down the whole process on some damaged files, and inflates without limit.
"""

import struct
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np

from graphs.errors import InputError
from graphs.formats.shared import limits

_MATRIX, _PACKED, _UTF8 = 14, 15, 16
_CELL, _STRUCT, _CHAR, _SPARSE, _FIRST_NUMERIC, _LAST_NUMERIC = 1, 2, 4, 5, 6, 15
_OPAQUE, _LOGICAL, _COMPLEX = 17, 0x200, 0x800
_TYPES = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8", 12: "i8"}
_TYPES |= {13: "u8", 16: "u1", 17: "u2", 18: "u4"}

Element = tuple[int, memoryview]


def variables(data: bytes) -> dict[str, Any]:
    """Matrices and lists of names. A struct's fields are called "struct.field". Others are None."""
    if data[126:128] not in (b"IM", b"MI"):
        raise InputError("The file is not of MATLAB 5 to 7. Save it again with save(..., '-v7').")
    file = _File("<" if data[126:128] == b"IM" else ">", len(data))
    try:
        return dict(
            pair for _, body in file.elements(memoryview(data)[128:]) for pair in file.read(body)
        )
    except InputError:
        raise
    except (
        ValueError,
        LookupError,
        TypeError,
        ArithmeticError,
        struct.error,
        zlib.error,
        RecursionError,
    ):
        raise InputError("The MATLAB file is damaged or ends early. Save it again.") from None


class _File:
    def __init__(self, order: str, size: int) -> None:
        self.order, self.size, self.unpacked = order, size, 0

    def elements(self, data: memoryview) -> Iterator[Element]:
        at = 0
        while at + 8 <= len(data):
            kind, size = struct.unpack_from(self.order + "II", data, at)
            if kind >> 16:  # up to four bytes share the tag's eight
                yield kind & 0xFFFF, data[at + 4 : at + 4 + min(kind >> 16, 4)]
                at += 8
                continue
            if len(body := data[at + 8 : at + 8 + size]) < size:
                raise ValueError
            yield from self.elements(self.inflated(body)) if kind == _PACKED else [(kind, body)]
            at += 8 + size + (0 if kind == _PACKED else -size % 8)

    def inflated(self, body: memoryview) -> memoryview:
        plain = zlib.decompressobj().decompress(body, limits.MAX_UPLOAD_BYTES + 1 - self.unpacked)
        self.unpacked += len(plain)
        limits.check_size(self.unpacked, limits.MAX_UPLOAD_BYTES, "The unpacked file")
        return memoryview(plain)

    def numbers(self, element: Element) -> np.ndarray:
        return np.frombuffer(element[1], self.order + _TYPES[element[0]])

    def read(self, body: memoryview, name: str | None = None) -> Iterator[tuple[str, Any]]:
        if not (parts := list(self.elements(body))):
            return
        flags = int(self.numbers(parts[0])[0])
        if (kind := flags & 0xFF) > _LAST_NUMERIC or flags & _COMPLEX:
            rest = parts[1:] if kind == _OPAQUE else parts[2:]  # an object has no shape
            yield name or bytes(rest[0][1]).decode(errors="replace"), None
            return
        shape, rest = tuple(self.numbers(parts[1]).tolist()), parts[3:]
        name = bytes(parts[2][1]).decode(errors="replace") if name is None else name
        if kind >= _FIRST_NUMERIC:
            yield name, self.numbers(rest[0]).reshape(shape, order="F")
        elif kind == _SPARSE:
            yield name, self.sparse(shape, rest, bool(flags & _LOGICAL))
        elif kind == _CHAR and len(shape) == 2 and min(shape) > 0:
            yield name, self.texts(shape, rest[0])
        elif kind == _CELL:
            cells = [value for _, inner in rest for _, value in self.read(inner, name)]
            if all(
                each is not None and each.dtype.kind == "U" and each.size == 1 for each in cells
            ):
                yield name, np.array([each.item() for each in cells], str)
            else:
                yield from ((f"{name}.{place}", each) for place, each in enumerate(cells, 1))
        elif kind == _STRUCT and shape == (1, 1):
            fields = np.frombuffer(rest[1][1], f"S{self.numbers(rest[0])[0]}").tolist()
            for field, (_, inner) in zip(fields, rest[2:], strict=True):
                yield from self.read(inner, f"{name}.{field.decode(errors='replace')}")
        elif 0 not in shape:
            yield name, None

    def sparse(self, shape: tuple[int, ...], parts: list[Element], is_logical: bool) -> Any:
        from scipy.sparse import coo_array

        limits.check_declared_nodes(max(shape), self.size)
        rows, starts = self.numbers(parts[0]), self.numbers(parts[1])
        columns = np.searchsorted(starts, np.arange(len(rows := rows[: starts[-1]])), "right") - 1
        values = np.ones(len(rows)) if is_logical else self.numbers(parts[2])[: len(rows)]
        return coo_array((values.astype(np.float64), (rows.astype(np.int64), columns)), shape)

    def texts(self, shape: tuple[int, ...], element: Element) -> np.ndarray:
        """Each row of a matrix of letters, which is stored column by column."""
        if element[0] == _UTF8:
            letters = bytes(element[1]).decode(errors="replace")
        else:
            letters = "".join(map(chr, self.numbers(element).tolist()))
        if len(letters) != shape[0] * shape[1]:
            return np.array([letters])
        return np.array([letters[row :: shape[0]] for row in range(shape[0])])
