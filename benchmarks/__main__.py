"""Run benchmarks and print their tables; with --write, update docs/benchmarks.md too."""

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
    "scorecard": "The scorecard",
    "starts": "Starting",
    "slider": "The slider",
    "interaction": "In the browser",
    "classroom": "A class on one server",
    "memory": "A server's memory",
    "scale": "Large graphs",
    "release": "Beside the last release",
    "growth": "Growth",
    "instructions": "Instructions",
    "reading": "Files",
    "filters": "Filters and the form",
    "shedding": "Shedding",
    "faithful": "Faithful",
    "guarantees": "Methods with a guarantee",
    "backbones": "Weighted backbones",
    "uncertain": "Uncertain graphs",
    "terminals": "Terminals",
    "shortcuts": "Shortcuts",
    "nodes": "Fewer nodes",
    "recording": "The player",
}
PAGE = Path(__file__).parents[1] / "docs" / "benchmarks.md"


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    peers = ", ".join(
        f"{name} {version(name)}"
        for name in ("numba", "igraph", "networkit", "cppbone", "streamlit")
    )
    return (
        f"Measured on {named[1] if named else platform.machine()}, {thread_count()} cores, "
        f"{psutil.virtual_memory().total / 2**30:.0f} GB, no GPU; {platform.system()}, "
        f"Python {platform.python_version()}, {peers}."
    )


def write(name: str, tables: list[str]) -> None:
    """Replace one section of the page and the line on the machine, and leave the prose alone."""
    page = PAGE.read_text("utf-8")
    for part, body in ((name, "\n".join(tables)), ("machine", hardware() + "\n")):
        start, end = f"<!-- {part} -->", f"<!-- /{part} -->"
        before, rest = page.split(start)
        page = f"{before}{start}\n{body}{end}{rest.split(end)[1]}"
    PAGE.write_text(page, "utf-8")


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
                tables += [table.for_docs()] * table.published
        except InputError as reason:
            print(f"Skipped. {reason}")
            continue
        if given.write and tables:
            write(name, tables)


if __name__ == "__main__":
    main()
