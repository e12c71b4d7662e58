"""The smallest degree at which a decoder's predicted error meets a target."""

from collections.abc import Callable, Sequence

from lesc.bounds import algorithm2_error
from lesc.support.arrays import Prior


def by_bisection(error: Callable[[int], float], target: float, degrees: Sequence[int]) -> int | None:
    """For an error that falls with the degree. Small degrees are tried first, since they are quicker.

    >>> by_bisection(lambda d: 1 / d, 0.01, range(1, 1000))
    100
    """
    too_few, enough = -1, 0
    while error(degrees[enough]) > target:
        if enough == len(degrees) - 1:
            return None
        too_few, enough = enough, min(2 * enough + 2, len(degrees) - 1)
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        too_few, enough = (middle, enough) if error(degrees[middle]) > target else (too_few, middle)
    return degrees[enough]


def for_algorithm2(prior: Prior, q: float, target: float, degrees: Sequence[int]) -> int | None:
    """Its error has teeth, so the degrees below the one that bisection finds are tried too.

    >>> for_algorithm2([0.5, 0.5], 0.105, 0.01, range(2, 200, 2))
    26
    """

    def error(d: int) -> float:
        return algorithm2_error.error(prior, q, d)

    found = by_bisection(error, target, degrees)
    end = degrees.index(found) + 1 if found else len(degrees)
    # A tooth is far narrower than this many degrees.
    return next((d for d in degrees[max(end - 500, 0) : end] if error(d) <= target), None)
