"""The hops that a new edge saves."""
