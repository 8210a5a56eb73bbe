"""The widgets that a family adds to the pages: inputs, marks on the drawing, further measures."""

from graphs.runtime.registry import Registry
from graphshed.ui.families import nodes, shedding, shortcuts, terminals, uncertain

PANELS = Registry(
    __name__, shedding.PANELS, uncertain.PANELS, terminals.PANELS, shortcuts.PANELS, nodes.PANELS
)
