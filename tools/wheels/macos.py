"""The macOS wheels. They are compiled, linked and inspected, but nothing on Linux can run them."""

import re
import sys
from pathlib import Path

from contents import compiled_modules
from programs import (
    OLDEST_MACOS,
    PYTHON_VERSION,
    Workshop,
    install_from_conda_forge,
    install_from_debian,
    output_of,
    report,
)
from target import PYTHON_DIGITS, Target
from zig import install_zig

ALLOWED_SYMBOL = re.compile(r"\(from libSystem\)| __?Py\w+")


class MacOS(Target):
    system = "darwin"
    warnings_are_errors = False  # Zig's linker refuses the flag for that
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
        """Only its headers are used."""
        install_from_conda_forge(
            self.prefix, f"python={PYTHON_VERSION}", "--no-deps", platform=self.conda_platform
        )

    def audit(self, wheel: Path) -> Path:
        """The linker accepts any missing symbol, since Python's are found only at import. So look at each."""
        install_from_debian("llvm")
        for module in compiled_modules(wheel):
            symbols = output_of("llvm-nm", "-m", "--undefined-only", module).splitlines()
            if foreign := [line.strip() for line in symbols if not ALLOWED_SYMBOL.search(line)]:
                sys.exit(f"{module.name} needs symbols that macOS and Python may lack: {foreign}")
        report("The wheel needs only symbols of Python and of libSystem.")
        return wheel


class MacOSArm(MacOS):
    processor = "aarch64"
    apple_processor = "arm64"
    conda_platform = "osx-arm64"


class MacOSX86(MacOS):
    processor = apple_processor = "x86_64"
    conda_platform = "osx-64"
