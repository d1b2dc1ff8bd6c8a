"""The choice among matches, and what is reported of them."""
