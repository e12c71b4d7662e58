"""Leading eigenvectors of a sparse symmetric matrix.

At n = 200 the overhead of ARPACK, or the cost of a dense solve, is several times this whole iteration.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dstebz, dstein

from lesc.support.arrays import Floats, Ints
from lesc.support.compiled import kernel

STEPS_BETWEEN_CHECKS = 12


class Matrix(NamedTuple):
    """Compressed rows. An entry may occur more than once, and then counts as the sum."""

    starts: Ints
    columns: Ints  # uint32, which spares the kernel a test for negative indices.
    values: Floats


@kernel(error_model="numpy")
def _extend(matrix: Matrix, basis: Floats, bands: Floats, first: int, last: int) -> int:
    """Grow the orthonormal `basis` from row `first` to row `last`, or until nothing new is left."""
    starts, columns, values = matrix
    for step in range(first, last):
        x, image = basis[step], basis[step + 1]
        for row in range(len(x)):
            row_columns, row_values = columns[starts[row] : starts[row + 1]], values[starts[row] :]
            even = odd = 0.0  # Two sums, so that an addition need not wait for the one before.
            for half in range(len(row_columns) // 2):
                even += row_values[2 * half] * x[row_columns[2 * half]]
                odd += row_values[2 * half + 1] * x[row_columns[2 * half + 1]]
            if len(row_columns) % 2:
                even += row_values[len(row_columns) - 1] * x[row_columns[-1]]
            image[row] = even + odd
        earlier = basis[: step + 1]
        bands[0, step] = np.dot(image, x)
        # Orthogonalising against the last two rows first leaves only rounding for the full pass.
        for at in range(len(x)):
            image[at] -= bands[0, step] * x[at]
        if bands[1, step - 1] != 0:
            for at in range(len(x)):
                image[at] -= bands[1, step - 1] * basis[step - 1, at]
        overlap = np.dot(np.dot(earlier, image), earlier)
        for at in range(len(x)):
            image[at] -= overlap[at]
        length = np.sqrt(np.dot(image, image))
        if length < 1e-10:
            return step + 1
        bands[1, step] = length
        for at in range(len(x)):
            image[at] /= length
    return last


@lru_cache(maxsize=8)
def _generic_vector(n: int, number: int) -> Floats:
    return np.random.default_rng(number).standard_normal(n)


def _top_pair(bands: Floats) -> Floats:
    """Return the top eigenvector of the tridiagonal matrix with this diagonal and off-diagonal."""
    size = bands.shape[1]
    if size == 1:
        return np.ones(1)
    diagonal, off = bands[0], bands[1, :-1]
    _, value, block, split, _ = dstebz(diagonal, off, 2, 0.0, 0.0, size, size, 1e-10, "B")
    return dstein(diagonal, off, value[:1], block, split)[0][:, 0]


def leading(matrix: Matrix, count: int, known: Floats, tolerance: float, steps: int, restarts: int) -> Floats:
    """Return the eigenvectors (rows) of the `count` largest eigenvalues, the orthonormal `known` ones first.

    They are found one at a time, so a repeated eigenvalue gives all its vectors. Each is refined until its
    residual is below `tolerance`, for at most `restarts` runs of `steps` steps.
    """
    n = len(matrix.starts) - 1
    basis = np.empty((min(count + steps, n) + 1, n))
    basis[: len(known)] = known
    for converged_count in range(len(known), count):
        vector = _generic_vector(n, converged_count)
        room = min(converged_count + steps, n)
        for _ in range(restarts):
            vector = vector - (basis[:converged_count] @ vector) @ basis[:converged_count]
            basis[converged_count] = vector / np.linalg.norm(vector)
            bands, end, converged = np.zeros((2, room + 1)), converged_count, False
            while end < room and not converged:
                end = _extend(matrix, basis, bands, end, min(end + STEPS_BETWEEN_CHECKS, room))
                weights = _top_pair(bands[:, converged_count:end])
                converged = abs(bands[1, end - 1] * weights[-1]) < tolerance
            vector = weights @ basis[converged_count:end]
            if converged:
                break
        basis[converged_count] = vector / np.linalg.norm(vector)
    return basis[:count]


def dense_leading(matrix: Matrix, count: int) -> Floats:
    """Return the leading eigenvectors from a dense solver, which is quicker when hundreds are wanted."""
    n = len(matrix.starts) - 1
    dense = np.zeros((n, n))
    np.add.at(dense, (np.repeat(np.arange(n), np.diff(matrix.starts)), matrix.columns), matrix.values)
    return np.linalg.eigh(dense)[1].T[::-1][:count]
