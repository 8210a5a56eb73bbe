"""What a run says when it has no real graph files."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

TESTS = """
import pytest

@pytest.mark.parametrize("name", ["here.txt", "a.txt", "b.txt", "c.txt"])
def test_reads(name, data_file):
    assert data_file(name).read_text() == "1 2"

def test_skips_for_another_reason():
    pytest.skip("the moon is full")
"""


@pytest.mark.parametrize("workers", ["0", "2"])
def test_one_line_counts_the_tests_that_lack_their_file(workers, tmp_path):
    for name in ("conftest.py", "slow.txt"):
        shutil.copy(Path(__file__).with_name(name), tmp_path)
    (tmp_path / "test_some.py").write_text(TESTS)
    (tmp_path / "pytest.ini").write_text("[pytest]\nmarkers = slow")
    (tmp_path / "here.txt").write_text("1 2")
    lines = subprocess.check_output(
        [sys.executable, "-m", "pytest", "-ra", "-n", workers],
        cwd=tmp_path,
        env=os.environ | {"GRAPHSHED_DATA": str(tmp_path)},
        text=True,
    ).splitlines()
    assert [line for line in lines if "GRAPHSHED_DATA" in line] == [lines[-2]]
    assert "real graph files: 3." in lines[-2] and "1 passed, 4 skipped" in lines[-1]
    assert lines[-3].endswith("the moon is full")
