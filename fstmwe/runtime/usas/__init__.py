"""Semantic tags, and PyMUSAS's ways."""
