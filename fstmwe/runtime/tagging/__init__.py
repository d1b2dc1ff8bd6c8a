"""POS tags and lemmas for the tokens that have none."""
