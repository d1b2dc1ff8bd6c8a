"""The stages that take a block of words to its MWEs and tags."""
