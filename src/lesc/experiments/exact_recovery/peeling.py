"""The peeling that proves our floor of 2n/Δ queries, carried out on every small design."""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lesc.experiments.columns import LOCALITY, M
from lesc.support.declarations import declares, exact, key
from lesc.support.tables import Rows

Design = Sequence[frozenset[int]]  # The queries that each element is in.


class Peeled(NamedTuple):
    crowded: set[int]  # The elements behind one that was left with no query, if any was.
    spare_places: int  # Otherwise Δm′ + (those deleted in it) − 2n′, in the round that deletes fewest.


def peel(design: Design, m: int, locality: int, rounds: int) -> Peeled:
    """Follow steps 2 to 4 of the proof in docs/proofs.md."""
    remaining = {element for element, queries in enumerate(design) if len(queries) <= rounds}
    deleted_by: dict[int, int] = {}
    counts = []
    for _ in range(rounds):
        queries_left = {element: design[element] - deleted_by.keys() for element in remaining}
        deleting = {min(left): element for element, left in queries_left.items() if len(left) == 1}
        spare = locality * (m - len(deleted_by)) + len(deleting) - 2 * len(remaining)
        counts.append((len(deleting), spare))
        deleted_by |= deleting
        remaining -= set(deleting.values())
        if stranded := [element for element in remaining if design[element] <= deleted_by.keys()]:
            crowded = set(stranded[:1])
            for _ in range(rounds):
                crowded |= {deleted_by[query] for element in crowded for query in design[element]}
            return Peeled(crowded, 0)
    return Peeled(set(), min(counts)[1])


def every_design(m: int, locality: int) -> Iterator[Design]:
    """Yield every way to put elements into m queries of at most Δ each, whatever their order."""
    kinds = [frozenset(each) for size in range(1, m + 1) for each in itertools.combinations(range(m), size)]

    def extended(design: Design, first_kind: int) -> Iterator[Design]:
        yield design
        full = {query for query in range(m) if sum(query in queries for queries in design) == locality}
        for at in range(first_kind, len(kinds)):
            if not kinds[at] & full:
                yield from extended([*design, kinds[at]], at)

    return extended([], 0)


@declares(
    "audit/peeling",
    locality=LOCALITY,
    m=M,
    rounds=key("r, the rounds of peeling"),
    designs=exact("how many there are"),
    stranding=exact("those in which an element is left with no query"),
    crowded=exact("those of them in which the elements behind it outnumber their queries"),
    least_spare_places=exact("over the other designs; the proof says that it is at least 0"),
)
def table(localities: list[int], most_queries: int, rounds: list[int]) -> Rows:
    rows = []
    for locality, m, count in itertools.product(localities, range(2, most_queries + 1), rounds):
        found = [(design, peel(design, m, locality, count)) for design in every_design(m, locality)]
        behind = [
            [design[element] for element in peeled.crowded] for design, peeled in found if peeled.crowded
        ]
        crowded = sum(len(frozenset().union(*queries)) < len(queries) for queries in behind)
        spare = min(peeled.spare_places for _, peeled in found if not peeled.crowded)
        rows.append(
            dict(locality=locality, m=m, rounds=count, designs=len(found), stranding=len(behind))
            | dict(crowded=crowded, least_spare_places=spare)
        )
    return rows
