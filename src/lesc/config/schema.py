"""The whole config."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from lesc.config import paper
from lesc.config.audit import Audit
from lesc.config.contests import Contest, Contests
from lesc.config.extensions import Extensions
from lesc.config.fields import Section, Whole
from lesc.config.figures import Figures
from lesc.config.methods import Methods
from lesc.config.studies import Studies


class Execution(Section):
    jobs_per_noise_level: Annotated[Whole, Field(ge=1, le=500)]


class PublicCrowds(Section):
    source: Annotated[str, Field(pattern=r"^(https?|file)://[^@]*$")]  # It is published, so no password.


class Archive(Section):
    studies: bool


class Config(Section):
    seed: Annotated[Whole, Field(ge=0)]
    exact_recovery: paper.ExactRecovery
    approximate_recovery: paper.ApproximateRecovery
    error_by_degree: paper.ErrorByDegree
    error_by_noise: paper.ErrorByNoise
    survey: paper.Survey
    sweeps: paper.Sweeps
    comparison: paper.Comparison
    audit: Audit
    extensions: Extensions
    public_crowds: PublicCrowds
    studies: Studies
    methods: Methods
    contests: Contests
    figures: Figures
    execution: Execution
    archive: Archive

    @model_validator(mode="after")
    def _contests_fit(self) -> Self:
        for name, contest in self.contests.items():
            try:
                contest.check(self.methods, self.studies, self.comparison)
            except ValueError as error:
                raise ValueError(f"contests.{name}{error}") from None
        return self

    @property
    def all_contests(self) -> dict[str, Contest]:
        """Those that are listed, and one of its own for each method that is in none."""
        contests = dict(self.contests)
        entered = {name for contest in contests.values() for name in contest.methods}
        for name, method in self.methods.items():
            if name not in entered:
                contests[f"{name}-alone" if name in contests else name] = Contest.of_one(name, method)
        return contests

    @property
    def effective(self) -> dict[str, Any]:
        """What the results are made with, as it is published."""
        return self.model_dump(mode="json", exclude={"archive", "public_crowds"})

    @property
    def paper_surveys(self) -> dict[str, str]:
        """For each kind of query, the name of the study that holds the paper's own answers, if one does."""
        return {study.query: name for name, study in self.studies.items() if study.paper_survey}
