"""The config section of the decoders that the paper does not have."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from lesc.config.fields import (
    Curves,
    Degree,
    Elements,
    Grid,
    Prior,
    Probability,
    Section,
    Share,
    Trials,
    Whole,
    check_degrees,
)


def _different(priors: list[list[float]]) -> list[list[float]]:
    if len({tuple(f"{share:.6g}" for share in prior) for prior in priors}) < len(priors):
        raise ValueError("lists a prior twice")
    return priors


class OnGraphs(Section):
    n: Elements
    degrees: Grid[Degree]
    trials: Trials

    @model_validator(mode="after")
    def _fits(self) -> Self:
        check_degrees("degrees", self.degrees, self.n)
        return self


class AndBp(OnGraphs):
    priors: Annotated[list[Prior], Field(min_length=1, max_length=8), AfterValidator(_different)]
    noise: Curves[Probability]
    target_error: Annotated[Share, Field(ge=1e-6)]


class AndDesigns(OnGraphs):
    prior: Prior
    q: Probability


class BlockModel(Section):
    learnt_trials: Trials


class SyndromeBp(Section):
    n: Annotated[Whole, Field(ge=200, le=1_000_000)]
    trials: Annotated[Trials, Field(ge=2)]


class Extensions(Section):
    and_bp: AndBp
    and_designs: AndDesigns
    block_model: BlockModel
    syndrome_bp: SyndromeBp
