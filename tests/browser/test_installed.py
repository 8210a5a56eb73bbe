"""The package as users get it: built, installed away from the checkout, and run from there."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import psutil
import pytest
from playwright.sync_api import expect

import graphs
from benchmarks.driving import ROOT, serving
from graphs.runtime.kernel_cache import INSTALLED
from tests.browser.actions import caption

PACKAGES = {"graphshed", "graphs", "metrics", "reducers", "sample_graphs"}
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
NOTE_COMPILING = """setInterval(() => {
    if (document.querySelector(".st-key-welcome")?.textContent.includes("compiling"))
        window.saidCompiling = true;
}, 20)"""


def install(folder, what, **environment):
    """A new environment that borrows this one's dependencies, but not its GraphShed."""
    venv.create(folder, symlinks=os.name != "nt")
    places = {"base": str(folder), "platbase": str(folder)}
    library, scripts = (Path(sysconfig.get_path(n, "venv", places)) for n in ("purelib", "scripts"))
    installing = [*PIP, "--python", folder, "install", "--no-deps", "--no-compile", what]
    subprocess.run(installing, env=os.environ | environment, check=True)
    assert {path.name for path in library.iterdir() if "dist-info" not in path.name} == PACKAGES
    (library / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return library, str(scripts / "graphshed")


def without_a_writable_cache(library):
    """Files where the cache folders would go, which stops even a superuser."""
    for folder in {path.parent for path in library.rglob("*.py")}:
        (folder / "__pycache__").touch()
    return {"XDG_CACHE_HOME": str(library / "borrowed.pth" / "cache"), "NUMBA_CACHE_DIR": ""}


def lend_compiled_code(library):
    """All but the annealer's, which is enough to be seen compiling."""
    (folder := library / INSTALLED.relative_to(ROOT)).mkdir()
    for file in INSTALLED.glob("*.nbc"):
        if not file.name.startswith("flips."):
            shutil.copy(file, folder)


@pytest.mark.parametrize("origin", ["wheel", "git"])
@pytest.mark.plots
def test_an_installed_graphshed_opens_the_app_and_reduces_a_file(
    origin, tmp_path, new_page, monkeypatch
):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    if origin == "wheel":
        building = [*PIP, "wheel", "--no-deps", "-w", tmp_path, ROOT]
        subprocess.run(building, env=os.environ | {"PIP_COMPILE": "0"}, check=True)
        library, command = install(tmp_path / "env", next(tmp_path.glob("*.whl")))
        environment = without_a_writable_cache(library)
    elif (ROOT / ".git").exists():
        library, command = install(
            tmp_path / "env", f"git+{ROOT.as_uri()}", GRAPHSHED_PRECOMPILE="0"
        )
        lend_compiled_code(library)
        environment = {}
    else:
        pytest.skip("this is not a git checkout")
    (tmp_path / "ring.csv").write_text("".join(f"n{i},n{(i + 1) % 10}\n" for i in range(10)))
    reducing = [command, *["reduce", "ring.csv", "-a", "random", "-p", "0.6", "-o", "small.csv"]]
    subprocess.run(reducing, cwd=tmp_path, env=os.environ | environment, check=True)
    assert graphs.read(tmp_path / "small.csv").m == 6

    with serving([command, "ring.csv", "--no-browser"], cwd=tmp_path, **environment) as server:
        page = new_page()
        page.add_init_script(NOTE_COMPILING)
        page.goto(server.url + "/?algorithm=random")
        expect(caption(page)).to_have_text("5 of 10 edges")
        expect(page.locator(".js-plotly-plot")).to_have_count(4)
        assert page.evaluate("'saidCompiling' in window") == (origin == "git")
        sockets = psutil.Process(server.process.pid).net_connections()
        assert {s.laddr.ip for s in sockets if s.status == "LISTEN"} <= {"127.0.0.1", "::1"}
        page.close()
    assert any(library.rglob("__pycache__/*.nbc")) == (origin == "git")
