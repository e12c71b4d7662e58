"""Puts the workflow into the wheel, for `lesc reproduce` and `archive`. An editable install has its own."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

WORKFLOW = (
    "Snakefile",
    "config.yaml",
    "environment.yml",
    "requirements.txt",
    "pyproject.toml",
    "hatch_build.py",
    "Makefile",
    "README.md",
    "CHANGELOG.md",
    "LICENSE",
    "CITATION.cff",
    "docs",
    "configs",
    "profiles",
    "reference",
    "workflow",
    # The report shows the test of each theorem.
    "tests/exact_recovery",
    "tests/approximate_recovery",
    "tests/noisy_queries",
)
ONLY_FOR_DOCS = {"fill_docs", "quoting", "api_page", "theorems_page", "make_pictures"}


class BundleWorkflow(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version != "editable":
            scripts = Path(self.root).glob("scripts/*.py")
            names = [
                *WORKFLOW,
                *(f"scripts/{path.name}" for path in scripts if path.stem not in ONLY_FOR_DOCS),
            ]
            build_data["force_include"] |= {name: f"lesc/bundled/{name}" for name in names}
