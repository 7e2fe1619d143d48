"""The normal inverse Gaussian distribution for SciPy: fast, and right to the last digits."""
