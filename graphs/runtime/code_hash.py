"""A hash of everything that goes into a kernel's machine code.

That is its own code, the kernels and intrinsics that it calls, and the constants that any of them
reads, in whichever file they are. The hash is taken from the loaded code and not from files, so
it still tells the truth in a process that was running while its files were replaced.
"""

import dis
import functools
import hashlib
import sys
from collections.abc import Iterator
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np
from numba.core.dispatcher import Dispatcher
from numba.core.extending import _Intrinsic

# Numba has its own code for what these offer, and its cache already checks Numba's version.
_LIBRARIES = sys.stdlib_module_names | {"llvmlite", "numba", "numpy"}


def code_hash(compiled: Dispatcher) -> str:
    """Sixteen hex digits, which are the same in every process that has the same code."""
    text = "\n".join(_describe(compiled, (), set()))
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def _describe(value: Any, names: tuple[str, ...], seen: set[Any]) -> Iterator[str]:
    """Lines that change when `value` does. `names` are those that the code which reads it uses."""
    parts: list[Any] = []
    if isinstance(value, Dispatcher):
        parts = [sorted(value.targetoptions.items()), value.py_func]
    elif isinstance(value, _Intrinsic):
        parts = [value._defn]
    elif isinstance(value, FunctionType):
        yield f"{value.__module__}.{value.__qualname__}"
        if _is_ours(value.__module__) and value not in seen:
            seen.add(value)
            parts, names = _inputs_of(value), _names_in(value.__code__)[1]
    elif isinstance(value, ModuleType):
        yield value.__name__
        if _is_ours(value.__name__) and (value, names) not in seen:
            seen.add((value, names))
            parts = [vars(value)[name] for name in names if name in vars(value)]
    elif isinstance(value, CodeType):
        yield repr((value.co_code, value.co_exceptiontable, value.co_names, value.co_varnames))
        parts = list(value.co_consts)
    elif isinstance(value, tuple | list):
        yield repr((len(value), getattr(value, "_fields", ())))
        parts = list(value)
    else:
        yield _constant(value)
    for part in parts:
        yield from _describe(part, names, seen)


def _constant(value: Any) -> str:
    if isinstance(value, np.ndarray):  # whose repr rounds, and leaves out the middle
        return repr((value.dtype, value.shape, value.tobytes()))
    if isinstance(value, set | frozenset):  # whose order differs from one process to the next
        return repr(sorted(map(repr, value)))
    if hasattr(value, "_field_defaults"):  # the class of a named tuple
        return repr((value, value._fields, value._field_defaults))
    return repr(value)


def _inputs_of(function: FunctionType) -> list[Any]:
    """Its code, its defaults, and the values of the outer names that it reads."""
    return [
        function.__code__,
        function.__defaults__,
        [cell.cell_contents for cell in function.__closure__ or ()],
        [function.__globals__.get(name) for name in _names_in(function.__code__)[0]],
    ]


@functools.cache
def _names_in(code: CodeType) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The globals that `code` and the functions nested in it read, and all the names they use."""
    read = [each.argval for each in dis.get_instructions(code) if each.opname == "LOAD_GLOBAL"]
    used = list(code.co_names)
    for nested in code.co_consts:
        if isinstance(nested, CodeType):
            read += _names_in(nested)[0]
            used += _names_in(nested)[1]
    return tuple(dict.fromkeys(read)), tuple(dict.fromkeys(used))


def _is_ours(module: str) -> bool:
    return module.partition(".")[0] not in _LIBRARIES
