"""Kernels' machine code on disk: what installing compiled, and what was compiled since.

Numba builds whatever a kernel calls or reads into its machine code, yet its own cache watches only
the kernel's file. Here a file's name covers all that went into it: the code, the arguments' types,
the processor, and the versions of Python and Numba. So a file that does not fit is never opened,
and processes that compile side by side have no index to fight over.
"""

import contextlib
import hashlib
import importlib
import pickle
import sys
import uuid
from pathlib import Path
from typing import Any

import numba
from numba.core import config, serialize
from numba.core.caching import CompileResultCacheImpl, NullCache
from numba.core.compiler import CompileResult
from numba.core.runtime import rtsys

from graphs.runtime.code_hash import code_hash
from graphs.runtime.lazy import lazy
from graphs.runtime.stopwatch import compile_depth
from graphs.runtime.work import COMPILING, report_progress

INSTALLED = Path(__file__).with_name("compiled")  # filled by `graphshed.precompile`
_PYTHON = f"py{sys.version_info.major}{sys.version_info.minor}{getattr(sys, 'abiflags', '')}"

files_in_use: set[Path] = set()


class KernelCache(NullCache):
    """Holds one version of a kernel. Damage to it costs a recompilation and nothing more.

    Nothing is looked at before first use, when the functions further down its file exist too.
    """

    def __init__(self, compiled: Any) -> None:
        self._compiled = compiled
        self._name = f"{compiled.__module__.rpartition('.')[2]}.{compiled.__name__}"

    @lazy
    def _writable(self) -> Path | None:
        """The folder that Numba would choose."""
        try:
            return Path(CompileResultCacheImpl(self._compiled.py_func).locator.get_cache_path())
        except RuntimeError:
            return None

    @property
    def cache_path(self) -> Path | None:
        return self._writable

    @lazy
    def _stem(self) -> str:
        return f"{self._name}-{code_hash(self._compiled)}.{_PYTHON}"

    def _file_name(self, sig: Any, codegen: Any) -> str:
        settings = [getattr(config, name) for name in ("OPT", "BOUNDSCHECK")]
        variant = repr((sig, _field_names(sig), numba.__version__, settings, codegen.magic_tuple()))
        return f"{self._stem}.{hashlib.sha256(variant.encode()).hexdigest()[:16]}.nbc"

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        name = self._file_name(sig, target_context.codegen())
        found = _load(INSTALLED / name, sig, target_context)
        if found is None and self._writable:
            found = _load(self._writable / name, sig, target_context)
        # Not from a kernel within a kernel, where Numba would rewrap what the watcher raises.
        if found is None and compile_depth() == 1:
            report_progress(0.0, COMPILING)
        return found

    def save_overload(self, sig: Any, data: Any) -> None:
        if self._writable is None or data.library.has_dynamic_globals:
            return
        file = self._writable / self._file_name(sig, data.codegen)
        unfinished = file.with_suffix(f".{uuid.uuid4().hex[:8]}")
        with contextlib.suppress(Exception):
            self._writable.mkdir(parents=True, exist_ok=True)
            unfinished.write_bytes(serialize.dumps((sig, _parts(data))))
            files_in_use.add(unfinished.replace(file))
            for other in self._writable.glob(f"{self._name}-*.{_PYTHON}.*"):
                if not other.name.startswith(self._stem):
                    other.unlink(missing_ok=True)


def _parts(compiled: CompileResult) -> tuple[Any, ...]:
    """Without the empty environments of Numba's own functions, which would import scipy.linalg."""
    *parts, environments = compiled._reduce()
    needed = [e for e in environments if e.consts or not e.globals["__name__"].startswith("numba.")]
    return *parts, needed


def define_symbols(target_context: Any) -> None:
    """All that machine code can refer to. Numba would set up its whole compiler to define them."""
    rtsys.initialize(target_context)
    importlib.import_module("numba.cpython.hashing")


def _load(file: Path, sig: Any, target_context: Any) -> Any:
    try:
        its_sig, parts = pickle.loads(file.read_bytes())
        if its_sig != sig:
            return None
        define_symbols(target_context)
        found = CompileResult._rebuild(target_context, *parts)
    except Exception:  # unpickling a damaged file can raise anything
        return None
    files_in_use.add(file)
    return found


def _field_names(argument_types: Any) -> tuple[Any, ...]:
    """Numba knows a named tuple by its class and types, and would miss two fields swapping."""
    return tuple(
        (getattr(each, "fields", ()), _field_names(each))
        for each in argument_types
        if isinstance(each, numba.types.BaseTuple)
    )
