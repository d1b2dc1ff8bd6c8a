"""Readers for the lexicon notations. They yield entries that know their file and line."""
