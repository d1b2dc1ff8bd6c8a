"""Lists as people write them: their files, their notation, and the syntax of their entries."""
