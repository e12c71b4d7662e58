"""What the message-passing decoders return, and the loop that they share."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from lesc.support.arrays import Floats, Ints

TOLERANCE = 1e-4
MAX_ITERATIONS = 200
UNDAMPED_ITERATIONS = 20
# A worker's rate is pulled towards the crowd's as if by this many average answers, so that a few
# answers cannot make a worker infallible.
WORKER_PSEUDO_ANSWERS = 10.0

Progress = Callable[[str], None]


def quiet(_message: str) -> None:
    """Report nothing. This is the default `Progress`."""


@dataclass(frozen=True)
class Posterior:
    probabilities: Floats  # Of each label (column) for each element (row).
    prior: Floats
    noise: float  # The estimated share of wrong answers, or the one given.
    worker_noise: Floats
    converged: bool
    iterations: int

    @property
    def labels(self) -> Ints:
        return self.probabilities.argmax(axis=1)

    @property
    def sweeps(self) -> int:
        """`iterations`, under the name that the decoders' `max_sweeps` goes by."""
        return self.iterations


def iterate(
    iteration: Callable[[float], float], tolerance: float, most: int, progress: Progress, done: int = 0
) -> tuple[bool, int]:
    """Call `iteration(damping)`, which returns the mean change in the beliefs, until that is small.

    Returns whether it became so, and the count. Damping starts late, since it only slows easy cases.
    """
    for count in range(done + 1, most + 1):
        change = iteration(0.0 if count <= UNDAMPED_ITERATIONS else 0.3)
        progress(f"iteration {count}, change {change:.1e}")
        if change < tolerance and count > 1:
            return True, count
    return False, most


def shrunk(hits: Floats, totals: Floats, pull: float = WORKER_PSEUDO_ANSWERS) -> Floats:
    """Return each rate hits/totals, pulled towards the rate of all together as if by `pull` more cases."""
    pooled = (hits.sum() + 0.5) / (totals.sum() + 1)
    return (hits + pull * pooled) / (totals + pull)


def learnt_prior(beliefs: Floats, pseudo_elements: float = 1) -> Floats:
    """Return the mean belief, with so many elements added to each label that none dies out."""
    sizes = np.einsum("ij->j", beliefs) + pseudo_elements
    return sizes / sizes.sum()
