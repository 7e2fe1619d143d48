"""What a wheel holds."""

import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

from programs import ROOT, report

COMPILED = (".so", ".pyd")


def check_contents(wheel: Path) -> None:
    """Stop unless the wheel holds just the package's Python files, stubs and compiled modules."""
    sources = (path for path in (ROOT / "nigstats").rglob("*") if path.suffix in (".py", ".pyi", ".typed"))
    expected = {path.relative_to(ROOT).as_posix() for path in (*sources, *ROOT.glob("*.py"))}
    expected.add("nigstats/special.pxd")
    with zipfile.ZipFile(wheel) as archive:
        names = [name for name in archive.namelist() if ".dist-info/" not in name]
    found = {name for name in names if not name.endswith(("/", *COMPILED))}
    if found != expected:
        sys.exit(f"Stray files: {sorted(found - expected)}. Missing files: {sorted(expected - found)}.")
    report(f"{wheel.name} has {len(names)} files, and none is stray or missing.")


def compiled_modules(wheel: Path) -> Iterator[Path]:
    """Unpack each compiled module to a temporary file."""
    with zipfile.ZipFile(wheel) as archive, tempfile.TemporaryDirectory() as folder:
        for name in archive.namelist():
            if name.endswith(COMPILED):
                yield Path(archive.extract(name, folder))
