"""The manylinux wheels: built by gcc against glibc 2.28, and tested on that glibc."""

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


def repaired(wheel: Path, policy: str, workshop: Workshop) -> Path:
    """Let auditwheel give the wheel this tag. It refuses if a module needs a symbol that the policy lacks."""
    folder = empty_folder(wheel.parent / "repaired")
    options = ("--only-plat", "--plat", policy, "--wheel-dir", folder)
    run("auditwheel", "repair", *options, wheel, variables={"PATH": workshop.path})
    (result,) = folder.glob("*.whl")
    return result


class Manylinux(RunnableTarget):
    system = "linux"
    conda_platform: str

    def __init__(self, workshop: Workshop) -> None:
        super().__init__(workshop)
        self.platform = f"linux-{self.processor}"
        self.policy = f"manylinux_{GLIBC.replace('.', '_')}_{self.processor}"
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
        return repaired(wheel, self.policy, self.workshop)


class ManylinuxX86(Manylinux):
    processor = "x86_64"
    conda_platform = "linux-64"

    def python_command(self) -> list[Word]:
        """The old glibc's loader starts Python. A Python that a test starts has this machine's glibc."""
        libraries = self.sysroot / "lib64"
        return [libraries / "ld-linux-x86-64.so.2", "--library-path", libraries, self.prefix / "bin/python"]


class ManylinuxArm(Manylinux):
    processor = "aarch64"
    conda_platform = "linux-aarch64"

    def python_command(self) -> list[Word]:
        install_from_debian("qemu-user")
        return ["qemu-aarch64", "-L", self.sysroot, self.prefix / "bin/python"]
