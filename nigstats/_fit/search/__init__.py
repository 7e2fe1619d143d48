"""The compiled search. `fits.pyx` goes from end to end; each other file holds one step of it."""
