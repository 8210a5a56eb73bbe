"""How every kernel is compiled: serial, without the GIL, and cached on disk where possible.

Kernels are never `parallel=True`: two threads inside one abort the process under Numba's
workqueue layer. `graphs.runtime.work.in_parallel` spreads serial kernels over threads instead.

Numba checks only a kernel's own file for changes. After editing a kernel that other files call,
delete their `__pycache__`.
"""

import contextlib
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache

from graphs.runtime.stopwatch import compile_depth
from graphs.runtime.work import report_progress

F = TypeVar("F", bound=Callable[..., Any])


class _ForgivingCache(FunctionCache):
    """A compile cache whose damage costs a recompilation and nothing more."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            found = super().load_overload(sig, target_context)
        except Exception:  # unpickling a damaged file can raise anything
            with contextlib.suppress(OSError):
                self.flush()
            found = None
        # Not from a kernel within a kernel, where Numba would rewrap what the watcher raises.
        if found is None and compile_depth() == 1:
            report_progress(0.0, "Compiling, on first use only")
        return found

    def save_overload(self, sig: Any, data: Any) -> None:
        with contextlib.suppress(Exception):
            super().save_overload(sig, data)


def kernel(function: F) -> F:
    """Compile `function` with Numba. Division follows NumPy: by zero it gives inf or NaN."""
    compiled: Any = numba.njit(nogil=True, error_model="numpy")(function)
    with contextlib.suppress(RuntimeError):  # no writable folder: compile at each start
        compiled._cache = _ForgivingCache(function)
    return cast(F, compiled)
