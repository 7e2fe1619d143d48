"""The musllinux wheel. Neither Debian nor conda-forge has a Python for musl, so one is built from source."""

import os
import platform
from pathlib import Path

from linux import tagged
from programs import PYTHON_VERSION, Word, empty_folder, install_from_debian, output_of, run
from target import PYTHON_DIGITS, RunnableTarget
from zig import install_zig

# musl-gcc names glibc's platform when it is asked, and Python's configure script would stop at that.
COMPILER = """#!/bin/sh
case "$1" in *-print-multiarch) echo x86_64-linux-musl ;; *) exec musl-gcc "$@" ;; esac
"""


def separate_apt(folder: Path, kind: str, release: str) -> list[str]:
    """An apt-get for one release in this machine's Debian archive. No setting of the machine changes."""
    archive = output_of("apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian").split()[0]
    (folder / "sources.list").write_text(f"{kind} {archive} {release} main\n")
    settings = {
        "Dir::Etc::SourceList": folder / "sources.list",
        "Dir::Etc::SourceParts": empty_folder(folder / "parts"),
        "Dir::State::Lists": empty_folder(folder / "lists"),
        "Dir::Cache": empty_folder(folder / "cache"),
    }
    apt = ["apt-get", *(f"-o{name}={value}" for name, value in settings.items())]
    run(*apt, "update", quiet=True)
    return apt


def debian_sources(folder: Path, *packages: str) -> list[Path]:
    apt = separate_apt(folder, "deb-src", platform.freedesktop_os_release()["VERSION_CODENAME"])
    run(*apt, "source", "--tar-only", "--download-only", *packages, cwd=folder, quiet=True)
    for package in packages:
        # The authors' own archive, because Debian's patches make Python look for glibc's folders.
        (archive,) = folder.glob(f"{package}_*.orig.tar.*[z2]")
        run("tar", "-xf", archive, "--strip-components=1", "-C", empty_folder(folder / package))
    return [folder / package for package in packages]


class Musllinux(RunnableTarget):
    platform = "linux-x86_64"
    system = "linux"
    warnings_are_errors = False  # Zig's linker refuses the flag for that
    processor = "x86_64"
    pypi_platform = "x86_64-unknown-linux-musl"
    extension_suffix = f".cpython-{PYTHON_DIGITS}-x86_64-linux-musl.so"
    unavailable = ("numba",)  # it has no wheel for musl

    def install_compilers(self) -> dict[str, Path]:
        return install_zig(self.workshop, "x86_64-linux-musl", self.folder)

    def install_python(self) -> None:
        install_from_debian("make", "musl-tools", "xz-utils")
        if (self.prefix / "bin/python3").exists():
            return
        zlib, libffi, python = debian_sources(
            empty_folder(self.folder / "sources"), "zlib", "libffi", f"python{PYTHON_VERSION}"
        )
        self.install_loader()
        self.compile(zlib)  # as a shared library, which Pillow's wheel expects of the system
        # Its static trampolines need Linux's headers, which musl-gcc does not see.
        features = ("shared", "docs", "multi-os-directory", "exec-static-tramp")
        self.compile(libffi, *(f"--disable-{feature}" for feature in features))
        self.compile(python, "--without-ensurepip", "--disable-test-modules", "--without-static-libpython")

    def install_loader(self) -> None:
        """NumPy's wheels need musl 1.2.4 or newer, for their packed relocations. Debian 12 has 1.2.3."""
        folder = empty_folder(self.folder / "musl")
        run(*separate_apt(folder, "deb", "trixie"), "download", "musl", cwd=folder, quiet=True)
        run("dpkg", "--extract", *folder.glob("musl_*.deb"), folder)

    def compile(self, source: Path, *options: str) -> None:
        compiler = self.folder / "musl-cc"
        compiler.write_text(COMPILER)
        compiler.chmod(0o755)
        variables = {
            "CC": str(compiler),
            "PKG_CONFIG_LIBDIR": f"{self.prefix}/lib/pkgconfig",
            "CFLAGS": "-O1 -g0 -fPIC",
            "CPPFLAGS": f"-I{self.prefix}/include",
            "LDFLAGS": f"-L{self.prefix}/lib -Wl,-rpath,{self.prefix}/lib",
        }
        for command in (
            ["./configure", f"--prefix={self.prefix}", *options],
            ["make", f"-j{os.cpu_count()}"],
            ["make", "install"],
        ):
            run(*command, cwd=source, quiet=True, variables=variables)

    def audit(self, wheel: Path) -> Path:
        """Zig names the C library as musl itself does. auditwheel expects Alpine's name for it."""
        self.workshop.install_from_pypi(["wheel"])
        folder, variables = empty_folder(wheel.parent / "unpacked"), {"PATH": self.workshop.path}
        run("wheel", "unpack", "--dest", folder, wheel, quiet=True, variables=variables)
        for module in folder.rglob("*.so"):
            run(
                "patchelf",
                "--replace-needed",
                "libc.so",
                "libc.musl-x86_64.so.1",
                module,
                variables=variables,
            )
        run("wheel", "pack", "--dest-dir", wheel.parent, *folder.iterdir(), quiet=True, variables=variables)
        return tagged(wheel, "1.2", self.workshop)

    def python_command(self) -> list[Word]:
        python, loader = self.prefix / "bin/python3", self.folder / "musl/usr/lib/x86_64-linux-musl/libc.so"
        run("patchelf", "--set-interpreter", loader, python.resolve(), variables={"PATH": self.workshop.path})
        return [python]
