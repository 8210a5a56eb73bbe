import os
from pathlib import Path

import pytest

_NO_FILE = "is not in the GRAPHSHED_DATA folder"


@pytest.fixture(scope="session")
def data_file():
    """Finds a real graph under GRAPHSHED_DATA, or skips the test."""

    def find(name):
        path = Path(os.environ.get("GRAPHSHED_DATA", "missing")) / name
        if not path.exists():
            pytest.skip(f"{name} {_NO_FILE}")
        return path

    return find


@pytest.hookimpl(tryfirst=True)  # before `-m` chooses
def pytest_collection_modifyitems(items):
    listed = set(Path(__file__).with_name("slow.txt").read_text("utf-8").splitlines())
    for item in items:
        name = item.nodeid.removeprefix("tests/").partition("[")[0]
        if name in listed or "data_file" in item.fixturenames:
            item.add_marker("slow")


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_terminal_summary(terminalreporter):
    """One line for all the tests that lack their file. The closing line still counts them."""
    skipped = terminalreporter.stats.get("skipped", [])
    lacking = [report for report in skipped if _NO_FILE in str(report.longrepr)]
    skipped[:] = [report for report in skipped if _NO_FILE not in str(report.longrepr)]
    result = yield
    if lacking:
        skipped += lacking
        terminalreporter.write_line(
            f"Skipped for want of real graph files: {len(lacking)}. "
            "To run them, set GRAPHSHED_DATA to a folder that holds the files which they name.",
            yellow=True,
        )
    return result
