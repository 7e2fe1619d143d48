"""Fail unless a wheel holds the package's Python files, stubs and compiled modules, and nothing else.

python tools/check_wheel.py WHEEL
"""

import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[1]


def main(wheel: str) -> None:
    sources = (path for path in (ROOT / "nigstats").rglob("*") if path.suffix in (".py", ".pyi", ".typed"))
    expected = {path.relative_to(ROOT).as_posix() for path in sources} | {"nigstats/special.pxd"}
    with zipfile.ZipFile(wheel) as archive:
        names = [name for name in archive.namelist() if ".dist-info/" not in name]
    found = {name for name in names if not name.endswith(("/", ".so", ".pyd"))}
    if found != expected:
        sys.exit(f"stray: {sorted(found - expected)}; missing: {sorted(expected - found)}")
    print(f"{len(names)} files, none stray or missing")


if __name__ == "__main__":
    main(sys.argv[1])
