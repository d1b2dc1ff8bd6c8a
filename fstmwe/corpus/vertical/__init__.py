"""The vertical format of CWB and Sketch Engine: a token a line, amid structure tags."""
