"""A module a family, each with its `Measures`."""

from graphs.runtime.registry import Registry
from metrics.families import nodes, shedding, shortcuts, terminals, uncertain

FAMILIES = Registry(
    __name__, shedding.FAMILY, uncertain.FAMILY, terminals.FAMILY, shortcuts.FAMILY, nodes.FAMILY
)
