"""What users' type checkers see."""

import ast
import inspect
import runpy
import sys
from pathlib import Path

import pytest

import nigstats

ROOT = Path(__file__).parents[1]
PROGRAM = ROOT / "tests/typed/program.py"


def test_the_typed_program_runs():
    assert runpy.run_path(str(PROGRAM))["distributions"].mean().shape == (2,)


@pytest.mark.skipif(sys.version_info < (3, 13), reason="it takes ten seconds, so one Python is enough")
def test_mypy_accepts_it_and_finds_its_mistakes(run_python, tmp_path):
    pytest.importorskip("mypy")
    options = ["--strict", "--follow-imports=silent", "--config-file=", f"--cache-dir={tmp_path}"]
    assert run_python("-m", "mypy", *options, PROGRAM, MYPYPATH=str(ROOT)).stdout.startswith("Success")


@pytest.mark.parametrize("cls", [nigstats.norminvgauss_fast_gen, nigstats.norminvgauss_fast_frozen])
def test_the_stub_has_every_public_method_with_its_arguments(cls):
    tree = ast.parse((ROOT / "nigstats/_distribution/__init__.pyi").read_text())
    (stub,) = (node for node in tree.body if getattr(node, "name", None) == cls.__name__)
    declared = [node for node in stub.body if isinstance(node, ast.FunctionDef) and node.name[0] != "_"]
    assert {node.name for node in declared} == {name for name in dir(cls) if name[0] != "_"}
    for node in declared:
        if callable(method := getattr(cls, node.name)):
            named = inspect.getfullargspec(method).args
            assert [argument.arg for argument in node.args.args[: len(named)]] == named
