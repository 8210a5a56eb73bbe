"""Pictures of every edge, drawn on the server for graphs too large for the browser."""

import base64
import io

import numpy as np

from graphs.runtime.arrays import Array, Floats, Ints
from graphs.runtime.jit import kernel
from graphs.runtime.work import report_progress, spans

Window = tuple[float, float, float, float]  # left, bottom, right, top


def ink(places: Floats, ends: Ints, colours: Array, window: Window, width: int) -> Array:
    """(rows, columns, 4): the summed red, green, blue and weight of the edges over each pixel."""
    left, bottom, right, top = window
    scale = width / (right - left)
    sums = np.zeros((max(1, round((top - bottom) * scale)), width, 4), np.float32)
    pixels = (places - (left, top)) * (scale, -scale)
    ends, colours = np.array(ends, np.int32), np.array(colours, np.float32)
    for first, last in spans(len(ends), 200_000):
        report_progress(first / len(ends), "Drawing every edge")
        _draw(pixels, ends[first:last], colours[first:last], sums)
    return sums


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
    weight = sums[..., 3:]
    pixels = np.empty(sums.shape, np.uint8)
    pixels[..., :3] = sums[..., :3] / np.maximum(weight, 1e-9)
    pixels[..., 3:] = 255 * np.minimum(np.log1p(weight) / np.log1p(solid), 1) ** 0.6
    return pixels


def dots(
    pixels: Array, places: Floats, colour: tuple[int, ...], radius: float, window: Window
) -> None:
    left, _, right, top = window
    scale = pixels.shape[1] / (right - left)
    _dots(pixels, (places - (left, top)) * (scale, -scale), np.array(colour, float), float(radius))


def picture(pixels: Array) -> str:
    """A PNG data address."""
    from PIL import Image

    file = io.BytesIO()
    Image.fromarray(pixels).save(file, "PNG", compress_level=1)
    return "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()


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
        steep = abs(dy) > abs(dx)
        for step in range(count):
            along = enter + (leave - enter) * (step + 0.5) / count
            across, down = x + along * dx, y + along * dy
            column, row = int(across), int(down)
            far = (across - column if steep else down - row) * weight
            for channel in range(4):
                value = colours[edge, channel] if channel < 3 else 1.0
                sums[row, column, channel] += (weight - far) * value
                sums[row + (not steep), column + steep, channel] += far * value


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
