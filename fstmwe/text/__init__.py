"""Spelling, and the words of raw text."""
