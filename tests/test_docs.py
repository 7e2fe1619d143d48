"""The examples in the manual, in the docstrings and in examples/ do what the manual shows.

Pages, docstrings and programs are found here, so a new one needs no entry.
"""

import doctest
import importlib
import pkgutil
import re
import runpy
import sys
from pathlib import Path

import pytest

import nigstats

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
MANUAL = "".join(page.read_text(encoding="utf-8") for page in PAGES)
PROGRAMS = sorted((ROOT / "examples").glob("*.py"))
# These are too long at their full size. They show progress, and the manual has their last line.
SHORT_RUNS = {"dask_billion": ["5e6"]}
PAGE_WIDTH = 88  # characters in a line of code on the site


def docstrings():
    """Of everything that nigstats defines, by their text. doctest's own finder overlooks ufuncs."""
    for module in pkgutil.iter_modules(nigstats.__path__):
        if not module.name.startswith("_"):
            importlib.import_module(f"nigstats.{module.name}")
    modules = [module for name, module in sys.modules.items() if name.partition(".")[0] == nigstats.__name__]
    things = modules + [thing for module in modules for thing in vars(module).values()]
    things += [member for thing in things if isinstance(thing, type) for member in vars(thing).values()]
    texts = {
        thing.__doc__: getattr(thing, "__name__", "") for thing in things if isinstance(thing.__doc__, str)
    }
    return {text: name for text, name in texts.items() if re.search(r">>> .*nigstats", text)}


def failures_in(text, name):
    test = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, name, name, 0)
    return doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed


def relative_links(text):
    return re.findall(r"\]\(([\w./-]+)[#)]", text)


def without_times(text):
    return re.sub(r"in [\d.]+ m?s", "", text)


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    yield
    nigstats.unpatch()
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")


@pytest.mark.parametrize(("text", "name"), docstrings().items(), ids=docstrings().values())
def test_docstring(text, name):
    assert failures_in(text, name) == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page):
    text = page.read_text(encoding="utf-8")
    if ">>> import numba" in text:
        pytest.importorskip("numba")  # it has no wheel for musl
    assert failures_in(text, page.name) == 0
    for target in relative_links(text):
        assert (page.parent / target).exists(), target
    for path in re.findall(r"\b(?:benchmarks|docs|examples|tests|tools)/[\w./-]+\.(?:md|py|sh)\b", text):
        assert (ROOT / path).exists(), path


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_code_fits_the_page(page):
    blocks = re.findall(
        r"^```(?:pycon|python|cython|sh|text)\n(.*?)^```", page.read_text("utf-8"), re.S | re.M
    )
    assert [line for block in blocks for line in block.splitlines() if len(line) > PAGE_WIDTH] == []


@pytest.mark.parametrize("name", ["nigstats", "nigstats.special", "nigstats.paper", "nigstats.arch"])
def test_the_reference_lists_every_public_name(name):
    module = importlib.import_module(name)
    sections = (ROOT / "docs/api.md").read_text("utf-8").split("module:: ")
    (section,) = (text for text in sections if text.startswith(f"{name}\n"))
    public = set(module.__all__) - {"__version__", "paper", "special"}
    assert set(re.findall(r"^   (\w+)$", section, re.MULTILINE)) == public


@pytest.mark.parametrize("program", PROGRAMS, ids=lambda program: program.stem)
def test_example(program, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", [str(program), *SHORT_RUNS.get(program.stem, [])])
    runpy.run_path(str(program), run_name="__main__")
    output = capsys.readouterr().out
    if program.stem in SHORT_RUNS:
        assert "100% Completed" in output
        output = output.splitlines()[-1]
    assert output
    assert without_times(output) in without_times(MANUAL)

    source = program.read_text(encoding="utf-8")
    for picture in re.findall(r'savefig\("([\w.]+)"', source):
        assert (tmp_path / picture).stat().st_size > 10_000
    # A block of code that follows the program's name is that program, as it is.
    for listing in re.findall(rf"examples/{program.name}\W*:\n\n```python\n(.*?)```", MANUAL, re.DOTALL):
        assert listing == source.partition('"""\n\n')[2]
