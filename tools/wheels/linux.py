"""The manylinux wheels: built by gcc against glibc 2.28, and tested on that glibc."""

import re
import sys
from abc import abstractmethod
from pathlib import Path

from programs import (
    PYTHON_VERSION,
    Word,
    Workshop,
    empty_folder,
    install_from_conda_forge,
    install_from_debian,
    run,
)
from target import PYTHON_DIGITS, RunnableTarget

GLIBC = "2.28"


def tagged(wheel: Path, libc_version: str, workshop: Workshop) -> Path:
    """Let auditwheel find the oldest C library that has the wheel's symbols, and stop if that is too new."""
    folder = empty_folder(wheel.parent / "tagged")
    run("auditwheel", "repair", "--wheel-dir", folder, wheel, quiet=True, variables={"PATH": workshop.path})
    (result,) = folder.glob("*.whl")
    oldest = min((int(major), int(minor)) for major, minor in re.findall(r"linux_(\d+)_(\d+)_", result.name))
    if oldest > tuple(map(int, libc_version.split("."))):
        sys.exit(f"{result.name} needs a C library newer than {libc_version}.")
    return result


class Manylinux(RunnableTarget):
    system = "linux"
    conda_platform: str

    def __init__(self, workshop: Workshop) -> None:
        super().__init__(workshop)
        self.platform = f"linux-{self.processor}"
        self.pypi_platform = f"{self.processor}-manylinux_{GLIBC.replace('.', '_')}"
        self.extension_suffix = f".cpython-{PYTHON_DIGITS}-{self.processor}-linux-gnu.so"
        self.toolchain = workshop.folder / f"gcc-{self.conda_platform}"
        self.triple = f"{self.processor}-conda-linux-gnu"
        self.sysroot = self.toolchain / self.triple / "sysroot"

    def install_compilers(self) -> dict[str, Path]:
        packages = (f"gxx_impl_{self.conda_platform}=15", f"sysroot_{self.conda_platform}={GLIBC}")
        folder = install_from_conda_forge(self.toolchain, *packages) / "bin"
        return {"c": folder / f"{self.triple}-gcc", "cpp": folder / f"{self.triple}-g++"}

    def install_python(self) -> None:
        install_from_conda_forge(
            self.prefix, f"python={PYTHON_VERSION}", "libstdcxx", platform=self.conda_platform
        )

    def audit(self, wheel: Path) -> Path:
        return tagged(wheel, GLIBC, self.workshop)

    def python_command(self) -> list[Word]:
        # With these variables, a Python that a test starts also goes through the loader.
        variables = (f"PYTHONEXECUTABLE={self.launcher}", f"PYTHONHOME={self.prefix}")
        return ["env", *variables, *self.loader(), self.prefix / "bin/python"]

    @abstractmethod
    def loader(self) -> list[Word]:
        """The command that runs a program of this platform on the old glibc."""


class ManylinuxX86(Manylinux):
    processor = "x86_64"
    conda_platform = "linux-64"

    def loader(self) -> list[Word]:
        libraries = self.sysroot / "lib64"
        return [libraries / "ld-linux-x86-64.so.2", "--library-path", libraries]


class ManylinuxArm(Manylinux):
    processor = "aarch64"
    conda_platform = "linux-aarch64"

    def loader(self) -> list[Word]:
        install_from_debian("qemu-user")
        return ["qemu-aarch64", "-L", self.sysroot]
