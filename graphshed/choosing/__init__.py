"""Kept for the example of a new family in the docs of 0.2.0. See `graphshed.sources`."""
