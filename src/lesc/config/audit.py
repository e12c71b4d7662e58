"""The config section of the results that the paper does not plot."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from lesc.config.fields import (
    Curves,
    Degree,
    Elements,
    Grid,
    Priors,
    RareShare,
    Real,
    Section,
    Share,
    Trials,
    Whole,
    check_degrees,
)

Minority = Annotated[Real, Field(ge=1e-3, lt=0.5)]


class GroupScheme(Section):
    # Nearer to ½, the groups of `group_constant` fill the memory.
    p: Annotated[Real, Field(ge=1e-3, le=0.495)]
    epsilon: Annotated[Real, Field(gt=0, le=10)]
    sizes: Grid[Elements]
    trials: Trials


class SameClusterScheme(Section):
    n: Elements
    priors: Curves[RareShare]
    rate_step: Annotated[Real, Field(ge=0.01, le=0.25)]
    trials: Trials


class Scaling(Section):
    clusters: Curves[Annotated[Whole, Field(ge=2, le=64)]]
    imbalances: Curves[Annotated[Real, Field(ge=1, le=100)]]
    q: Annotated[Real, Field(ge=0, lt=0.5)]
    target_error: Share
    fit_from: Annotated[Whole, Field(ge=2, le=64)]
    trials: Trials


class Lemma1(Section):
    priors: Grid[Minority]
    sizes: Grid[Annotated[Whole, Field(ge=1, le=200)]]  # Beyond this the probabilities can underflow.


class Theorem3ErrorRate(Section):
    c: Grid[Annotated[Whole, Field(ge=3, le=9)]]
    locality: Annotated[Whole, Field(ge=10, le=200)]
    sizes: Grid[Annotated[Whole, Field(ge=10, le=10**15)]]


class Theorem5AllRho(Section):
    p: Minority
    locality: Annotated[Whole, Field(ge=2, le=20)]
    rho_step: Annotated[Real, Field(ge=1e-4, le=0.05)]


class Lemma3(Section):
    priors: Priors
    sizes: Grid[Annotated[Whole, Field(ge=1, le=5000)]]


class Lemma4(Section):
    n: Annotated[Whole, Field(ge=2, le=100)]
    locality: Annotated[Whole, Field(ge=4, le=20)]
    c: Grid[Annotated[Whole, Field(ge=1, le=9)]]


class LocalityGap(Section):
    localities: Grid[Annotated[Whole, Field(ge=10, le=200, multiple_of=2)]]


class QueryLaws(Section):
    q: Annotated[Real, Field(ge=0, le=0.4)]
    target_error: Annotated[Share, Field(ge=1e-9, le=0.001)]  # Well below the rarest share tried.
    doublings: Annotated[Whole, Field(ge=3, le=5)]


class NoiseLimit(Section):
    clusters: Grid[Annotated[Whole, Field(ge=2, le=30)]]
    target_error: Annotated[Share, Field(ge=1e-6, le=0.25)]


class Algorithm2Remarks(Section):
    sizes: Grid[Elements]
    q: Annotated[Real, Field(gt=0, lt=0.5)]
    degree: Degree
    trials: Annotated[Trials, Field(ge=2)]

    @model_validator(mode="after")
    def _fits(self) -> Self:
        for n in self.sizes:
            check_degrees("degree", [self.degree], n)
        return self


class SideClaims(Section):
    priors: Curves[Minority]
    xor_elements: Annotated[Whole, Field(ge=3, le=6)]
    path_lengths: Grid[Annotated[Whole, Field(ge=3, le=18)]]
    prior_tolerance: Annotated[Real, Field(ge=0.01, le=0.25)]
    sample_sizes: Grid[Annotated[Whole, Field(ge=10, le=10**15)]]
    more_labels: Priors


class Peeling(Section):
    localities: Grid[Annotated[Whole, Field(ge=2, le=4)]]
    most_queries: Annotated[Whole, Field(ge=2, le=4)]
    rounds: Grid[Annotated[Whole, Field(ge=1, le=10)]]


class CrowdedDesigns(Section):
    localities: Grid[Annotated[Whole, Field(ge=4, le=10)]]
    most_queries: Annotated[Whole, Field(ge=2, le=8)]
    radii: Grid[Annotated[Whole, Field(ge=1, le=5)]]


class Audit(Section):
    group_scheme: GroupScheme
    same_cluster_scheme: SameClusterScheme
    scaling: Scaling
    lemma1: Lemma1
    theorem3_error_rate: Theorem3ErrorRate
    theorem5_all_rho: Theorem5AllRho
    lemma3: Lemma3
    lemma4: Lemma4
    locality_gap: LocalityGap
    query_laws: QueryLaws
    noise_limit: NoiseLimit
    algorithm2_remarks: Algorithm2Remarks
    side_claims: SideClaims
    peeling: Peeling
    crowded_designs: CrowdedDesigns
