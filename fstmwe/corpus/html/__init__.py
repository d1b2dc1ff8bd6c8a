"""One self-contained page: the text with its MWEs marked, then their frequencies."""
