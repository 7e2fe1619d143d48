"""The methods of Navas-Palencia (2025) in scalar Cython; `nigstats.paper` is their interface."""
