"""Many reductions of one graph, for the Compare page."""
