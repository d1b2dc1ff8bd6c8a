"""Scores and selects candidates, and gives the results their tags and descriptions."""
