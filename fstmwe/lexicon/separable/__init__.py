"""The dictionaries of apertium-separable."""
