"""NumPy's random generators as plain values, so that a pickle opens under any version of NumPy."""

from typing import Any

import numpy as np


def to_plain(generator: np.random.Generator | np.random.RandomState) -> Any:
    """The generator's state; or the generator itself, if NumPy does not have its kind by name."""
    is_legacy = isinstance(generator, np.random.RandomState)
    source: Any = generator
    state = source.get_state(legacy=False) if is_legacy else source.bit_generator.state
    if not hasattr(np.random, state["bit_generator"]):
        return generator
    return {"legacy": is_legacy, "state": without_arrays(state)}


def without_arrays(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: without_arrays(item) for key, item in value.items()}
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value


def from_plain(plain: Any) -> Any:
    """The inverse of `to_plain`."""
    if not isinstance(plain, dict):
        return plain
    bits = getattr(np.random, plain["state"]["bit_generator"])(0)
    if plain["legacy"]:
        generator = np.random.RandomState(bits)
        generator.set_state(plain["state"])
        return generator
    bits.state = plain["state"]
    return np.random.Generator(bits)
