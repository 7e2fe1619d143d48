"""Moments, entropy, draws and expectations. They take arrays, and know nothing of the classes."""
