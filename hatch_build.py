"""Puts the workflow into the wheel, for `lesc reproduce` and `archive`. An editable install has its own."""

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
    "scripts",
    "tools/install.py",
    "workflow",
    # The report shows the test of each theorem.
    "tests/exact_recovery",
    "tests/approximate_recovery",
    "tests/noisy_queries",
)


class BundleWorkflow(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version != "editable":
            build_data["force_include"] |= {name: f"lesc/bundled/{name}" for name in WORKFLOW}
