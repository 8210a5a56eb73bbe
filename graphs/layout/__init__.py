"""Where to draw each node, and which community it belongs to."""

from graphs.layout.placing import Layout, has_coordinates, layout, layout_key, needs_draft

__all__ = ["Layout", "has_coordinates", "layout", "layout_key", "needs_draft"]
