"""The config section of what the paper does not have."""

import itertools
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from lesc.config.fields import (
    Curves,
    Degree,
    Elements,
    Grid,
    Prior,
    Priors,
    Probability,
    RareShare,
    Real,
    Section,
    Share,
    Trials,
    Whole,
    check_beliefs,
    check_degrees,
    check_queries,
)


class OnGraphs(Section):
    n: Elements
    degrees: Grid[Degree]
    trials: Trials

    @model_validator(mode="after")
    def _fits(self) -> Self:
        check_degrees("degrees", self.degrees, self.n)
        return self


class AndBp(OnGraphs):
    priors: Priors
    noise: Curves[Probability]
    target_error: Annotated[Share, Field(ge=1e-6)]

    @model_validator(mode="after")
    def _fits_in_memory(self) -> Self:
        check_beliefs(self.n, self.priors)
        return self


class AndDesigns(OnGraphs):
    prior: Prior
    q: Probability

    @model_validator(mode="after")
    def _fits_in_memory(self) -> Self:
        check_beliefs(self.n, [self.prior])
        return self


class BlockModel(Section):
    learnt_trials: Trials


class SyndromeBp(Section):
    n: Annotated[Whole, Field(ge=200, le=1_000_000)]
    trials: Annotated[Trials, Field(ge=2)]


class XorDesigns(Section):
    priors: Grid[Annotated[Real, Field(ge=1e-4, lt=0.5)]]
    n: Annotated[Whole, Field(ge=200, le=1_000_000)]
    trials: Trials


Informative = Annotated[Real, Field(ge=0, lt=0.5)]


class AtDegrees(Section):
    prior: Prior
    q: Informative
    degrees: Grid[Annotated[Whole, Field(ge=2, le=1000)]]


class WhichKind(Section):
    priors: Priors
    noise: Curves[Informative]
    target_error: Annotated[Share, Field(ge=1e-3)]
    checked_noise: Curves[Informative]
    n: Annotated[Elements, Field(ge=100)]
    trials: Trials
    by_degree: Annotated[list[AtDegrees], Field(min_length=1, max_length=8)]

    @property
    def levels(self) -> list[float]:
        return sorted({*self.noise, *self.checked_noise})

    @model_validator(mode="after")
    def _fits_in_memory(self) -> Self:
        # The check runs at the degree that the map finds, which is roughly this.
        degree = 2 * max(map(len, self.priors)) / (1 - 2 * max(self.checked_noise)) ** 2
        check_queries("checked_noise", self.n * min(degree, self.n))
        return self


class OpenProblems(Section):
    priors: Curves[Annotated[RareShare, Field(ge=1e-4)]]
    shown_priors: Curves[RareShare]
    rate_step: Annotated[Real, Field(ge=1e-3, le=0.25)]
    p_step: Annotated[Real, Field(ge=1e-3, le=0.25)]
    all_graphs_up_to: Annotated[Whole, Field(ge=3, le=6)]
    all_designs_up_to: Annotated[Whole, Field(ge=3, le=5)]
    adaptive_elements: Annotated[Whole, Field(ge=3, le=14)]
    exhaustive_up_to: Annotated[Whole, Field(ge=3, le=9)]
    annealed_up_to: Annotated[Whole, Field(ge=3, le=16)]
    annealing_steps: Trials
    n: Elements
    trials: Trials

    @property
    def panels(self) -> list[float]:
        shown = set(self.shown_priors) & set(self.priors)
        return sorted(shown or {self.priors[0], self.priors[-1]}, reverse=True)


class RoundsCase(Section):
    query: Literal["and", "same"]
    prior: Prior
    q: Informative
    first_share: Share
    degrees: Grid[Annotated[Whole, Field(ge=4, le=1000)]]


class Rounds(Section):
    n: Elements
    cases: Annotated[list[RoundsCase], Field(min_length=1, max_length=8)]
    rounds: Curves[Annotated[Whole, Field(ge=1, le=10)]]
    trials: Trials

    @model_validator(mode="after")
    def _fits(self) -> Self:
        check_degrees("cases", [degree for case in self.cases for degree in case.degrees], self.n)
        check_beliefs(self.n, [case.prior for case in self.cases])
        return self

    def shards(self) -> dict[str, dict[str, Any]]:
        """Return each job's `cases` and `rounds`. Same-cluster answers are slow, and get a job a point."""
        shards: dict[str, dict[str, Any]] = {}
        for number, case in enumerate(self.cases, 1):
            whole = case.model_dump()
            if case.query == "and":
                shards[f"case{number}"] = dict(cases=[whole], rounds=self.rounds)
                continue
            for degree, count in itertools.product(case.degrees, self.rounds):
                point = dict(cases=[whole | dict(degrees=[degree])], rounds=[count])
                shards[f"case{number}_d{degree}_rounds{count}"] = point
        return shards


class GroupConstant(Section):
    failures: Curves[Annotated[Real, Field(ge=1e-6, le=0.9)]]
    log10_sizes: Grid[Annotated[Whole, Field(ge=2, le=100)]]


class FirstStage(Section):
    n: Annotated[Whole, Field(ge=200, le=100_000)]


class RareLabels(Section):
    localities: Curves[Annotated[Whole, Field(ge=3, le=200)]]
    priors: Grid[Annotated[Real, Field(ge=1e-4, lt=0.5)]]


class Replay(Section):
    degrees: Grid[Annotated[Whole, Field(ge=1, le=107)]]  # The smaller set has 108 items.
    trials: Trials


class Extensions(Section):
    and_bp: AndBp
    and_designs: AndDesigns
    block_model: BlockModel
    syndrome_bp: SyndromeBp
    xor_designs: XorDesigns
    which_kind: WhichKind
    open_problems: OpenProblems
    rounds: Rounds
    group_constant: GroupConstant
    first_stage: FirstStage
    rare_labels: RareLabels
    replay: Replay
