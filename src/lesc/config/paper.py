"""The config sections of Figures 1 to 10. config.yaml holds the defaults and says what each key means."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from lesc.config.fields import (
    Curves,
    Degree,
    Elements,
    Grid,
    Prior,
    Probability,
    RareShare,
    Real,
    Section,
    Share,
    Step,
    Trials,
    Whole,
    check_beliefs,
    check_degrees,
    check_queries,
)

# Theorem 3 needs an integer 3 ≤ c < Δ.
Locality = Annotated[Whole, Field(ge=4, le=200)]


class ExactRecovery(Section):
    locality: Locality
    compared_localities: Curves[Locality]
    p_step: Step

    @property
    def localities(self) -> list[int]:
        return sorted({self.locality, *self.compared_localities})


class ApproximateRecovery(Section):
    p: RareShare
    n: Elements
    locality: Annotated[Whole, Field(ge=1, le=10_000)]
    max_rate: Annotated[Real, Field(ge=0.25, le=10)]
    rate_step: Annotated[Real, Field(ge=1e-3, le=0.25)]
    simulated_rate_step: Annotated[Real, Field(ge=0.01, le=0.25)]
    trials: Trials

    @model_validator(mode="after")
    def _fits(self) -> Self:
        check_queries("max_rate", self.n * self.max_rate)
        return self


class ErrorByDegree(Section):
    p: Share
    noise: Curves[Probability]
    max_degree: Degree


class ErrorByNoise(Section):
    degree: Degree
    p: Curves[Share]
    noise_step: Annotated[Real, Field(ge=1e-4, le=0.25)]


class Survey(Section):
    action_movies: Annotated[Whole, Field(ge=1, le=100_000)]
    romantic_movies: Annotated[Whole, Field(ge=1, le=100_000)]
    degree: Degree
    wrong_answers: Annotated[Whole, Field(ge=0)]
    thresholds: Curves[Annotated[Whole, Field(ge=0, le=100_000)]]
    trials: Trials

    @model_validator(mode="after")
    def _fits(self) -> Self:
        n = self.action_movies + self.romantic_movies
        check_degrees("degree", [self.degree], n)
        if self.wrong_answers > n * self.degree // 2:
            raise ValueError(f".wrong_answers: there are only {n * self.degree // 2} answers")
        return self


class Sweeps(Section):
    n: Elements
    prior: Prior
    trials: Trials
    noise: Curves[Probability]
    sizes: Grid[Degree]

    @model_validator(mode="after")
    def _fits(self) -> Self:
        check_degrees("sizes", self.sizes, self.n)
        check_beliefs(self.n, [self.prior])
        return self


class Comparison(Section):
    n: Elements
    prior: Prior
    trials: Trials
    noise: Grid[Probability]
    shown_noise: Curves[Probability]
    degrees: Grid[Degree]
    accuracy: Share

    @property
    def levels(self) -> list[float]:
        return sorted({*self.noise, *self.shown_noise})

    @model_validator(mode="after")
    def _fits(self) -> Self:
        check_degrees("degrees", self.degrees, self.n)
        check_beliefs(self.n, [self.prior])
        return self
