"""What a word is to the grammar: its spellings, classes and readings, and where it leads."""
