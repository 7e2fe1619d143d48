"""Settings of the site: `sphinx-build -W docs build/site`. It documents the installed package."""

import importlib
import inspect
import pkgutil
import re
from collections.abc import Iterator
from types import ModuleType
from typing import Any

from sphinx.application import Sphinx

import nigstats

project = "nigstats"
release = nigstats.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "numpydoc", "sphinx-mathjax-offline"]
html_theme = "furo"
html_show_copyright = False
html_use_modindex = False

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 4
default_role = "py:obj"  # `name` in a docstring is a link if the name is ours, and else plain code

autodoc_typehints = "none"  # the docstrings give the types in words
numpydoc_show_class_members = False
maximum_signature_line_length = 100


def public_modules() -> Iterator[ModuleType]:
    yield nigstats
    for module in pkgutil.iter_modules(nigstats.__path__):
        if not module.name.startswith("_"):
            yield importlib.import_module(f"nigstats.{module.name}")


def own_members(cls: type) -> list[str]:
    """The public methods and properties that nigstats itself defines."""
    bases = [base for base in cls.__mro__ if base.__module__.partition(".")[0] == "nigstats"]
    members = {name: member for base in bases for name, member in vars(base).items() if name[0] != "_"}
    return sorted(
        name for name in members if inspect.isroutine(members[name]) or isinstance(members[name], property)
    )


def entry(module: ModuleType, name: str) -> str:
    """The directive that documents one public name."""
    thing, path = getattr(module, name), f"{module.__name__}.{name}"
    if inspect.isclass(thing):
        members = ", ".join(own_members(thing))
        return f".. autoclass:: {path}\n" + (
            f"   :undoc-members:\n   :members: {members}\n" if members else ""
        )
    if inspect.isroutine(thing):
        return f".. autofunction:: {path}\n"
    if called := re.search(rf"``{name}(\(.*?\))``", thing.__doc__ or ""):  # a ufunc
        return f".. autofunction:: {path}{called[1]}\n"
    kind = type(thing)
    if kind.__module__ == "nigstats":
        return f".. py:data:: {name}\n\n   The instance of `{kind.__name__}` to use.\n"
    return f".. py:data:: {name}\n\n   ``{thing!r}``\n"


def add_api(app: Sphinx, page: str, source: list[str]) -> None:
    """Append every name in the `__all__` of every public module to api.md."""
    if page != "api":
        return
    for module in public_modules():
        names = [
            name for name in getattr(module, "__all__", ()) if not inspect.ismodule(getattr(module, name))
        ]
        names.sort(key=lambda name: not name.startswith("norminvgauss"))  # the distribution first
        entries = [f".. automodule:: {module.__name__}\n", *(entry(module, name) for name in names)]
        source[0] += f"\n## `{module.__name__}`\n\n```{{eval-rst}}\n" + "\n".join(entries) + "```\n"


def hide_private_signature(*arguments: Any) -> tuple[str, None] | None:
    """A class that takes private arguments is not for users to call."""
    signature = arguments[-2]
    return ("", None) if signature and re.search(r"[(, ]_", signature) else None


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("source-read", add_api)
    app.connect("autodoc-process-signature", hide_private_signature)
    app.connect("env-get-outdated", lambda *_: ["api"])  # the package may have new names
    return {"parallel_read_safe": True}
