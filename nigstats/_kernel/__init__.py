"""The vector kernel. `build` is the best of its builds for this processor, or the one in NIGSTATS_ISA."""

import importlib
import importlib.util
import os
from pathlib import Path

ISA_NAMES = ("baseline", "avx2", "avx512")


def is_installed(module: str) -> bool:
    return importlib.util.find_spec(f"{__name__}.{module}") is not None


if not is_installed("api"):
    raise ImportError(
        f"Python found the nigstats source folder, {Path(__file__).parents[1]}, which has no compiled "
        "kernel and hides the installed package. Run `pip install .` if you have not yet. Then start Python "
        "in another folder, or as `python -P`, and run the tests as `pytest`, not `python -m pytest`."
    )

from .api import Build, supported_isas  # noqa: E402


def usable_isas() -> list[str]:
    """The builds that are installed and that this processor can run, the best last."""
    return [name for name in supported_isas() if is_installed(name)]


def choose_isa(requested: str, usable: list[str]) -> str:
    if not usable:
        raise ImportError(
            "No build of the nigstats kernel suits this processor. Install it without the option `isa`, and "
            "keep all of nigstats._kernel in a frozen application (--collect-submodules for PyInstaller)."
        )
    if not requested:
        return usable[-1]
    if requested not in ISA_NAMES:
        raise ImportError(f"NIGSTATS_ISA={requested!r} is unknown; choose from {', '.join(ISA_NAMES)}.")
    if requested not in usable:
        raise ImportError(
            f"NIGSTATS_ISA={requested!r} is not supported on this machine; choose from {', '.join(usable)}."
        )
    return requested


def load_build(isa: str) -> Build:
    """The baseline's blocks are short enough that it has no narrow build."""
    narrow = f"{isa}_narrow" if is_installed(f"{isa}_narrow") else isa
    return Build(*(importlib.import_module(f"{__name__}.{name}") for name in (isa, narrow)))


ISA = choose_isa(os.environ.get("NIGSTATS_ISA", ""), usable_isas())
build = load_build(ISA)
build.choose()
function_names = build.function_names
