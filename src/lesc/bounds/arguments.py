"""What every bound does with its arguments: it checks their ranges, and broadcasts them as NumPy does."""

import functools
import inspect
import math
from collections.abc import Callable, Collection
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike


class Range(NamedTuple):
    low: float
    high: float = math.inf
    is_whole: bool = False
    is_open: bool = False  # Its ends are outside it.
    is_symmetric: bool = False  # The two labels can swap names, and the formula is written for the rarer.

    def __str__(self) -> str:
        number = "a whole number" if self.is_whole else "a number"
        if self.high == math.inf:
            return f"{number} of {self.low:g} or more"
        between = "strictly between" if self.is_open else "between"
        return f"{number} {between} {self.low:g} and {self.high:g}"

    def checked(self, name: str, given: Any) -> Any:
        values = np.asarray(given, dtype=float)
        outside = (values < self.low) | (values > self.high) | ~np.isfinite(values)
        if self.is_open:
            outside |= (values == self.low) | (values == self.high)
        if self.is_whole:
            outside |= values != np.round(values)
        if outside.any():
            raise ValueError(f"{name} must be {self}, not {values[outside][0]:g}")
        if self.is_symmetric and (values > 0.5).any():
            return np.minimum(values, 1 - values)[()]
        if self.is_whole:
            return values.astype(int) if values.ndim else int(values)
        return np.asarray(given) if isinstance(given, list | tuple | range) else given


PROBABILITY = Range(0, 1)
EITHER_LABEL = Range(0, 1, is_symmetric=True)
BOTH_LABELS = Range(0, 1, is_open=True, is_symmetric=True)
UP_TO_HALF = Range(0, 0.5)
# An argument's name gives its range, unless its function gives another.
RANGES = {
    **dict.fromkeys(["p", "q", "rho", "beta", "target"], PROBABILITY),
    **dict.fromkeys(["delta", "failure_chance"], Range(0, 1, is_open=True)),
    **dict.fromkeys(["rate", "degree", "m", "factor"], Range(0)),
    "n": Range(1),
    **dict.fromkeys(
        ["d", "anchors", "answers", "size", "ones", "at_least", "weight"], Range(0, is_whole=True)
    ),
    **dict.fromkeys(["c", "locality", "groups", "radius"], Range(1, is_whole=True)),
    "k": Range(2, is_whole=True),
}


def require(holds: Any, hypothesis: str) -> None:
    """Refuse arguments that are each in their range, but together are outside what a result covers."""
    if not np.all(holds):
        raise ValueError(f"the arguments must have {hypothesis}")


def require_ensemble(c: int, locality: int, least_c: int = 3) -> None:
    require(
        least_c <= c < locality, f"{least_c} ≤ c < locality, and c = {c} with locality = {locality} has not"
    )


def require_one_of(name: str, given: str, choices: Collection[str]) -> None:
    if given not in choices:
        raise ValueError(f"{name} must be one of {', '.join(choices)}, not {given!r}")


def _as_shares(prior: Any) -> Any:
    """Weights are scaled to sum to 1. Shares that are merely rounded stay as they are."""
    weights = np.asarray(prior, dtype=float)
    if weights.ndim != 1 or len(weights) < 2 or not (weights.min() >= 0 and 0 < weights.sum() < math.inf):
        raise ValueError(f"prior must list two or more shares, each between 0 and 1, not {prior!r:.60}")
    return prior if abs(weights.sum() - 1) < 1e-4 else (weights / weights.sum()).tolist()


def bound(**own_ranges: Range) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Let a function take lists and arrays, also for the arguments that it declares as `int` or `float`."""
    ranges = RANGES | own_ranges

    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        signature = inspect.signature(function)
        numeric = [name for name in signature.parameters if name in ranges]
        for name, parameter in signature.parameters.items():
            if parameter.annotation in (int, float, ArrayLike) and name not in (*ranges, "prior"):
                raise TypeError(f"{function.__name__}: give @bound a range for {name}, as in {name}=Range(0)")
        scalars = [name for name in numeric if signature.parameters[name].annotation in (int, float)]

        @functools.wraps(function)
        def checked(*positional: Any, **named: Any) -> Any:
            given = signature.bind(*positional, **named)
            given.apply_defaults()
            arguments = given.arguments
            arguments |= {name: ranges[name].checked(name, arguments[name]) for name in numeric}
            if "prior" in arguments:
                arguments["prior"] = _as_shares(arguments["prior"])
            if not any(np.ndim(arguments[name]) for name in scalars):
                result = function(**arguments)
                return result[()] if isinstance(result, np.ndarray) else result

            def at_one_point(*values: float) -> Any:
                return np.asarray(
                    function(**arguments | dict(zip(numeric, values, strict=True))), float
                ).item()

            return np.vectorize(at_one_point, otypes=[float])(*(arguments[name] for name in numeric))

        return checked

    return decorate
