"""The installed versions of the libraries that some code imports, and of all that they depend on."""

import re
import sys
from collections.abc import Iterable
from functools import cache
from importlib import metadata

# Asking which distribution provides a module takes as long as a short job, so ours are listed.
DISTRIBUTIONS = {"yaml": "pyyaml", "markdown_it": "markdown-it-py", "PIL": "pillow"}


@cache
def _headers(library: str) -> str:
    """Return the headers of a library's metadata.

    They are empty if it is not installed. We search them ourselves, since the standard parser is slow.
    """
    try:
        distribution = metadata.distribution(library)
    except metadata.PackageNotFoundError:
        return ""
    return distribution.read_text("METADATA") or distribution.read_text("PKG-INFO") or ""


@cache
def version(library: str) -> str | None:
    version_line = re.search(r"^Version: *(\S+)", _headers(library), re.M)
    return version_line[1] if version_line else None


@cache
def _requirements(library: str) -> list[str]:
    return re.findall(r"^Requires-Dist: *([\w.-]+)(?!.*\bextra\b)", _headers(library), re.M)


_providers = cache(metadata.packages_distributions)


def _distributions(module: str) -> list[str]:
    usual = DISTRIBUTIONS.get(module, module)
    return [usual] if version(usual) else _providers().get(module, [])


def versions(modules: Iterable[str]) -> dict[str, str]:
    """Return the version of each library that provides one of these modules, or that such a library needs."""
    pending = [library for name in set(modules) - sys.stdlib_module_names for library in _distributions(name)]
    collected = {}
    while pending:
        library = re.sub(r"[-_.]+", "-", pending.pop()).lower()
        if library not in collected and (installed := version(library)):
            collected[library] = installed
            pending += _requirements(library)
    return dict(sorted(collected.items()))
