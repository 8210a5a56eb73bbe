"""Launching the server, warming it up, and its load."""
