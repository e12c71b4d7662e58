"""The best noiseless same-cluster queries on a few elements, when each may depend on the answers so far."""

import itertools
from functools import cache

from lesc.bounds.arguments import Range, bound, require

Component = tuple[int, int]  # The sizes of its two sides, the smaller first.


@bound(n=Range(1, is_whole=True), m=Range(0, is_whole=True))
def least_distortion(n: int, m: int, p: float) -> float:
    """Return the least expected share of wrong labels, over every adaptive strategy of m < n queries.

    A query within a component tells nothing. One between two components joins them, in one of two ways.

    >>> round(least_distortion(3, 2, 0.25), 6)
    0.15625
    """
    require(m < n, "m < n")

    def chances(sides: Component) -> tuple[float, float]:
        """Of the component's two labellings."""
        first, second = sides
        return p**first * (1 - p) ** second, p**second * (1 - p) ** first

    @cache
    def errors(components: tuple[Component, ...], queries: int) -> float:
        if not queries:
            return sum(sum(sides) * min(chances(sides)) / sum(chances(sides)) for sides in components)
        outcomes = []
        for i, j in itertools.combinations(range(len(components)), 2):
            (a, b), (c, d) = components[i], components[j]
            others = [sides for at, sides in enumerate(components) if at not in (i, j)]
            before, expected = sum(chances((a, b))) * sum(chances((c, d))), 0.0
            for sides in ((a + c, b + d), (a + d, b + c)):
                joined = tuple(sorted([*others, (min(sides), max(sides))]))
                expected += sum(chances(sides)) / before * errors(joined, queries - 1)
            outcomes.append(expected)
        return min(outcomes)

    return errors(((0, 1),) * n, m) / n
