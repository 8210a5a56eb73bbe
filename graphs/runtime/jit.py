"""How every kernel is compiled: serial, without the GIL, and cached on disk where possible.

Kernels are never `parallel=True`: two threads inside one abort the process under Numba's
workqueue layer. `graphs.runtime.work.in_parallel` spreads serial kernels over threads instead.

Numba builds whatever a kernel calls or reads into its machine code, yet watches only the kernel's
own file for changes. So our cache names its files by `graphs.runtime.code_hash` instead.
"""

import contextlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile

from graphs.runtime.code_hash import code_hash
from graphs.runtime.stopwatch import compile_depth
from graphs.runtime.work import report_progress

F = TypeVar("F", bound=Callable[..., Any])


class _KernelCache(FunctionCache):
    """Holds one version of a kernel. Damage to it costs a recompilation and nothing more."""

    def __init__(self, compiled: Any) -> None:
        super().__init__(compiled.py_func)
        self._compiled = compiled
        # Numba's name for the files is like "draws.draw_below-24.py311", with a line number.
        self._kernel_name, _, rest = self._impl.filename_base.rpartition("-")
        self._python = rest.partition(".")[2]

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        # Hashed on first use: at import, the functions further down its file do not exist yet.
        version = code_hash(self._compiled)
        self._stem = f"{self._kernel_name}-{version}.{self._python}"
        self._cache_file = IndexDataCacheFile(self.cache_path, self._stem, version)
        try:
            overload = super().load_overload(sig, target_context)
        except Exception:  # unpickling a damaged file can raise anything
            with contextlib.suppress(OSError):
                self.flush()
            overload = None
        # Not from a kernel within a kernel, where Numba would rewrap what the watcher raises.
        if overload is None and compile_depth() == 1:
            report_progress(0.0, "Compiling, on first use only")
        return overload

    def save_overload(self, sig: Any, data: Any) -> None:
        with contextlib.suppress(Exception):
            super().save_overload(sig, data)
            self._delete_other_versions()

    def _delete_other_versions(self) -> None:
        for file in Path(self.cache_path).glob(f"{self._kernel_name}-*.{self._python}.*"):
            if not file.name.startswith(self._stem):
                file.unlink(missing_ok=True)

    def _index_key(self, sig: Any, codegen: Any) -> Any:
        return *super()._index_key(sig, codegen), _field_names(sig)


def _field_names(argument_types: Any) -> tuple[Any, ...]:
    """Numba knows a named tuple by its class and types, and would miss two fields swapping."""
    return tuple(
        (getattr(each, "fields", ()), _field_names(each))
        for each in argument_types
        if isinstance(each, numba.types.BaseTuple)
    )


def kernel(function: F) -> F:
    """Compile `function` with Numba. Division follows NumPy: by zero it gives inf or NaN."""
    compiled: Any = numba.njit(nogil=True, error_model="numpy")(function)
    with contextlib.suppress(RuntimeError):  # no writable folder: compile at each start
        compiled._cache = _KernelCache(compiled)
    return cast(F, compiled)
