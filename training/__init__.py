"""Rebuilds what the English grammar has learned."""
