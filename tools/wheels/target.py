"""What all platforms share: a cross-build with meson-python, and the tests of the installed wheel."""

import sysconfig
from abc import ABC, abstractmethod
from pathlib import Path

from programs import PYPROJECT, PYTHON_VERSION, Word, Workshop, empty_folder, run, write_script

PYTHON_DIGITS = PYTHON_VERSION.replace(".", "")


class Target(ABC):
    """A platform that a wheel is built for. Its Python is not run during the build."""

    platform: str  # as sysconfig.get_platform() gives it there
    system: str  # in meson's words
    processor: str
    pypi_platform: str  # in uv's words
    extension_suffix: str
    warnings_are_errors = True

    def __init__(self, workshop: Workshop) -> None:
        self.workshop = workshop
        self.folder = workshop.folder / f"{type(self).__name__}-{PYTHON_VERSION}"
        self.prefix = self.folder / "python"
        self.site_packages = self.prefix / f"lib/python{PYTHON_VERSION}/site-packages"
        self.python_headers = self.prefix / f"include/python{PYTHON_VERSION}"
        self.python_compile_flags = self.python_link_flags = ""
        self.numpy_for_build = self.folder / "numpy"
        self.build_variables: dict[str, str] = {}
        self.folder.mkdir(exist_ok=True)

    @abstractmethod
    def install_compilers(self) -> dict[str, Path]:
        """Return the programs that meson calls `c` and `cpp`."""

    @abstractmethod
    def install_python(self) -> None:
        """Install the platform's Python in `prefix`."""

    @abstractmethod
    def audit(self, wheel: Path) -> Path:
        """Check what the wheel's modules need from the system, and return the wheel with its final name."""

    def install_libraries(self, folder: Path, *requirements: str) -> None:
        """Leave in the folder just these libraries, in their newest versions for this platform."""
        options = ("--exact", "--upgrade", "--python-platform", self.pypi_platform, "--target", folder)
        self.workshop.install_from_pypi(requirements, *options)

    def build(self, source: Path) -> Path:
        compilers = self.install_compilers()
        self.install_python()
        self.install_libraries(self.numpy_for_build, "numpy")  # its headers depend on the platform
        settings = empty_folder(self.folder / "settings")
        self.describe_python(settings)
        variables = {
            "PYTHONPATH": str(settings),
            "_PYTHON_SYSCONFIGDATA_NAME": "target_sysconfig",
            "_PYTHON_HOST_PLATFORM": self.platform,
        }
        options = ["--wheel", f"-Csetup-args=--cross-file={self.write_cross_file(settings, compilers)}"]
        return self.workshop.build(source, self.folder / "wheel", options, variables | self.build_variables)

    def describe_python(self, folder: Path) -> None:
        """Write the files by which this machine's Python and pkg-config answer for the platform's Python."""
        variables = sysconfig.get_config_vars() | {"EXT_SUFFIX": self.extension_suffix, "LIBPC": str(folder)}
        (folder / "target_sysconfig.py").write_text(f"build_time_vars = {variables!r}\n")
        description = (
            f"Name: Python\nDescription: Python for {self.platform}\nVersion: {PYTHON_VERSION}\n"
            f'Cflags: -I"{self.python_headers}" {self.python_compile_flags}\nLibs: {self.python_link_flags}\n'
        )
        for name in (f"python-{PYTHON_VERSION}.pc", "python3.pc"):
            (folder / name).write_text(description)

    def write_cross_file(self, folder: Path, compilers: dict[str, Path]) -> Path:
        pkg_config_folders = [str(folder), str(self.numpy_for_build / "numpy/_core/lib/pkgconfig")]
        lines = [
            "[binaries]",
            *(f"{name} = '{program}'" for name, program in compilers.items()),
            f"python = '{self.workshop.python}'",
            "pkg-config = 'pkg-config'",
            "[properties]",
            f"pkg_config_libdir = {pkg_config_folders}",
            "needs_exe_wrapper = true",
            "[built-in options]",
            f"werror = {str(self.warnings_are_errors).lower()}",
            "[host_machine]",
            f"system = '{self.system}'",
            f"cpu_family = '{self.processor}'",
            f"cpu = '{self.processor}'",
            "endian = 'little'",
        ]
        path = folder / "cross.ini"
        path.write_text("\n".join(lines) + "\n")
        return path


class RunnableTarget(Target):
    """A platform whose Python can run on this machine."""

    unavailable: tuple[str, ...] = ()  # those of the tests' libraries that cannot be used there

    def __init__(self, workshop: Workshop) -> None:
        super().__init__(workshop)
        self.launcher = self.folder / "run-python"  # it stays after a run, for trying things by hand
        self.pytest_options = ["-q", "-p", "no:cacheprovider", "-m", "not generator"]

    @abstractmethod
    def python_command(self) -> list[Word]:
        """Install what the platform's Python needs to run here, and return the command that starts it."""

    def test(self, wheel: Path, versions: list[str], pytest_arguments: list[str]) -> None:
        project = PYPROJECT["project"]
        requirements = project["dependencies"] + project["optional-dependencies"]["test"]
        requirements = [line for line in requirements if not line.startswith(self.unavailable)]
        self.install_libraries(self.site_packages, "pip", *requirements, *versions)
        python = (write_script(self.launcher, *self.python_command()), "-P")
        run(*python, "-m", "pip", "install", "--no-index", wheel, quiet=True)  # this also checks the tags
        run(*python, "-c", "import nigstats; nigstats.show_config()")
        run(*python, "-m", "doctest", "README.md")
        run(*python, "-m", "pytest", *self.pytest_options, *pytest_arguments)
