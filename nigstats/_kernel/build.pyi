"""What the modules baseline, avx2 and avx512 hold: each is build.pyx, compiled."""

import numpy as np

BLOCK_SIZE: int

def make_ufunc(function: str, *, standardised: bool, name: str, doc: str = "") -> np.ufunc: ...
