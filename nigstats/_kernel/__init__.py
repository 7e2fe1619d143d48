"""The vector kernel. `build` is the best of its builds for this processor, or the one in NIGSTATS_ISA."""

import importlib
import importlib.util
import os
from pathlib import Path
from typing import TYPE_CHECKING

ISA_NAMES = ("baseline", "avx2", "avx512")

if importlib.util.find_spec(f"{__name__}.cpu") is None:
    raise ImportError(
        f"Python found the nigstats source folder, {Path(__file__).parents[1]}, which has no compiled "
        "kernel and hides the installed package. Run `pip install .` if you have not yet. Then start Python "
        "in another folder, or as `python -P`, and run the tests as `pytest`, not `python -m pytest`."
    )


def usable_isas() -> list[str]:
    """The builds that are installed and that this processor can run, the best last."""
    from . import cpu

    return [name for name in cpu.supported() if importlib.util.find_spec(f"{__name__}.{name}")]


def choose_isa(requested: str, usable: list[str]) -> str:
    if not requested:
        return usable[-1]
    if requested not in ISA_NAMES:
        raise ImportError(f"NIGSTATS_ISA={requested!r} is unknown; choose from {', '.join(ISA_NAMES)}.")
    if requested not in usable:
        raise ImportError(
            f"NIGSTATS_ISA={requested!r} is not supported on this machine; choose from {', '.join(usable)}."
        )
    return requested


ISA = choose_isa(os.environ.get("NIGSTATS_ISA", ""), usable_isas())

if TYPE_CHECKING:
    from . import build as build
else:
    build = importlib.import_module(f"{__name__}.{ISA}")
