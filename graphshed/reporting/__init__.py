"""A result in words: scores, sentences, code to copy and the report."""
