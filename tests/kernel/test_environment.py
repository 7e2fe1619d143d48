"""Small stacks, other floating-point modes, other C libraries, no metadata and bad compiler flags."""

import ctypes
import ctypes.util
import importlib.metadata
import importlib.util
import os
import platform
import struct
import sys
from pathlib import Path

import mpmath
import numpy as np
import pytest
from builds import FUNCTIONS, SMALL_STACK_SIZE, on_every_build

import nigstats

ROOT = Path(__file__).parents[2]

SMALL_STACK = """
import sys, threading, numpy as np, nigstats
sys.path.append(sys.argv[1])
from builds import BUILDS, FUNCTIONS
from scipy.stats import CensoredData
x, a = np.linspace(0.01, 0.99, 3000), np.logspace(-40, 40, 3000)
def work():
    for kernel in BUILDS.values():
        for function in FUNCTIONS:
            getattr(kernel, function)([x, -x, 1e3 * x], a, 0.9 * a, 0, 1)
    frozen = nigstats.norminvgauss_fast(1.25, 0.5)
    frozen.tabulate().ppf(x**20), frozen.mode(), frozen.cf(x)
    frozen.expect(lambda t: t > 1), frozen.entropy(), nigstats.estimate(frozen.ppf(x), window=60, step=500)
    nigstats.estimate(CensoredData.right_censored(x, x > 0.8))
    print("done")
threading.stack_size(int(sys.argv[2]))
threading.Thread(target=work).start()
"""


def test_every_function_on_a_small_stack(run_python):
    assert run_python("-c", SMALL_STACK, ROOT / "tests", SMALL_STACK_SIZE).stdout == "done\n"


@pytest.mark.skipif(
    (sys.platform, platform.machine()) != ("linux", "x86_64"), reason="sets the SSE control word"
)
@on_every_build
@pytest.mark.parametrize("mode", [0x2000, 0x4000, 0x6000, 0x8040], ids=["down", "up", "to zero", "flush"])
def test_the_callers_mode_is_neither_used_nor_lost(kernel, mode):
    libm = ctypes.CDLL(ctypes.util.find_library("m"))
    usual, changed, after = (ctypes.create_string_buffer(32) for _ in range(3))
    libm.fegetenv(usual)
    changed.raw = usual.raw[:28] + struct.pack("I", 0x1F80 | mode)
    x, one, tiny = np.r_[np.linspace(-9, 9, 200), 1e-310, 955], np.ones(1), np.full(1, 1e-310)

    def values():
        return [getattr(kernel, function)(x, 1.25, 0.5, 0.0, 1.0) for function in FUNCTIONS]

    def arithmetic():
        return np.r_[one + 1e-20, one - 1e-20, tiny / 2].tobytes()

    expected, usual_arithmetic = values(), arithmetic()
    libm.fesetenv(changed)
    try:
        found, changed_arithmetic = values(), arithmetic()
        libm.fegetenv(after)
    finally:
        libm.fesetenv(usual)
    assert changed_arithmetic != usual_arithmetic
    assert struct.unpack("I", after.raw[28:])[0] & ~0x3F == 0x1F80 | mode
    np.testing.assert_array_equal(found, expected)


@pytest.mark.parametrize("loc", [1e6, 1e10, 1e17, 1e300])
def test_the_c_library_has_an_accurate_sine_of_large_arguments(loc):
    """MinGW's sincos is not accurate. The phase of cf(1) of a symmetric distribution is loc."""
    value = nigstats.norminvgauss_fast.cf(1.0, 2, 0, loc)
    with mpmath.workdps(30):
        assert abs(value / abs(value) - mpmath.expj(loc)) < 1e-15


def test_import_without_metadata(run_python):
    script = (
        "import importlib.metadata as m, scipy.stats\n"
        "m.Distribution.discover = classmethod(lambda cls, **kwargs: iter(()))\n"
        "import nigstats; print(nigstats.__version__)"
    )
    assert run_python("-c", script).stdout.strip() == importlib.metadata.version(nigstats.__name__)


@pytest.mark.generator
@pytest.mark.skipif(not importlib.util.find_spec("mesonbuild"), reason="needs meson")
def test_the_build_refuses_inexact_arithmetic(run_python, tmp_path):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    arguments = ("-m", "mesonbuild.mesonmain", "setup", tmp_path / "build", ROOT)
    done = run_python(*arguments, check=False, PATH=path, CXXFLAGS="-O2 -Ofast")
    assert done.returncode != 0
    assert "cannot be built with -Ofast" in done.stdout
