"""The `.fst` file: its labels, its entry table, and the container that holds them."""
