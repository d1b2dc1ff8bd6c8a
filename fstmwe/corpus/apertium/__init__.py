"""The Apertium stream: `^form/lemma<tag>/other<tag>$`, amid blanks and `[superblanks]`."""
