"""Corpus formats: one module for each, and `formats` to choose among them."""
