"""The Xerox family of notations: regular expressions, lexc, scripts, and AT&T text."""
