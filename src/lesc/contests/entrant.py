"""A method of a contest, ready to run."""

import time
from typing import Any

import numpy as np

from lesc.answers import Answers
from lesc.contests import ours
from lesc.contests.own_functions import OwnFunctions, Place
from lesc.designs import Pairs
from lesc.oracle import ask_and, ask_same
from lesc.support.arrays import Ints, Prior


def _papers_oracle(
    labels: Ints, pairs: Pairs, query: str, k: int, q: float, rng: np.random.Generator
) -> Answers:
    return ask_and(labels, pairs, k, q, rng) if query == "and" else ask_same(labels, pairs, q, rng)


class Entrant:
    """The decoder and the design are each one of ours, by name, or the user's, by its place."""

    def __init__(
        self,
        own: OwnFunctions,
        oracle: Place | None,
        decoder: str | Place,
        query: str,
        design: str | Place,
        options: dict[str, Any],
    ) -> None:
        self.query = query
        # The oracle is loaded first, so that what it draws on import does not depend on the method.
        self.ask = own.at(oracle).ask if oracle else _papers_oracle
        self.design = ours.DESIGNS[design].pairs if isinstance(design, str) else own.at(design).design
        self._decoder = ours.DECODERS[decoder] if isinstance(decoder, str) else own.at(decoder)
        self._options = options

    def decode(
        self, answers: Answers, prior: Prior, q: float, rng: np.random.Generator
    ) -> tuple[Ints, float]:
        """Return the labels, and the seconds that the decoder itself took."""
        if isinstance(self._decoder, ours.Decoder):
            started = time.perf_counter()
            labels = self._decoder.decode(answers, prior, q, **self._options)
            return labels, time.perf_counter() - started
        labels = self._decoder.decode(answers, prior, q, self.query, self._options, rng)
        return labels, self._decoder.seconds
