"""The papers' experiments, as plans for a sweep, with what each paper printed and claimed."""

from graphshed.experiments import shedding, shortcuts, terminals, uncertain

PAPERS = (shedding.PAPER, uncertain.PAPER, shortcuts.PAPER, terminals.PAPER)
EXPERIMENTS = {each.name: (paper, each) for paper in PAPERS for each in paper.experiments}
