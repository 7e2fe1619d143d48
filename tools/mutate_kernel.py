"""Break each formula of the kernel, one at a time, and list those whose breaking fails no test.

python tools/mutate_kernel.py [PART_OF_A_FILE_NAME]

It compiles the baseline build once, with a switch on every statement that stores a block of doubles. A switch
that is on multiplies the value by 1.5. Each mutant then runs the tests that reach it, in a forked process.
It needs an installed nigstats of the same source, Cython and g++, and takes about ten minutes.
"""

import ctypes
import importlib.util
import linecache
import os
import re
import subprocess
import sys
import sysconfig
import tempfile
import time
from pathlib import Path

import numpy as np
import pytest
from _pytest.runner import runtestprotocol
from tqdm import tqdm

ROOT = Path(__file__).parents[1]
KERNEL = ROOT / "nigstats/_kernel"
TESTS = ["tests/kernel", "tests/table", "tests/numerics/test_moments.py", "tests/fit/test_fit_kernel.py"]
# These run another process, or threads, which do not survive a fork.
SELECTION = "not (generator or stack or metadata or choice_of_build or threads or dask)"
MOST_SITES = 4096

SWITCH = f"""
#include "simd/vec.h"
extern "C" {{ int mutant = -1; char reached[{MOST_SITES}]; }}
template <class Other> static inline void mutate(int, Other&) {{}}
static NOT_INLINED void mutate(int site, vec& value) {{
    if (simd::bits(value == vec(0.0)) != (1u << LANES) - 1) reached[site] = 1;  // zeros would not change
    if (site == mutant) value = value * 1.5;
}}
"""
POSITION = re.compile(r'\s*/\* "(nigstats/\S+\.pxd)":(\d+)')
STORE = re.compile(r"\s+(\(?__pyx_(?:v_|r\b)[^=;]*?) = [^;]*;$")


def compile_with_switches(folder: Path) -> tuple[Path, list[tuple[str, int]]]:
    """The module, and the file and line of each switch."""
    source, module = folder / "entry_points.cpp", folder / "entry_points.so"
    translate = [
        sys.executable,
        "-m",
        "cython",
        "--cplus",
        "-3",
        "-Xcdivision=True",
        "-I",
        ROOT,
        "-o",
        source,
    ]
    subprocess.run(
        [*translate, "--module-name", "entry_points", KERNEL / "ufunc/entry_points.pyx"], check=True
    )
    lines, sites, position = [], [], None
    for line in source.read_text().splitlines():
        if found := POSITION.match(line):
            position = found[1], int(found[2])
        elif position and (store := STORE.match(line)):
            line += f" mutate({len(sites)}, {store[1]});"
            sites.append(position)
        lines.append(line)
    source.write_text("#include <Python.h>" + SWITCH + "\n".join(lines))
    flags = ["-std=c++17", "-O1", "-ffp-contract=off", "-w", "-shared", "-fPIC"]
    subprocess.run(
        ["g++", *flags, "-I", KERNEL, "-I", sysconfig.get_path("include"), source, "-o", module], check=True
    )
    return module, sites


def install_as_only_build(module: Path) -> None:
    spec = importlib.util.spec_from_file_location("entry_points", module)
    sys.modules["nigstats._kernel.baseline"] = build = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(build)
    os.environ["NIGSTATS_ISA"] = "baseline"
    importlib.import_module("nigstats._kernel").usable_isas = lambda: ["baseline"]


def passes(item: pytest.Item) -> bool:
    return not any(report.failed for report in runtestprotocol(item, log=False))


class Mutation:
    """A pytest plugin that replaces the loop over the tests."""

    def __init__(self, module: Path, sites: list[tuple[str, int]], part: str) -> None:
        library = ctypes.CDLL(str(module))
        self.mutant = ctypes.c_int.in_dll(library, "mutant")
        self.reached = np.frombuffer((ctypes.c_bool * MOST_SITES).in_dll(library, "reached"), bool)
        self.sites, self.part = sites, part

    def survey(self, item: pytest.Item) -> tuple[float, np.ndarray]:
        self.reached[:] = False
        start = time.process_time()
        if not passes(item):
            sys.exit(f"{item.nodeid} fails without a mutation")
        return time.process_time() - start, self.reached.copy()

    def killer(self, site: int, items: list[pytest.Item]) -> pytest.Item | None:
        read, write = os.pipe()
        if os.fork() == 0:
            self.mutant.value = site
            for number, item in enumerate(items):
                os.write(write, number.to_bytes(4))
                if not passes(item):
                    os._exit(1)
            os._exit(0)
        os.close(write)
        with open(read, "rb") as pipe:
            last = int.from_bytes(pipe.read()[-4:])
        return items[last] if os.wait()[1] else None  # a crash counts too

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        surveys = {item: self.survey(item) for item in session.items}
        reached = np.any([sites for _, sites in surveys.values()], axis=0)
        mutants = [site for site in np.flatnonzero(reached) if self.part in self.sites[site][0]]
        kills, survivors = dict.fromkeys(surveys, 0), 0
        for site in tqdm(mutants, disable=None):
            items = [item for item, (_, sites) in surveys.items() if sites[site]]
            items.sort(key=lambda item: (surveys[item][0] + 0.02) / (1 + kills[item]) ** 2)
            if item := self.killer(int(site), items):
                kills[item] += 1
            else:
                survivors += 1
                name, line = self.sites[site]
                print(f"{name}:{line}: {linecache.getline(str(ROOT / name), line).strip()}", flush=True)
        print(f"{survivors} of {len(mutants)} mutants survive")
        return True


def main() -> None:
    os.chdir(ROOT)
    with tempfile.TemporaryDirectory() as folder:
        module, sites = compile_with_switches(Path(folder))
        install_as_only_build(module)
        plugin = Mutation(module, sites, "".join(sys.argv[1:]))
        pytest.main(["-qq", "-s", "--tb=no", "-p", "no:cacheprovider", "-k", SELECTION, *TESTS], [plugin])


if __name__ == "__main__":
    main()
