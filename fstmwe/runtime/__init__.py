"""The walk through a mapped transducer, temporal bridges, and selection."""
