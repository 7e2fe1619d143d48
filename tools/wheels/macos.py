"""The macOS wheels. They are compiled, linked and inspected, but nothing on Linux can run them."""

from pathlib import Path

from programs import PYTHON_VERSION, Workshop, install_from_conda_forge
from target import PYTHON_DIGITS, Target
from zig import install_zig

OLDEST_MACOS = "11.0"


class MacOS(Target):
    system = "darwin"
    extension_suffix = f".cpython-{PYTHON_DIGITS}-darwin.so"
    apple_processor: str
    conda_platform: str

    def __init__(self, workshop: Workshop) -> None:
        super().__init__(workshop)
        self.platform = f"macosx-{OLDEST_MACOS}-{self.apple_processor}"
        self.pypi_platform = f"{self.processor}-apple-darwin"
        self.build_variables = {"MACOSX_DEPLOYMENT_TARGET": OLDEST_MACOS}

    def install_compilers(self) -> dict[str, Path]:
        return install_zig(self.workshop, f"{self.processor}-macos.{OLDEST_MACOS}", self.folder)

    def install_python(self) -> None:
        install_from_conda_forge(self.prefix, f"python={PYTHON_VERSION}", platform=self.conda_platform)

    def audit(self, wheel: Path) -> Path:
        return wheel


class MacOSArm(MacOS):
    processor = "aarch64"
    apple_processor = "arm64"
    conda_platform = "osx-arm64"


class MacOSX86(MacOS):
    processor = apple_processor = "x86_64"
    conda_platform = "osx-64"
