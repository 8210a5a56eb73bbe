"""A result that was made elsewhere, as a `Reduction` of its original."""
