"""A reduction with its scores, baseline, suggestions and slider previews; and sweeps."""
