"""Compiled code is used again until anything that went into it changes, in whichever file."""

import importlib.util
import json
import pkgutil
import subprocess
import sys

import pytest

from graphs.runtime import kernel_cache, work
from graphs.runtime.code_hash import code_hash

CALLEE = """
from typing import NamedTuple

import numpy as np
from numba import types
from numba.extending import intrinsic

from graphs.runtime.jit import kernel

STEP = 1
SCALE = 10
TABLE = np.zeros(5000, np.int64)
UNREAD = 0


class Pair(NamedTuple):
    first: int; second: int


def _amount():
    return 100


@intrinsic
def amount(typing):
    return types.int64(), lambda context, *_: context.get_constant(types.int64, _amount())


@kernel
def step(x):
    return x + STEP
"""
CALLER = """
import callee
from callee import TABLE, amount, step

from graphs.runtime.jit import kernel


@kernel
def total(pair):
    return step(pair.first) * callee.SCALE + TABLE[2500] + amount()
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", True)  # .pyc files go by the second
    (tmp_path / "callee.py").write_text(CALLEE)
    (tmp_path / "caller.py").write_text(CALLER)
    yield tmp_path
    for name in ("callee", "caller"):
        sys.modules.pop(name, None)


def load(folder):
    """The two files, imported afresh: their kernels have nothing but the disk to go by."""
    for name in ("callee", "caller"):
        spec = importlib.util.spec_from_file_location(name, folder / f"{name}.py")
        sys.modules[name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules[name])
    return sys.modules["caller"].total, sys.modules["callee"].Pair(first=2, second=5)


def run(folder):
    """The kernel's result, and whether it had to be compiled."""
    total, pair = load(folder)
    return total(pair), not total.stats.cache_hits


def edit(file, old, new):
    assert old in file.read_text()
    file.write_text(file.read_text().replace(old, new))


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        pytest.param("x + STEP", "x - STEP", 110, id="a kernel that it calls"),
        pytest.param("STEP = 1", "STEP = 2", 140, id="a constant of that kernel"),
        pytest.param("SCALE = 10", "SCALE = 20", 160, id="a constant read through the module"),
        pytest.param("UNREAD = 0", "TABLE[2500] = 7", 137, id="the middle of a long array"),
        pytest.param("return 100", "return 200", 230, id="what an intrinsic calls"),
        pytest.param("first: int; second", "second: int; first", 130, id="the order of fields"),
    ],
)
def test_a_change_in_another_file_is_seen(folder, old, new, expected):
    assert run(folder) == (130, True)
    edit(folder / "callee.py", old, new)
    assert run(folder) == (expected, True)
    assert run(folder) == (expected, False)


def test_a_change_that_no_kernel_reads_costs_no_compiling(folder):
    run(folder)
    edit(folder / "callee.py", "UNREAD = 0", "UNREAD = 1")
    edit(folder / "caller.py", "import callee\n", "# A comment moves every line.\nimport callee\n")
    assert run(folder) == (130, False)


def test_a_process_that_outlives_an_update_leaves_no_old_code_for_the_next(folder):
    total, pair = load(folder)
    edit(folder / "callee.py", "x + STEP", "x - STEP")
    assert total(pair) == 130
    assert run(folder) == (110, True)


def test_old_versions_are_deleted(folder):
    total, pair = load(folder)
    total(pair)
    cache = folder / total.stats.cache_path
    assert len(list(cache.glob("*.nb?"))) == 2  # one for each kernel
    (old,) = cache.glob("caller.total-*.nbc")
    old.with_name(f"caller.total-8.{old.name.split('.')[2]}.nbi").touch()  # as Numba names them
    edit(folder / "callee.py", "STEP = 1", "STEP = 2")
    run(folder)
    assert len(list(cache.glob("*.nb?"))) == 2 and not old.exists()


def test_installed_code_is_used_wherever_it_is_put_but_only_if_it_fits(folder, monkeypatch):
    total, pair = load(folder)
    total(pair)
    monkeypatch.setattr(kernel_cache, "INSTALLED", total.stats.cache_path.rename(folder / "moved"))
    assert run(folder) == (130, False)
    with monkeypatch.context() as elsewhere:
        elsewhere.setattr(type(total.targetctx.codegen()), "magic_tuple", lambda _: "another CPU")
        assert run(folder) == (130, True)
    with monkeypatch.context() as elsewhere:
        elsewhere.setattr("numba.__version__", "0.1")
        assert run(folder) == (130, True)
    edit(folder / "callee.py", "STEP = 1", "STEP = 2")
    assert run(folder) == (140, True)


def test_compiling_is_reported_even_from_a_pool_and_loading_is_not(folder, monkeypatch):
    def tasks():
        (total, pair), reported = load(folder), set()
        with work.watching(lambda _, task: reported.add(task)):
            assert list(work.in_parallel(total, [pair] * 2, "Adding")) == [130] * 2
        return reported

    monkeypatch.setenv("GRAPHSHED_THREADS", "2")
    monkeypatch.setattr(work, "_HEARTBEAT_SECONDS", 0.001)
    assert tasks() == {"Adding", work.COMPILING}
    assert tasks() == {"Adding"}


def kernel_hashes():
    """Of every kernel that the library's packages define."""
    hashes = {}
    for package in ("graphs", "metrics", "reducers"):
        folders = importlib.import_module(package).__path__
        for module in pkgutil.walk_packages(folders, f"{package}."):
            for name, value in vars(importlib.import_module(module.name)).items():
                if hasattr(value, "py_func") and value.__module__ == module.name:
                    hashes[f"{module.name}.{name}"] = code_hash(value)
    return hashes


def test_another_process_arrives_at_the_same_hashes(pytestconfig):
    """Or else a kernel would be compiled again at every start."""
    script = "import json, tests.test_kernel_cache as t; print(json.dumps(t.kernel_hashes()))"
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=pytestconfig.rootpath)
    assert json.loads(printed) == kernel_hashes()
    assert "graphs.runtime.draws.draw_below" in kernel_hashes()


SYMBOLS = """
import llvmlite.binding as llvm
from numba.core.registry import cpu_target

from graphs.runtime.kernel_cache import define_symbols

define_symbols(cpu_target.target_context)
llvm.add_symbol = llvm.load_library_permanently = lambda name, *_: print(name)
cpu_target.target_context.refresh()
"""


def test_loading_defines_every_symbol_that_the_whole_compiler_would(pytestconfig):
    """A kernel that was loaded without one of its symbols would crash the process."""
    missed = subprocess.check_output([sys.executable, "-c", SYMBOLS], cwd=pytestconfig.rootpath)
    assert missed == b""
