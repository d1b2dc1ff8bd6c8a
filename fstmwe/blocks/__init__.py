"""Text as arrays of word numbers, and the values that Python sees of it."""
