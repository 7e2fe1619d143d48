"""Zig's clang, which brings the C and C++ libraries' headers for musl and macOS."""

from pathlib import Path

from programs import Workshop, write_script


def install_zig(workshop: Workshop, target: str, folder: Path) -> dict[str, Path]:
    """Write the commands `c` and `cpp` for this target into the folder."""
    workshop.install_from_pypi(["ziglang==0.15.2"])
    cache = workshop.folder / "zig-cache"
    zig = ("env", f"ZIG_GLOBAL_CACHE_DIR={cache}", workshop.python, "-I", "-m", "ziglang")
    flags = ["-target", target]
    if target.startswith("x86_64"):
        flags.append("-mevex512")  # -mavx512f implies this in clang itself, but not in Zig
    return {
        "c": write_script(folder / "zig-cc", *zig, "cc", *flags),
        "cpp": write_script(folder / "zig-c++", *zig, "c++", *flags),
    }
