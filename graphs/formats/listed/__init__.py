"""Giving users their own records back: those whose edge survived, and otherwise untouched."""
