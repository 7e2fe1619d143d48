"""Every build of the kernel that this processor can run, each as a namespace of ufuncs."""

import os
from types import SimpleNamespace

import pytest

from nigstats._kernel import function_names, load_build, usable_isas

OF_POSITION = ("cdf", "sf", "logcdf", "logsf", "pdf", "logpdf")
OF_PROBABILITY = ("ppf", "isf", "lower_shortfall", "upper_shortfall")
OF_SCORES_AND_LOGS = ("from_normal", "ilogcdf", "ilogsf")
OTHERS_OF_POSITION = ("to_normal", "lower_partial_mean", "upper_partial_mean")
FUNCTIONS = OF_POSITION + OF_PROBABILITY + OF_SCORES_AND_LOGS + OTHERS_OF_POSITION
SWEEP = int(os.environ.get("NIGSTATS_SWEEP", "1"))  # multiplies the length of the seeded sweeps
# For threads. On aarch64, glibc allows no less than 128 KiB.
SMALL_STACK_SIZE = max(64 * 1024, os.sysconf("SC_THREAD_STACK_MIN") if hasattr(os, "sysconf") else 0)


def ufuncs(isa, family="nig"):
    build = load_build(isa)
    functions = {
        name: build.make_ufunc(name, family=family, standardised=False, name=name)
        for name in function_names(family)
    }
    return SimpleNamespace(build=build, block_size=build.BLOCK_SIZE, **functions)


BUILDS = {isa: ufuncs(isa) for isa in usable_isas()}
ANY_BUILD = next(iter(BUILDS.values()))
on_every_build = pytest.mark.parametrize("kernel", BUILDS.values(), ids=BUILDS)
GH_BUILDS = {isa: ufuncs(isa, "gh") for isa in usable_isas()}
ANY_GH_BUILD = next(iter(GH_BUILDS.values()))
on_every_gh_build = pytest.mark.parametrize("gh", GH_BUILDS.values(), ids=GH_BUILDS)
