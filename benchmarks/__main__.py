"""Run benchmarks and print their tables; with --write, put them in docs/benchmarks.md."""

import argparse
import importlib
import platform
import re
from importlib.metadata import version
from pathlib import Path

import psutil

from graphs import InputError
from graphs.runtime.work import thread_count

SECTIONS = {
    "kernels": "Measures",
    "sampling": "Sampled scores",
    "interaction": "In the browser",
    "classroom": "A class on one server",
    "memory": "A server's memory",
    "scale": "Large graphs",
    "growth": "Growth",
    "instructions": "Why growth passes 15",
    "reading": "Files",
    "shedding": "Shedding",
    "uncertain": "Uncertain graphs",
    "terminals": "Terminals",
    "shortcuts": "Shortcuts",
    "recording": "The player",
}
PAGE = Path(__file__).parents[1] / "docs" / "benchmarks.md"


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    peers = ", ".join(
        f"{name} {version(name)}" for name in ("numba", "igraph", "networkit", "streamlit")
    )
    return (
        f"Measured on {named[1] if named else platform.machine()}, {thread_count()} cores, "
        f"{psutil.virtual_memory().total / 2**30:.0f} GB, no GPU; {platform.system()}, "
        f"Python {platform.python_version()}, {peers}."
    )


def write(name: str, tables: list[str]) -> None:
    """Replace one section of the page, and leave the prose around the sections alone."""
    start, end = f"<!-- {name} -->", f"<!-- /{name} -->"
    before, rest = PAGE.read_text("utf-8").split(start)
    body = "\n".join([f"Command: `python -m benchmarks {name}`. {hardware()}\n", *tables])
    PAGE.write_text(f"{before}{start}\n{body}{end}{rest.split(end)[1]}", "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(SECTIONS)}")
    parser.add_argument("--write", action="store_true", help="update docs/benchmarks.md")
    given = parser.parse_args()
    if unknown := set(given.names) - set(SECTIONS):
        parser.error(f"no benchmark is called {unknown.pop()}")
    print(hardware())
    for name in given.names or SECTIONS:
        print(f"\n## {SECTIONS[name]}\n", flush=True)
        tables = []
        try:
            for table in importlib.import_module(f"benchmarks.{name}").run():
                print(table, flush=True)
                tables.append(str(table))
        except InputError as reason:
            print(f"Skipped. {reason}")
            continue
        if given.write:
            write(name, tables)


if __name__ == "__main__":
    main()
