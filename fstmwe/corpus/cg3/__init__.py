"""The Constraint Grammar stream: a `"<form>"` line, then an indented line for each reading."""
