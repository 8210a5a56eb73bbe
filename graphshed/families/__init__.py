"""A module a family, each with its `Presentation`, and beside it the text of its lesson."""

from graphs.runtime.registry import Registry
from graphshed.families import nodes, shedding, shortcuts, terminals, uncertain

FAMILIES = Registry(
    __name__, shedding.FAMILY, uncertain.FAMILY, terminals.FAMILY, shortcuts.FAMILY, nodes.FAMILY
)
