"""Backbones: the methods that are made for weighted graphs."""
