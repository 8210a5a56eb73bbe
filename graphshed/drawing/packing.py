"""Arrays as text, for the browser."""

import base64

import numpy as np

from graphs.runtime.arrays import Array


def packed(values: Array, dtype: str) -> str:
    return base64.b64encode(np.ascontiguousarray(values, dtype).tobytes()).decode()
