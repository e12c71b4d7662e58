"""Every declared table, found where it is declared: beside the function that makes it."""

import importlib
import pkgutil
from functools import cache
from itertools import chain

from lesc import contests, experiments
from lesc.audit.claims import judging
from lesc.support.declarations import Declaration, declared_by


@cache
def declared() -> dict[str, Declaration]:
    found = dict(declared_by(judging.table))
    modules = (pkgutil.walk_packages(each.__path__, f"{each.__name__}.") for each in (experiments, contests))
    for module in chain.from_iterable(modules):
        for value in vars(importlib.import_module(module.name)).values():
            if getattr(value, "__module__", None) == module.name:
                found |= declared_by(value)
    return dict(sorted(found.items()))


def published() -> dict[str, Declaration]:
    """Those that reference/ holds, other than the verdicts."""
    return {
        name: found
        for name, found in declared().items()
        if not name.startswith(("studies/", "contests/", "claims"))
    }
