"""CoNLL-U, and CoNLL-U Plus files such as PARSEME's cupt."""
