"""The NIG distribution and its frozen form."""
