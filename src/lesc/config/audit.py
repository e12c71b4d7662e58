"""The config section of the results that the paper does not plot."""

from typing import Annotated

from pydantic import Field

from lesc.config.fields import Curves, Elements, Grid, RareShare, Real, Section, Share, Trials, Whole

Minority = Annotated[Real, Field(ge=1e-3, lt=0.5)]


class GroupScheme(Section):
    p: Minority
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


class Audit(Section):
    group_scheme: GroupScheme
    same_cluster_scheme: SameClusterScheme
    scaling: Scaling
    lemma1: Lemma1
    theorem3_error_rate: Theorem3ErrorRate
    theorem5_all_rho: Theorem5AllRho
