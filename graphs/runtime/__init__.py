"""How work runs: array types, compiling, threads, progress and the cache."""
