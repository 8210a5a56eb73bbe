"""How every kernel is compiled: serial, without the GIL, and cached on disk where possible.

Kernels are never `parallel=True`: two threads inside one abort the process under Numba's
workqueue layer. `graphs.runtime.work.in_parallel` spreads serial kernels over threads instead.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from graphs.runtime.kernel_cache import KernelCache

F = TypeVar("F", bound=Callable[..., Any])


def kernel(function: F) -> F:
    """Compile `function` with Numba. Division follows NumPy: by zero it gives inf or NaN."""
    compiled: Any = numba.njit(nogil=True, error_model="numpy")(function)
    compiled._cache = KernelCache(compiled)
    return cast(F, compiled)
