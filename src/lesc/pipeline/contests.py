"""A contest of the config, as its rules need it: its shards, their files, and what its figure says of it."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from lesc.config.contests import METRICS, Contest
from lesc.config.methods import Method, files_of, place
from lesc.config.schema import Config
from lesc.contests.ours import DESIGNS
from lesc.experiments.crowds.public_names import CREDITS, SETS_OF_LABELS
from lesc.pipeline.calls import Params, split_sweep
from lesc.pipeline.rules import table_paths

METRIC_LABELS = {"error": "Share of wrong labels", "pair_f1": "Pairwise F1", "seconds": "Seconds to decode"}
READING_OF_A_PUBLIC_SET = dict(
    roles=["answers", "truth"],
    model=dict(query="same", clusters="auto", prior=None, noise=None, labels=None),
    options=dict(columns={}),
)


class Planned:
    """It reads the config only when it is asked, so that each key is put down to the rule that asks."""

    def __init__(self, contest: Contest, settings: Config) -> None:
        self.contest = contest
        self.settings = settings
        self.entrants = contest.entrants(settings.methods)
        self.inputs: dict[str, list[str]] = {}  # Of each shard.

    def setting(self, key: str) -> Any:
        return self.contest.setting(self.settings.comparison, key)

    @property
    def has_floors(self) -> bool:
        """Our floors are under the error, and hold under the paper's noise alone."""
        return self.contest.metric == "error" and not (self.contest.oracle or self.contest.sets)

    def _simulations(self) -> Iterator[tuple[str, Params, list[int], list[str]]]:
        split = self.settings.execution.jobs_per_noise_level
        cases = list(product(self.setting("n"), enumerate(self.setting("prior"), 1)))
        for n, (number, prior) in cases:
            start = f"n{n}_prior{number}_" if len(cases) > 1 else ""
            for name, shard in split_sweep(
                "q", self.setting("noise"), self.setting("degrees"), split
            ).items():
                yield start + name, dict(n=n, prior=prior, q=shard["q"]), shard["sizes"], []

    def _sets(self) -> Iterator[tuple[str, Params, list[int], list[str]]]:
        for name in self.contest.sets or ():
            case = dict(set=name, shares=self.setting("shares"))
            folder = f"public_crowds/data/{name}"
            if study := self.settings.studies.get(name):
                yield name, case | dict(reading=study.reading), [], study.files
            elif name in SETS_OF_LABELS:
                files = table_paths(f"{folder}-labels", f"{folder}-truth")
                yield name, dict(set=name), self.setting("degrees"), files
            else:
                files = table_paths(f"{folder}-answers", f"{folder}-truth")
                yield name, case | dict(reading=READING_OF_A_PUBLIC_SET), [], files

    def shards(self) -> dict[str, Params]:
        """Return each shard's arguments. A method has shards of its own, so adding one reruns no other."""
        contest = self.contest
        cases = list(self._sets() if contest.sets else self._simulations())
        shards = {}
        for name, method in self.entrants.items():
            code = files_of(method.decoder, method.design, contest.oracle, contest.metric)
            for case_name, case, sizes, data in cases:
                self.inputs[f"{name}.{case_name}"] = code + data
                shards[f"{name}.{case_name}"] = dict(
                    name=name,
                    method=method.for_job(code),
                    oracle=place(contest.oracle, code),
                    metric=place(contest.metric, code),
                    case=case | dict(first_file=len(code)) if data else case,
                    sizes=sizes,
                )
        return shards

    def _described(self, name: str, method: Method) -> list[Any]:
        labels = [other.label or other_name for other_name, other in self.entrants.items()]
        label = method.label or name
        if labels.count(label) > 1:  # No legend could tell them apart.
            label = f"{label} ({name})"
        design = DESIGNS.get(method.design_or_usual)
        return [name, label, method.query, design and design.label, method.decoder == "algorithm1"]

    def _described_set(self, name: str) -> list[Any]:
        if study := self.settings.studies.get(name):
            return [name, study.title or name, None, study.simulated]
        return [name, name, CREDITS[name], False]

    def about(self) -> Params:
        """Return the fields of `wording.About`."""
        metric = self.contest.metric
        function = metric.rpartition(":")[2].replace("_", " ").strip()
        return dict(
            methods=[self._described(name, method) for name, method in self.entrants.items()],
            sets=list(map(self._described_set, self.contest.sets or ())),
            x=self.contest.axis(self.settings.comparison),
            metric=metric if metric in METRICS else "own",
            metric_label=METRIC_LABELS.get(metric, function[:1].upper() + function[1:]),
            has_oracle=bool(self.contest.oracle),
        )

    def shown_noise(self) -> list[float] | None:
        """Return the levels that get a panel, if the contest has all those of `comparison`."""
        comparison = self.settings.comparison
        shows_all = self.contest.noise or self.contest.sets or self.contest.axis(comparison) == "noise"
        return None if shows_all else comparison.shown_noise
