"""Plots as data, and their Plotly figures and CSV files."""
