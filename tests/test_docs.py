"""The examples in the manual, in the docstrings and in examples/ do what the manual shows."""

import doctest
import re
import sys
from pathlib import Path

import pytest

import nigstats

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MANUAL = "".join(page.read_text(encoding="utf-8") for page in PAGES)


def docstrings():
    """Of everything that nigstats defines, by their text. doctest's own finder overlooks ufuncs."""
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


@pytest.mark.parametrize(("text", "name"), docstrings().items(), ids=docstrings().values())
def test_docstring(text, name):
    assert failures_in(text, name) == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = page.read_text(encoding="utf-8")
    assert failures_in(text, page.name) == 0
    for target in re.findall(r"\]\(([\w./-]+\.\w+)[#)]", text):
        assert (page.parent / target).exists(), target


@pytest.mark.parametrize(
    ("script", "picture"),
    [
        ("tail_probabilities", None),
        ("value_at_risk", "fit.png"),
        ("copula", "copula.png"),
        ("patch_scipy", None),
    ],
)
def test_example(run_python, tmp_path, script, picture):
    def without_times(text):
        return re.sub(r"in [\d.]+ s", "", text)

    output = run_python(ROOT / "examples" / f"{script}.py").stdout
    assert output
    assert without_times(output) in without_times(MANUAL)
    assert picture is None or (tmp_path / picture).stat().st_size > 10_000


@pytest.mark.parametrize("script", ["value_at_risk", "copula", "patch_scipy"])
def test_tutorial_shows_the_examples_as_they_are(script):
    code = (ROOT / "examples" / f"{script}.py").read_text().partition('"""\n\n')[2]
    assert f"```python\n{code}```" in MANUAL


def test_dask_example(run_python):
    output = run_python(ROOT / "examples/dask_billion.py", "5e6").stdout
    assert "100% Completed" in output
    assert output.splitlines()[-1] in MANUAL
