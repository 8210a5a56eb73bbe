"""A result in words: scores, sentences, lessons, code to copy and the report."""
