"""A further round of questions, asked where the answers so far leave most doubt."""

import heapq
import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.special import logit

from lesc.answers import Answers
from lesc.decoders.shared import components
from lesc.decoders.shared.labelling import Labelling
from lesc.designs import Pairs, pair_keys, random_pairs
from lesc.support.arrays import Floats, Ints, tally

TRIES = 12  # At a pair that has not been asked.
SURE_SHARE = 0.8  # Of a cluster: the members that others are compared with.
ALL_PAIRS_UP_TO = 50  # Clusters. Beyond it, only those that the answers touch are taken to be possibly one.


class Doubt(NamedTuple):
    """Whether an element, or else a cluster, belongs with one of the `targets`. Low margins go first."""

    margin: float
    element: int
    cluster: int
    targets: tuple[int, ...] = ()
    asked: int = 0


class Round:
    def __init__(self, answers: Answers, labelling: Labelling, query: str, rng: np.random.Generator) -> None:
        """`labelling` may label further elements, which have no answer yet."""
        self.answers, self.labelling, self.query, self.rng = answers, labelling, query, rng
        self.n = len(labelling.labels)
        self.sizes = np.bincount(labelling.labels, minlength=len(labelling.prior))
        self.earlier = set(pair_keys(self.n, answers.left, answers.right).tolist())
        self.chosen: dict[int, tuple[int, int]] = {}
        by_confidence = np.lexsort((rng.random(self.n), -labelling.confidence, labelling.labels))
        self.members = np.split(by_confidence, np.cumsum(self.sizes)[:-1])
        q = float(np.clip(labelling.noise, 0.02, 0.45))
        self.per_answer = float(logit(1 - q))
        self.step = (1 - 2 * q) * self.per_answer / 2  # The margin that one more answer is counted on for.
        self.votes = self._votes() if query == "same" and labelling.beliefs is None else {}

    def _votes(self) -> dict[int, list[int]]:
        """For each element, the other clusters that it was called the same as."""
        votes: dict[int, list[int]] = {}
        same = self.answers.subset(np.flatnonzero(self.answers.value))
        for own, other in ((same.left, same.right), (same.right, same.left)):
            across = self.labelling.labels[own] != self.labelling.labels[other]
            for element, cluster in zip(
                own[across].tolist(), self.labelling.labels[other[across]].tolist(), strict=True
            ):
                votes.setdefault(element, []).append(cluster)
        return votes

    def _target(self, doubt: Doubt) -> int:
        """The cluster to compare with. An element's are taken in proportion to their chances."""
        if doubt.targets:
            return doubt.targets[doubt.asked % len(doubt.targets)]
        element, beliefs = doubt.element, self.labelling.beliefs
        if beliefs is None or element >= len(beliefs):
            own = [doubt.cluster] if self.sizes[doubt.cluster] > 1 else []
            likely = [*own, *self.votes.get(element, [])]
            if self.query == "same" and likely and doubt.asked < 3 * len(likely):
                return likely[doubt.asked % len(likely)]
            chances = self.sizes.astype(float) if len(self.sizes) <= ALL_PAIRS_UP_TO else None
        else:
            chances = np.sqrt(beliefs[element] * (1 - beliefs[element])) + 1e-12
        if chances is None:
            return int(self.labelling.labels[self.rng.integers(self.n)])
        if self.query == "and":  # Against label 0 the answer is always "none".
            chances[0] = 0
        place = (
            element * 0.7548776662 + doubt.asked * 0.6180339887
        ) % 1  # Evenly spread, unlike random draws.
        return int(min(np.searchsorted(np.cumsum(chances), place * chances.sum(), "right"), len(chances) - 1))

    def _sure_member(self, cluster: int, attempt: int) -> int:
        members = self.members[cluster]
        if not len(members):
            return int(self.rng.integers(self.n))
        share = SURE_SHARE if attempt < TRIES / 2 else 1
        return int(members[int(self.rng.random() * share * len(members))])

    def _ask(self, doubt: Doubt) -> bool:
        """A pair is repeated only if no other is found, and the doubt is real."""
        target, repeat = self._target(doubt), None
        for attempt in range(TRIES):
            u = doubt.element if doubt.element >= 0 else self._sure_member(doubt.cluster, attempt)
            v = self._sure_member(target, attempt)
            key = min(u, v) * self.n + max(u, v)
            if u == v or key in self.chosen:
                continue
            if key not in self.earlier:
                self.chosen[key] = u, v
                return True
            repeat = key, (u, v)
        if repeat and doubt.margin < self.per_answer and self.sizes[target] <= TRIES / 4:
            self.chosen[repeat[0]] = repeat[1]
            return True
        return False

    def _maybe_one(self) -> Iterator[Doubt]:
        """Return questions between clusters that few answers hold apart.

        The more elements a question decides, the more it is worth.
        """
        labels, k = self.labelling.labels, len(self.sizes)
        keys, cell = np.unique(
            pair_keys(k, labels[self.answers.left], labels[self.answers.right]), return_inverse=True
        )
        against = dict(zip(keys.tolist(), tally(cell, 1 - 2 * self.answers.value).tolist(), strict=True))
        pairs = (
            itertools.combinations(range(k), 2)
            if k <= ALL_PAIRS_UP_TO
            else (divmod(key, k) for key in against)
        )
        for a, b in pairs:
            if a != b and (smaller := min(self.sizes[a], self.sizes[b])):
                yield Doubt(abs(against.get(a * k + b, 0)) * self.per_answer - np.log(smaller), -1, a, (b,))

    def _unjoined(self) -> Iterator[Doubt]:
        """Each cluster of each smaller component, against the largest component's clusters."""
        component = components.of_each_element(self.answers.n, self.answers.left, self.answers.right)
        labels, main = self.labelling.labels[: self.answers.n], np.bincount(component).argmax()
        astray = np.flatnonzero(component != main)
        astray = astray[np.argsort(-self.answers.degrees()[astray], kind="stable")]
        sizes = np.bincount(labels[component == main])
        hosts = [cluster for cluster in np.argsort(-sizes)[:ALL_PAIRS_UP_TO].tolist() if sizes[cluster]]
        pieces = component[astray].astype(np.int64) * len(self.sizes) + labels[astray]
        for first, size in zip(*np.unique(pieces, return_index=True, return_counts=True)[1:], strict=True):
            yield Doubt(
                -np.log(size) - self.step, int(astray[first]), int(labels[astray[first]]), tuple(hosts)
            )
        # Labels are shared across components by guesswork, so their members there are no standard.
        for host in hosts if len(astray) else ():
            members = self.members[host][self.members[host] < self.answers.n]
            self.members[host] = members[component[members] == main]

    def _blindly(self, count: int) -> Pairs:
        """Return random pairs, first those that have not been asked."""
        enough = min(count + len(self.earlier), self.n * (self.n - 1) // 2)
        keys = self.rng.permutation(pair_keys(self.n, *random_pairs(self.n, enough, self.rng)))
        is_asked = np.isin(keys, list(self.earlier))
        return np.divmod(keys[np.argsort(is_asked, kind="stable")[:count]], self.n)

    def questions(self, count: int) -> Pairs:
        if self.labelling.are_fragments:  # Questions about fragments would only confirm them.
            return self._blindly(count)
        margins: Floats = logit(np.clip(self.labelling.confidence, 0.3, 1 - 1e-12)) + 1e-6 * self.rng.random(
            self.n
        )
        clusters: Ints = self.labelling.labels
        doubts = [Doubt(margins[u], u, int(clusters[u])) for u in np.argsort(margins)[: 4 * count].tolist()]
        if self.query == "same":
            doubts += [*self._maybe_one(), *self._unjoined()]
        heapq.heapify(doubts)
        while doubts and len(self.chosen) < count:
            doubt = heapq.heappop(doubts)
            if self._ask(doubt) or doubt.asked < TRIES:
                heapq.heappush(doubts, doubt._replace(margin=doubt.margin + self.step, asked=doubt.asked + 1))
        if len(self.chosen) < count:  # Nearly all pairs are taken. Those that are left, and then repeats.
            keys = self.rng.permutation(pair_keys(self.n, *np.triu_indices(self.n, 1))).tolist()
            for key in sorted(keys, key=self.earlier.__contains__):
                if len(self.chosen) < count:
                    self.chosen.setdefault(key, divmod(key, self.n))
        left, right = np.array(list(self.chosen.values())).T
        return left, right
