"""The Windows wheel: built by MinGW-w64's gcc against the Universal C Runtime, and tested under Wine."""

import re
import sys
from pathlib import Path

from contents import compiled_modules
from programs import (
    PYTHON_VERSION,
    Word,
    Workshop,
    install_from_conda_forge,
    install_from_debian,
    output_of,
    report,
    run,
)
from target import PYTHON_DIGITS, RunnableTarget

# Python's own DLL, and those of Windows 10. The Universal C Runtime is behind the names api-ms-win-crt.
ALLOWED_DLL = re.compile(
    rf"python{PYTHON_DIGITS}\.dll|kernel32\.dll|api-ms-win-crt-[\w-]+\.dll", re.IGNORECASE
)
# The meson.build files have the flags that prevent these.
HARMFUL_INSTRUCTIONS = {
    "an aligned AVX move, which may crash": re.compile(r"\tvmov(ap[sd]|dqa\d*) +(?=.*%[yz]mm)(?=.*\().*"),
    "an x87 sine, which is wrong for large arguments": re.compile(r"\tf(sin|cos|sincos|ptan)\b"),
}
# Since version 3.12, Python calls two functions that Wine 8 lacks. If they are hidden, it does without them.
SITECUSTOMIZE = """
import sys, _winapi
sys.modules["_wmi"] = None
vars(_winapi).pop("CopyFile2", None)
"""


class Windows(RunnableTarget):
    platform = "win-amd64"
    system = "windows"
    processor = "x86_64"
    pypi_platform = "x86_64-pc-windows-msvc"
    extension_suffix = f".cp{PYTHON_DIGITS}-win_amd64.pyd"
    unavailable = ("mypy", "polars")  # they need bcryptprimitives.dll, which Wine 8 lacks

    def __init__(self, workshop: Workshop) -> None:
        super().__init__(workshop)
        self.site_packages = self.prefix / "Lib/site-packages"
        self.python_headers = self.prefix / "include"
        self.python_link_flags = f'"{self.prefix}/python{PYTHON_DIGITS}.dll"'
        if PYTHON_VERSION == "3.11":
            # Its headers define this only for MSVC. On Windows itself, meson adds it.
            self.python_compile_flags = "-DMS_WIN64="
        if sys.version_info < (3, 13):
            # There Dask waits for the coarse clock of Windows to repeat a value, and Wine's clock never does.
            self.pytest_options.append("--deselect=tests/test_dask.py")
        self.toolchain = workshop.folder / "gcc-windows"

    def tool(self, name: str) -> Path:
        return self.toolchain / f"bin/x86_64-w64-mingw32-{name}"

    def install_compilers(self) -> dict[str, Path]:
        install_from_conda_forge(self.toolchain, "gxx_impl_win-64=15")
        return {"c": self.tool("gcc"), "cpp": self.tool("g++")}

    def install_python(self) -> None:
        install_from_conda_forge(self.prefix, f"python={PYTHON_VERSION}", platform="win-64")

    def audit(self, wheel: Path) -> Path:
        needed = set()
        for module in compiled_modules(wheel):
            needed |= set(re.findall(r"DLL Name: (\S+)", output_of(self.tool("objdump"), "-p", module)))
            code = output_of(self.tool("objdump"), "-d", module)
            for description, pattern in HARMFUL_INSTRUCTIONS.items():
                if found := pattern.search(code):
                    sys.exit(f"{module.name} has {description}: {found[0]}")
        report(f"The wheel needs {', '.join(sorted(needed))}.")
        if foreign := [name for name in needed if not ALLOWED_DLL.fullmatch(name)]:
            sys.exit(f"Python for Windows does not have {', '.join(foreign)}.")
        return wheel

    def python_command(self) -> list[Word]:
        install_from_debian("wine", "wine64")
        wine_prefix = self.workshop.folder / "wine"
        wine = [
            "env",
            f"WINEPREFIX={wine_prefix}",
            "WINEDEBUG=-all",
            # Use Microsoft's C runtime, which lies beside Python, and not Wine's copy of it. Do not offer to
            # install .NET or a browser, or wait for a debugger after a crash. Without Wine's drivers, Python
            # starts much faster.
            "WINEDLLOVERRIDES=ucrtbase=n,b;mscoree,mshtml,winedbg.exe,winedevice.exe=d",
            "wine",
        ]
        if not wine_prefix.exists():
            run(*wine, "winecfg", "-v", "win10", quiet=True)
        (self.site_packages / "sitecustomize.py").write_text(SITECUSTOMIZE)
        # Under Wine, Python fails to start if a standard stream is a file. So each is a pipe.
        with_pipes = ["bash", "-o", "pipefail", "-c", ': | "$@" 2>&1 | cat', "wine"]
        return [*with_pipes, *wine, self.prefix / "python.exe"]
