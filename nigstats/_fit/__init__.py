"""Fitting. `interface` has the methods of the distribution, and `search` the compiled search."""
