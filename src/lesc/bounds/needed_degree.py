"""The smallest degree at which a decoder's predicted error meets a target."""

import math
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


def between_known(
    error: Callable[[int], float], target: float, degrees: Sequence[int], known: Sequence[int]
) -> int | None:
    """The same from fewer new evaluations, where the error at the `known` degrees is needed anyway.

    >>> between_known(lambda d: 1 / d, 0.01, range(1, 1000), [10, 70, 200])
    100
    """
    too_few = -1
    for enough in sorted(degrees.index(d) for d in known if d in degrees):
        if error(degrees[enough]) <= target:
            break
        too_few = enough
    else:
        enough = too_few
        while enough < 0 or error(degrees[enough]) > target:
            if enough == len(degrees) - 1:
                return None
            too_few, enough = enough, min(3 * enough // 2 + 2, len(degrees) - 1)
    while enough - too_few > 1:
        share = 0.5
        if too_few >= 0:  # The error's logarithm is nearly straight.
            above, below = (math.log(max(error(degrees[at]), 1e-12) / target) for at in (too_few, enough))
            share = above / (above - below) if above > below else share
        middle = min(max(too_few + round(share * (enough - too_few)), too_few + 1), enough - 1)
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


def interpolated(
    error: Callable[[int], float], target: float, least: int, most: int, start: int
) -> tuple[float, str]:
    """The mean degree at which a smoothly falling error meets the target, from few evaluations.

    At either end of the range the result is a limit, and the second value says which.

    >>> degree, limit = interpolated(lambda d: 2.0**-d, 2**-7.5, 2, 100, start=3)
    >>> round(degree, 6), limit, interpolated(lambda d: 0, 0.1, 2, 100, start=3)
    (7.5, '', (2, 'at_most'))
    """
    excess: dict[int, float] = {}
    d = min(max(start, least), most)
    while True:
        excess[d] = math.log(max(error(d), 1e-12) / target)
        too_few = max((tried for tried in excess if excess[tried] > 0), default=None)
        enough = min((tried for tried in excess if excess[tried] <= 0), default=None)
        if too_few is None:
            if d == least:
                return least, "at_most"
            d = max(int(d / 1.3), least)
        elif enough is None:
            if d == most:
                return most, "more_than"
            d = min(math.ceil(d * 1.3), most)
        else:
            crossing = too_few + (enough - too_few) * excess[too_few] / (excess[too_few] - excess[enough])
            if enough - too_few <= max(1, 0.16 * too_few):  # The error's logarithm is nearly straight.
                return crossing, ""
            d = (too_few + enough) // 2
