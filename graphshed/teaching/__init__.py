"""Lessons, a student's guess, and presenting."""
