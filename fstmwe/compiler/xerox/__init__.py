"""Xerox expressions, rules and lexc lexicons to transducers."""
