"""The musllinux wheel. Neither Debian nor conda-forge has a Python for musl, so one is built from source."""

import os
from pathlib import Path

from linux import repaired
from programs import PYTHON_VERSION, Word, empty_folder, install_from_debian, output_of, run
from target import PYTHON_DIGITS, RunnableTarget
from zig import install_zig


def debian_sources(folder: Path, *packages: str) -> list[Path]:
    """Unpack the sources of these packages from this machine's Debian archives. No setting of apt changes."""
    fields = ("--format", "deb-src $(REPO_URI) $(RELEASE) main", "Origin: Debian", "Identifier: Packages")
    entries = set(output_of("apt-get", "indextargets", *fields).splitlines())
    (folder / "sources.list").write_text("\n".join(entries) + "\n")
    settings = {
        "Dir::Etc::SourceList": folder / "sources.list",
        "Dir::Etc::SourceParts": empty_folder(folder / "parts"),
        "Dir::State::Lists": empty_folder(folder / "lists"),
        "Dir::Cache": empty_folder(folder / "cache"),
    }
    apt = ["apt-get", *(f"-o{name}={value}" for name, value in settings.items())]
    run(*apt, "update", quiet=True)
    run(*apt, "source", "--download-only", *packages, cwd=folder, quiet=True)
    for package in packages:
        # The authors' own archive, because Debian's patches make Python look for glibc's folders.
        (archive,) = folder.glob(f"{package}_*.orig.tar.?z")
        run("tar", "-xf", archive, "--strip-components=1", "-C", empty_folder(folder / package))
    return [folder / package for package in packages]


class Musllinux(RunnableTarget):
    platform = "linux-x86_64"
    system = "linux"
    warnings_are_errors = False  # Zig's linker refuses the flag for that
    processor = "x86_64"
    pypi_platform = "x86_64-unknown-linux-musl"
    extension_suffix = f".cpython-{PYTHON_DIGITS}-x86_64-linux-musl.so"

    def install_compilers(self) -> dict[str, Path]:
        return install_zig(self.workshop, "x86_64-linux-musl", self.folder)

    def install_python(self) -> None:
        install_from_debian("make", "musl-tools", "xz-utils")
        if (self.prefix / "bin/python3").exists():
            return
        zlib, libffi, python = debian_sources(
            empty_folder(self.folder / "sources"), "zlib", "libffi", f"python{PYTHON_VERSION}"
        )
        self.compile(zlib, "--static")
        self.compile(
            libffi,
            "--disable-shared",
            "--disable-docs",
            "--disable-exec-static-tramp",
            "--disable-multi-os-directory",
        )
        self.compile(python, "--without-ensurepip", "--disable-test-modules", "--without-static-libpython")

    def compile(self, source: Path, *options: str) -> None:
        variables = {
            "CC": "musl-gcc",
            "CFLAGS": "-O1 -g0 -fPIC",
            "CPPFLAGS": f"-I{self.prefix}/include",
            "LDFLAGS": f"-L{self.prefix}/lib",
        }
        for command in (
            ["./configure", f"--prefix={self.prefix}", *options],
            ["make", f"-j{os.cpu_count()}"],
            ["make", "install"],
        ):
            run(*command, cwd=source, quiet=True, variables=variables)

    def audit(self, wheel: Path) -> Path:
        return repaired(wheel, "musllinux_1_2_x86_64", self.workshop)

    def python_command(self) -> list[Word]:
        return [self.prefix / "bin/python3"]
