"""Computations on one graph that the reducers, the metrics and the layout share."""
