"""The name under which 0.2.0 offered `Source`."""

from graphshed.sources.source import Source

__all__ = ["Source"]
