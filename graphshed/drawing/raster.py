"""Pictures of every edge, drawn on the server for graphs too large for the browser."""

import base64
import functools
import operator
import struct
import zlib

import numpy as np

from graphs.runtime.arrays import Array, Floats, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.work import in_parallel, spans

Window = tuple[float, float, float, float]  # left, bottom, right, top
WHOLE: Window = (-0.52, -0.52, 0.52, 0.52)
_FAINTEST = 26  # of 255, so that a lone weak edge still shows


def ink(places: Floats, ends: Ints, colours: Array, window: Window, width: int) -> Array:
    """(rows, columns, 4): the summed red, green, blue and weight of the edges over each pixel."""
    left, bottom, right, top = window
    scale = width / (right - left)
    shape = max(1, round((top - bottom) * scale)), width, 4
    pixels = (places - (left, top)) * (scale, -scale)
    ends, colours = np.asarray(ends, np.int32), np.asarray(colours, np.float32)

    def draw(span: tuple[int, int]) -> Array:
        part = np.zeros(shape, np.float32)
        _draw(pixels, frozen(ends[slice(*span)]), frozen(colours[slice(*span)]), part)
        return part

    pieces = spans(len(ends), int(np.clip(len(ends) // 2 + 1, 20_000, 250_000))) or [(0, 0)]
    return functools.reduce(operator.iadd, in_parallel(draw, pieces, "Drawing every edge"))


def sharpen(sums: Array, one: tuple[int, ...], other: tuple[int, ...]) -> None:
    """In a picture of two inks, give each pixel to the one that leads: an even mix is only mud."""
    weight, between = sums[..., 3:], np.subtract(other, one, dtype=np.float32)
    share = (sums[..., :1] / np.maximum(weight, 1e-9) - one[0]) / between[0]
    sums[..., :3] = weight * (np.array(one, np.float32) + between * (6 * share - 2.5).clip(0, 1))


def exposure(sums: Array) -> float:
    """The weight that shows as solid. Both sides use the original's, so fewer edges look fewer."""
    weight = sums[::3, ::3, 3]
    if not weight.any():
        return 1.5
    usual, densest = np.percentile(weight[weight > 0], [50, 98.5])
    return max(float(min(densest, 150 * usual)), 1.5)  # a few knots must not hide all the rest


def exposed(sums: Array, solid: float) -> Array:
    """The pixels. They are transparent, so they suit both themes."""
    pixels, steps = np.zeros(sums.shape, np.uint8), np.linspace(0, 1, 4096) ** 2 * solid
    opacities = 255 * (np.log1p(steps) / np.log1p(solid)) ** 0.6
    _expose(sums, opacities.clip(_FAINTEST), solid, pixels)
    return pixels


def dots(
    pixels: Array, places: Floats, colour: tuple[int, ...], radius: float, window: Window
) -> None:
    left, _, right, top = window
    scale = pixels.shape[1] / (right - left)
    _dots(pixels, (places - (left, top)) * (scale, -scale), np.array(colour, float), float(radius))


def picture(pixels: Array) -> str:
    """A PNG data address. Pillow would filter the rows, in twice the time and for no gain."""
    rows, columns, _ = pixels.shape
    lines = np.pad(pixels.reshape(rows, -1), ((0, 0), (1, 0)))  # each opens with "no filter"
    header = struct.pack(">IIBBBBB", columns, rows, 8, 6, 0, 0, 0)  # of RGBA, a byte each
    chunks = b"IHDR" + header, b"IDAT" + zlib.compress(lines.data, 1), b"IEND"
    file = b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(each) - 4) + each + struct.pack(">I", zlib.crc32(each))
        for each in chunks
    )
    return "data:image/png;base64," + base64.b64encode(file).decode()


def in_sight(places: Floats, ends: Ints, window: Window) -> Array:
    """A mask of the edges that pass through the window."""
    seen = np.empty(len(ends), np.bool_)
    left, bottom, right, top = map(float, window)
    _in_sight(places - (left, bottom), np.array(ends, np.int32), right - left, top - bottom, seen)
    return seen


@kernel
def _clip(
    x: float, y: float, dx: float, dy: float, right: float, top: float
) -> tuple[float, float]:
    """The stretch of a segment, as fractions of it, that lies in [0, right] × [0, top]."""
    dx, dy = dx if dx else 1e-30, dy if dy else 1e-30
    x0, x1, y0, y1 = -x / dx, (right - x) / dx, -y / dy, (top - y) / dy
    return max(0.0, min(x0, x1), min(y0, y1)), min(1.0, max(x0, x1), max(y0, y1))


@kernel
def _in_sight(places: Floats, ends: Ints, right: float, top: float, seen: Array) -> None:
    for edge in range(len(ends)):
        x, y = places[ends[edge, 0], 0], places[ends[edge, 0], 1]
        dx, dy = places[ends[edge, 1], 0] - x, places[ends[edge, 1], 1] - y
        enter, leave = _clip(x, y, dx, dy, right, top)
        seen[edge] = enter <= leave


@kernel
def _draw(pixels: Floats, ends: Ints, colours: Array, sums: Array) -> None:
    right, bottom = sums.shape[1] - 1.001, sums.shape[0] - 1.001
    flat = sums.reshape(-1)
    if bottom < 0:
        return
    for edge in range(len(ends)):
        x, y = pixels[ends[edge, 0], 0], pixels[ends[edge, 0], 1]
        dx, dy = pixels[ends[edge, 1], 0] - x, pixels[ends[edge, 1], 1] - y
        enter, leave = _clip(x, y, dx, dy, right, bottom)
        if enter > leave:
            continue
        length = max(abs(dx), abs(dy))
        count = int(length * (leave - enter)) + 1
        # Long edges are fainter, or the few that cross the picture would hide the many that do not.
        weight = colours[edge, 3] * min(1.0, (24 / (length + 1e-9)) ** 0.75)
        is_steep, stride = abs(dy) > abs(dx), (leave - enter) / count
        beside = np.uint64(4 if is_steep else 4 * sums.shape[1])
        across, down = x + (enter + stride / 2) * dx, y + (enter + stride / 2) * dy
        ink = colours[edge, 0], colours[edge, 1], colours[edge, 2], np.float32(1)
        for _ in range(count):
            column, row = int(across), int(down)
            far = np.float32((across - column if is_steep else down - row) * weight)
            at, near = np.uint64(4 * (row * sums.shape[1] + column)), np.float32(weight) - far
            for channel in range(4):
                flat[at + np.uint64(channel)] += near * ink[channel]
            for channel in range(4):
                flat[at + beside + np.uint64(channel)] += far * ink[channel]
            across, down = across + stride * dx, down + stride * dy


@kernel
def _expose(sums: Array, opacities: Floats, solid: float, pixels: Array) -> None:
    """`opacities` are by the root of a weight's share of `solid`."""
    for row in range(sums.shape[0]):
        for column in range(sums.shape[1]):
            weight = sums[row, column, 3]
            if weight > 0:
                for channel in range(3):
                    pixels[row, column, channel] = min(sums[row, column, channel] / weight, 255)
                share = min(weight / solid, 1.0) ** 0.5
                pixels[row, column, 3] = opacities[int(share * (len(opacities) - 1))]


@kernel
def _dots(pixels: Array, centres: Floats, colour: Floats, radius: float) -> None:
    rows, columns, reach = pixels.shape[0], pixels.shape[1], radius + 1
    for x, y in centres:
        if not (-reach < x < columns + reach and -reach < y < rows + reach):
            continue
        for row in range(max(int(y - reach), 0), min(int(y + reach) + 1, rows)):
            for column in range(max(int(x - reach), 0), min(int(x + reach) + 1, columns)):
                cover = min(radius + 0.5 - np.hypot(column - x, row - y), 1.0)
                if cover > 0:
                    under = pixels[row, column, 3] / 255 * (1 - cover)
                    for channel in range(3):
                        mixed = colour[channel] * cover + pixels[row, column, channel] * under
                        pixels[row, column, channel] = mixed / (cover + under)
                    pixels[row, column, 3] = 255 * (cover + under)
