"""What of a run may be shared. A study is private, and so is a contest on one."""

from collections.abc import Collection, Mapping
from typing import Any

from lesc.pipeline.build import is_of_contest


class Withheld:
    """The entries of a config that are left out of what is shared."""

    def __init__(self, config: Mapping[str, Any], studies: bool = True, public_sets: bool = False) -> None:
        """With `public_sets`, contests on those are left out too, since we may not share their answers."""
        self.studies: Collection[str] = config["studies"].keys() if studies else ()

        def is_withheld(name: str) -> bool:
            return name in self.studies if name in config["studies"] else public_sets

        contests = config["contests"]
        self.contests = {name for name, it in contests.items() if any(map(is_withheld, it["sets"] or ()))}
        # A method that lost all its contests would be given one of its own, which was never built.
        in_others = {
            method for name in contests.keys() - self.contests for method in contests[name]["methods"]
        }
        self.methods = {method for name in self.contests for method in contests[name]["methods"]} - in_others

    def __bool__(self) -> bool:
        return bool(self.studies or self.contests)

    def has(self, file: str) -> bool:
        if self.studies and file.startswith(("results/studies/", "figures/studies/")):
            return True
        return any(is_of_contest(file, name) for name in self.contests)

    def removed_from(self, config: Mapping[str, Any]) -> dict[str, Any]:
        """Return a config, or a part of one, without these entries."""
        kept = dict(config)
        for section, names in dict(
            studies=self.studies, contests=self.contests, methods=self.methods
        ).items():
            if section in config:
                kept[section] = {name: entry for name, entry in config[section].items() if name not in names}
        return kept

    def removed_from_artifacts(self, artifacts: Mapping[str, dict[str, Any]]) -> dict[str, dict[str, Any]]:
        """Return a provenance's artifacts with nothing of these entries."""

        def shared(entry: dict[str, Any]) -> dict[str, Any]:
            # The paper's survey is an input of a figure and of the verdicts.
            inputs = [
                used | {"path": "a study's table"} if self.has(used["path"]) else used
                for used in entry["inputs"]
            ]
            overrides = self.removed_from(entry.get("overrides") or {})
            # A study's files may lie beside a method, and so be among those that it could have opened.
            return {key: it for key, it in entry.items() if key != "opened"} | dict(
                inputs=inputs, overrides=overrides
            )

        return {name: shared(entry) for name, entry in artifacts.items() if not self.has(name)}
