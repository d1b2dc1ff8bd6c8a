"""Finds the candidates of a sentence."""
