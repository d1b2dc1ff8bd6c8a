"""The features of candidates, and the model that scores them."""
