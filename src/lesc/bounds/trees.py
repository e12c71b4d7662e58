"""The best yes-or-no queries about pairs on a tree of a few elements.

Only trees need be searched. Any other connected design has a query for each element, and with so many,
asking each label gives no error at all.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from lesc.bounds import blocks
from lesc.support.arrays import Floats, Ints
from lesc.support.compiled import kernel

FUNCTIONS = np.array(list(blocks.PAIR_FUNCTIONS.values()))
NAMES = list(blocks.PAIR_FUNCTIONS)
Shape = tuple[int, ...]


class Tree(NamedTuple):
    """Query i applies `FUNCTIONS[kinds[i]]` to element `parents[i]`, which is at most i, and to i + 1."""

    parents: Shape
    kinds: Shape

    @property
    def queries(self) -> list[blocks.Query]:
        edges = enumerate(zip(self.parents, self.kinds, strict=True), 1)
        return [blocks.Query((parent, child), int(FUNCTIONS[kind])) for child, (parent, kind) in edges]

    def __str__(self) -> str:
        edges = enumerate(zip(self.parents, self.kinds, strict=True), 1)
        return " ".join(f"{parent}-{child}:{NAMES[kind]}" for child, (parent, kind) in edges)

    @classmethod
    def parsed(cls, text: str) -> "Tree":
        edges = [(int(edge.partition("-")[0]), NAMES.index(edge.partition(":")[2])) for edge in text.split()]
        return cls(*map(tuple, zip(*edges, strict=True)))


def _form(parents: Shape) -> str:
    """The same text for trees that differ only in their numbering."""
    edges = [{parent, child} for child, parent in enumerate(parents, 1)]

    def below(element: int, above: int) -> str:
        neighbours = (sum(edge) - element for edge in edges if element in edge)
        return f"({''.join(sorted(below(other, element) for other in neighbours if other != above))})"

    return min(below(root, -1) for root in range(len(parents) + 1))


@cache
def shapes(size: int) -> list[Shape]:
    """Each tree of so many elements, once.

    >>> [len(shapes(size)) for size in range(1, 9)]
    [1, 1, 1, 2, 3, 6, 11, 23]
    """
    if size == 1:
        return [()]
    grown = [(*smaller, parent) for smaller in shapes(size - 1) for parent in range(size - 1)]
    return list({_form(shape): shape for shape in grown}.values())


@kernel()
def _errors(parents: Ints, functions: Ints, weights: Floats, errors: Floats) -> None:
    """Add each row of functions' expected errors, at each prior. `weights` is as `_weights` gives it."""
    size, width = len(parents) + 1, weights.shape[1]
    mass = np.empty((1 << size - 1, width))
    for row in range(len(functions)):
        mass[:] = 0
        for labelling in range(1 << size):
            seen = 0
            for edge in range(size - 1):
                spelt = (labelling >> parents[edge] & 1) + 2 * (labelling >> edge + 1 & 1)
                seen |= (functions[row, edge] >> spelt & 1) << edge
            for column in range(width):
                mass[seen, column] += weights[labelling, column]
        for seen in range(len(mass)):
            for prior in range(errors.shape[1]):
                first = prior * (size + 1)
                for column in range(first + 1, first + size + 1):
                    errors[row, prior] += min(mass[seen, column], mass[seen, first] - mass[seen, column])


@cache
def _weights(size: int, priors: tuple[float, ...]) -> Floats:
    """For each prior in turn: each labelling's chance, and then that times each element's label."""
    columns = np.column_stack([np.ones(2**size), blocks.labellings(size)])
    return np.hstack([blocks.chances(size, p)[:, None] * columns for p in priors])


def _distortions(parents: Sequence[int], kinds: Ints, priors: Sequence[float]) -> Floats:
    size, errors = len(parents) + 1, np.zeros((len(kinds), len(priors)))
    _errors(np.array(parents), np.ascontiguousarray(FUNCTIONS[kinds]), _weights(size, tuple(priors)), errors)
    return (errors / size).round(13)  # So that rounding does not choose between equals.


def best(size: int, priors: Sequence[float]) -> list[tuple[float, Tree]]:
    """For each p, the least distortion of any tree of this size, and a tree that has it.

    >>> (found,) = best(3, [0.1])
    >>> round(found[0], 6), str(found[1])
    (0.015667, '0-1:00 1-2:00')
    """
    kinds = np.indices([len(FUNCTIONS)] * (size - 1)).reshape(size - 1, -1).T
    winners = []
    for shape in shapes(size):
        found = _distortions(shape, kinds, priors)
        winners.append(
            [(float(column.min()), Tree(shape, tuple(kinds[column.argmin()].tolist()))) for column in found.T]
        )
    return [min(of_prior) for of_prior in zip(*winners, strict=True)]


def annealed(smaller: Tree, p: float, steps: int) -> tuple[float, Tree]:
    """The best tree found with one element more. The search has its own seed: it is no simulation.

    >>> annealed(best(4, [0.1])[0][1], 0.1, 300)[0] == best(5, [0.1])[0][0]
    True
    """
    rng, edges = np.random.default_rng(0), len(smaller.parents) + 1

    def scored(parents: list[int], kinds: list[int]) -> tuple[float, Tree]:
        return float(_distortions(parents, np.array([kinds]), [p])[0, 0]), Tree(tuple(parents), tuple(kinds))

    current = lowest = scored([*smaller.parents, 0], [*smaller.kinds, smaller.kinds[-1]])
    for step in range(steps):
        parents, kinds, edge = list(current[1].parents), list(current[1].kinds), int(rng.integers(edges))
        parents[edge] = int(rng.integers(edge + 1))
        if rng.random() < 0.5:
            kinds[edge] = int(rng.integers(len(FUNCTIONS)))
        tried, heat = scored(parents, kinds), 0.05 * lowest[0] * (1 - step / steps)
        if tried[0] <= current[0] + heat * rng.exponential():
            current, lowest = tried, min(lowest, tried)
    return lowest
