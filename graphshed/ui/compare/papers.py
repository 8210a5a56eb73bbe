"""Reproduce the paper: its experiments, with its figures beside ours."""

from graphshed.sources.source import Loaded
from graphshed.ui import text
from graphshed.ui.progress import Work
from graphshed.ui.session import Session


def show_papers(state: Session, loaded: Loaded, work: Work) -> None:
    text.quiet("No experiment is declared.")
