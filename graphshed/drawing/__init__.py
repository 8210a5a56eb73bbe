"""From a reduction to what the twin view draws."""
