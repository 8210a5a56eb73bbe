"""Whatever the product imports is declared, and does not just come along with something else."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
PACKAGES = PROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]


def imported_by(path):
    """The top-level names, including those of imports inside functions."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


def declared():
    lines = (ROOT / "requirements.txt").read_text("utf-8").splitlines()
    lines += PROJECT["project"]["optional-dependencies"]["embedding"]
    return {canonicalize_name(Requirement(line).name) for line in lines if line[:1].isalpha()}


def test_every_third_party_module_that_the_product_imports_is_declared():
    files = [ROOT / "app.py"]
    files += [path for folder in ("pages", *PACKAGES) for path in (ROOT / folder).rglob("*.py")]
    modules = {name for path in files for name in imported_by(path)}
    modules -= {*sys.stdlib_module_names, *PACKAGES}
    assert {"numpy", "streamlit"} <= modules

    providers = packages_distributions()
    undeclared = [
        name
        for name in sorted(modules)
        if declared().isdisjoint(map(canonicalize_name, providers.get(name, [name])))
    ]
    assert undeclared == [], "add them to requirements.txt"
