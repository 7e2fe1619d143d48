"""NumPy's random generators as plain values, so that a pickle opens under any version of NumPy."""

from typing import Any

import numpy as np


def to_plain(generator: np.random.Generator | np.random.RandomState) -> Any:
    """The generator's state; or the generator itself, unless it is of one of NumPy's own kinds."""
    source: Any = generator
    if type(generator) is np.random.RandomState:
        plain = {"legacy": True, "state": source.get_state(legacy=False)}
    elif type(generator) is np.random.Generator:
        plain = {"legacy": False, "state": source.bit_generator.state}
        if isinstance(seeds := source.bit_generator.seed_seq, np.random.SeedSequence):
            plain["seeds"] = seeds.state  # for `spawn`
    else:
        return generator
    return without_arrays(plain) if hasattr(np.random, plain["state"]["bit_generator"]) else generator


def without_arrays(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: without_arrays(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [without_arrays(item) for item in value]
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value


def from_plain(plain: Any) -> Any:
    """The inverse of `to_plain`."""
    if not isinstance(plain, dict):
        return plain
    bits = getattr(np.random, plain["state"]["bit_generator"])(
        np.random.SeedSequence(**plain.get("seeds", {}))
    )
    if plain["legacy"]:
        generator = np.random.RandomState(bits)
        generator.set_state(plain["state"])
        return generator
    bits.state = plain["state"]
    return np.random.Generator(bits)
