"""Where a graph comes from: a sample, an upload, a link or a sketch."""
