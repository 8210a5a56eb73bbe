"""Adjacency matrices: as a table, and in Matrix Market's format."""
