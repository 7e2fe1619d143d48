"""Fitting. `interface` has the methods of the distribution, and `report` has `estimate`."""
