"""Tables that need a step before they are a list of edges."""
