"""Parts of a graph: by conditions on its edges and nodes, around a node, or its core."""
