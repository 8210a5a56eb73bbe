"""Formats with nested structure: GraphML, GEXF, GML, DOT and JSON."""
