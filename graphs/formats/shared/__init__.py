"""The parts that several formats use: bytes, cells, numbers, names and limits."""
