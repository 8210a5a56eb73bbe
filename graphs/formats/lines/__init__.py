"""Formats read line by line: Pajek, DIMACS, METIS, SIF and adjacency lists."""
