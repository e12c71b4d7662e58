"""The kinds of value that the config holds, each with its limits."""

from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

Item = TypeVar("Item")


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


def number(value: Any) -> Any:
    """YAML 1.1 reads 1e6 as text, and Snakemake's --config passes nested values as text."""
    if isinstance(value, bool):
        raise ValueError(f"must be a number, not {str(value).lower()}")
    if isinstance(value, str):
        for kind in (int, float):
            try:
                return kind(value) + 0  # Adding 0 turns −0.0 into 0.0.
            except ValueError:
                continue
        raise ValueError(f"must be a number, not {value!r}")
    return value + 0 if isinstance(value, float) else value


def _to_ten_digits(value: float) -> float:
    """The tables keep ten digits, so values that differ only beyond those must be one value."""
    return float(f"{value:.10g}")


def _even(value: int) -> int:
    if value % 2:
        raise ValueError(f"must be even (the ring has d/2 neighbours on each side), not {value}")
    return value


def _distinct(values: list[Any]) -> list[Any]:
    for value in values:
        if values.count(value) > 1:
            raise ValueError(f"lists {value} twice")
    return sorted(values)


def _sums_to_one(prior: list[float]) -> list[float]:
    if abs(sum(prior) - 1) > 1e-6:
        raise ValueError(f"must sum to 1, not {sum(prior):.8g}")
    return prior


def _different(priors: list[list[float]]) -> list[list[float]]:
    if len({tuple(f"{share:.6g}" for share in prior) for prior in priors}) < len(priors):
        raise ValueError("lists a prior twice")
    return priors


Whole = Annotated[int, BeforeValidator(number)]
Unrounded = Annotated[float, BeforeValidator(number)]
Real = Annotated[Unrounded, AfterValidator(_to_ten_digits)]
Probability = Annotated[Real, Field(ge=0, le=1)]
Share = Annotated[Real, Field(gt=0, lt=1)]
RareShare = Annotated[Real, Field(gt=0, le=0.5)]
Step = Annotated[Real, Field(ge=1e-5, le=0.25)]
Trials = Annotated[Whole, Field(ge=1, le=1_000_000)]
Degree = Annotated[Whole, Field(ge=2, le=100_000), AfterValidator(_even)]
Elements = Annotated[Whole, Field(ge=2, le=10_000_000)]
# A prior is no point of a grid, and its every digit decides the random streams.
Prior = Annotated[
    list[Annotated[Unrounded, Field(gt=0, lt=1)]],
    Field(min_length=2, max_length=100),
    AfterValidator(_sums_to_one),
]
Priors = Annotated[list[Prior], Field(min_length=1, max_length=8), AfterValidator(_different)]
# Sorted, so that reordering a list recomputes nothing.
Grid = Annotated[list[Item], Field(min_length=1, max_length=500), AfterValidator(_distinct)]
# The values that each get a curve or a panel; more would not be legible.
Curves = Annotated[list[Item], Field(min_length=1, max_length=24), AfterValidator(_distinct)]

MAX_QUERIES = 20_000_000
MAX_BELIEFS = 50_000_000  # One for each element and label. They then take about 1.3 GB.


def check_degrees(key: str, degrees: list[int], n: int) -> None:
    """For a section's own validator; `key` is relative to the section."""
    if max(degrees) >= n:
        raise ValueError(f".{key}: {max(degrees)} must be below n, which is {n}")
    check_queries(key, n * max(degrees))


def check_queries(key: str, queries: float) -> None:
    if queries > MAX_QUERIES:
        raise ValueError(
            f".{key}: with this n a trial takes {queries:,.0f} queries; the limit is {MAX_QUERIES:,}"
        )


def check_beliefs(n: int, priors: list[list[float]]) -> None:
    if n * (k := max(map(len, priors))) > MAX_BELIEFS:
        raise ValueError(f".n: with {k} labels it must be at most {MAX_BELIEFS // k:,}, to fit in memory")
