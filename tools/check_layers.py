"""Check that the kernel's cimports and, by import-linter, Python's imports go one way."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from importlinter.cli import lint_imports

ROOT = Path(__file__).resolve().parents[1]
KERNEL = ROOT / "nigstats/_kernel"
# Each may use itself and those before it.
LAYERS = ("interface", "simd", "math", "tail", "functions", "hyperbolic", "ufunc", "api", "exports")
# The paper's methods check the default kernel, so they share only its guard, which computes nothing.
PAPER_MAY_USE = ("paper", "simd/environment")


def used_by(path: Path) -> Iterator[Path]:
    """The kernel's files, without their suffixes, that this one names."""
    text = path.read_text(encoding="utf-8")
    for dots, module, names in re.findall(
        r"^ *from (\.*)([\w.]*) c?import (\([^)]*\)|.*)", text, re.MULTILINE
    ):
        base = path.parents[len(dots) - 1] if dots else ROOT
        source = base.joinpath(*module.split("."))
        modules = re.findall(r"(\w+)(?: as \w+)?", names.partition("#")[0])
        yield from (source / name for name in modules) if source.is_dir() else [source]
    for module in re.findall(r"^ *c?import ([\w.]+)", text, re.MULTILINE):
        yield ROOT.joinpath(*module.split("."))
    for name in re.findall(r'(?:include|extern from) "([\w./]+)"', text):
        beside = path.parent / name
        yield (beside if beside.exists() else KERNEL / name).resolve().with_suffix("")


def is_allowed(user: Path, used: Path) -> bool:
    """Both are relative to the kernel's folder."""
    upper, lower = user.parts[0], used.parts[0]
    if upper == "paper":
        return any(used.is_relative_to(allowed) for allowed in PAPER_MAY_USE)
    return upper in LAYERS and lower in LAYERS and LAYERS.index(lower) <= LAYERS.index(upper)


def violations() -> Iterator[str]:
    for path in sorted(KERNEL.rglob("*")):
        if path.suffix in (".pyx", ".pxd", ".pxi", ".h"):
            user = path.relative_to(KERNEL)
            for used in (used for used in used_by(path) if used.is_relative_to(KERNEL.parent)):
                if KERNEL not in used.parents or not is_allowed(
                    user.with_suffix(""), used.relative_to(KERNEL)
                ):
                    yield f"{user} must not use {used.relative_to(KERNEL.parent)}"


def python_status() -> int:
    """The contracts in pyproject.toml, on the source. An editable install's finder would hide it."""
    sys.meta_path[:] = [finder for finder in sys.meta_path if "Mesonpy" not in type(finder).__name__]
    sys.path.insert(0, str(ROOT))
    return lint_imports(str(ROOT / "pyproject.toml"), no_cache=True)


if __name__ == "__main__":
    sys.exit(python_status() or "\n".join(violations()) or None)
