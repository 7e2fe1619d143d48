"""Build the wheel for one platform, check it, install it in that platform's Python, and run the tests there.

This needs Debian on x86-64, with micromamba on the PATH, and installs everything else. The wheel is for the
version of Python that runs this command, and is copied to dist/ if all is well.
"""

import argparse
import shutil
from collections.abc import Callable
from pathlib import Path

from contents import check_contents
from linux import ManylinuxArm, ManylinuxX86
from macos import MacOSArm, MacOSX86
from musl import Musllinux
from programs import ROOT, Workshop, report, run
from target import RunnableTarget, Target
from windows import Windows

TARGETS: dict[str, Callable[[Workshop], Target]] = {
    "windows": Windows,
    "manylinux-x86_64": ManylinuxX86,
    "manylinux-aarch64": ManylinuxArm,
    "musllinux-x86_64": Musllinux,
    "macos-arm64": MacOSArm,
    "macos-x86_64": MacOSX86,
}


def unpacked_sdist(workshop: Workshop) -> Path:
    archive = workshop.build(ROOT, workshop.folder / "sdist", ["--sdist"], {})
    run("tar", "-xf", archive, cwd=archive.parent)
    return archive.with_name(archive.name.removesuffix(".tar.gz"))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("platform", choices=TARGETS)
    add("pytest_arguments", nargs="*", help="these follow --")
    add("--cache", type=Path, default=ROOT / "build/wheels", help="the folder for compilers and Pythons")
    add("--output", type=Path, default=ROOT / "dist", help="the folder for the wheel")
    add("--sdist", action="store_true", help="build from an sdist of the last commit")
    add("--with", dest="versions", action="append", default=[], help="a version to test with: numpy==1.26.0")
    return parser.parse_intermixed_args()


def main() -> None:
    arguments = parse_arguments()
    workshop = Workshop(arguments.cache.resolve())
    target = TARGETS[arguments.platform](workshop)
    report("Installing the compiler and Python, and building the wheel.")
    wheel = target.audit(target.build(unpacked_sdist(workshop) if arguments.sdist else ROOT))
    check_contents(wheel)
    if isinstance(target, RunnableTarget):
        target.test(wheel, arguments.versions, arguments.pytest_arguments)
    else:
        report("This wheel was compiled and linked, but it cannot be run on this machine.")
    arguments.output.mkdir(parents=True, exist_ok=True)
    report(f"The wheel is {shutil.copy(wheel, arguments.output)}")


if __name__ == "__main__":
    main()
