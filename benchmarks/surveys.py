"""Simulated same-cluster surveys of many shapes: cluster sizes × how pairs are chosen × how the crowd errs.

The default decoder was built on the `DEVELOPMENT` families. The `SET_ASIDE` ones share no size, design or
crowd with them, and are for scoring only: a change made after looking at them needs new ones.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from lesc import designs
from lesc.support.arrays import Floats, Ints

Random = np.random.Generator
WORKERS = 20


class Families(NamedTuple):
    sizes: list[str]
    designs: list[str]
    crowds: list[str]


DEVELOPMENT = Families(
    sizes=[
        "equal",
        "skewed",
        "small",
        "heavy",
        "outliers",
        "many",
        "pairs",
        "giant",
        "lognormal",
        "two_scales",
        "broken_stick",
        "halving",
        "staircase",
        "mostly_unique",
        "two_unequal",
    ],
    designs=[
        "random",
        "dense",
        "nearest",
        "blocks",
        "hubs",
        "anchors",
        "complete",
        "candidates",
        "window",
        "radius",
        "batches",
        "near_and_random",
        "two_tables",
        "ring",
        "trials",
        "exemplars",
        "sorts",
        "triads",
        "card_sort",
        "canopies",
        "snowball",
        "borderline",
        "lattice",
        "queries_and_pool",
        "half_sorts",
    ],
    crowds=[
        "even",
        "spammers",
        "timid",
        "eager",
        "lookalike",
        "hard_items",
        "anonymous",
        "hard_pairs",
        "uneven",
        "contrary",
        "biased",
        "tiring",
        "naysayers",
        "confused_pairs",
        "one_expert",
    ],
)
SET_ASIDE = Families(
    sizes=["any_size", "doubling", "triples", "one_common"],
    designs=["mutual", "forest", "stream", "uneven_degrees", "small_world", "similar_sorts"],
    crowds=["two_teams", "passers_by", "splitters", "vague_items"],
)
SORTS = ("sorts", "triads", "card_sort", "half_sorts", "similar_sorts")
# Nobody looks for duplicates among pairs that were chosen blindly.
SMALL_CLUSTERS = ("small", "heavy", "pairs", "many", "mostly_unique", "triples")
BLIND_DESIGNS = ("random", "hubs", "anchors", "triads", "ring", "lattice", "uneven_degrees", "small_world")


class Survey(NamedTuple):
    answers: pd.DataFrame  # As `lesc.decode` takes them: pairs, or sorts.
    truth: Ints
    shape: tuple[str, str, str]


def _labels(kind: str, n: int, rng: Random) -> Ints:
    def of_sizes(sizes: Floats | Ints) -> Ints:
        return rng.permutation(np.repeat(np.arange(len(sizes)), np.ceil(sizes).astype(int))[:n])

    match kind:
        case "equal":
            return rng.integers(rng.integers(2, 9), size=n)
        case "skewed":
            shares = 1 / np.arange(1, rng.integers(4, 13))
            return rng.choice(len(shares), n, p=shares / shares.sum())
        case "small":
            return of_sizes(rng.geometric(rng.uniform(0.25, 0.6), n))
        case "heavy":
            return of_sizes(np.minimum(rng.zipf(1.8, n), n // 4))
        case "outliers":
            return np.where(rng.random(n) < 0.25, np.arange(n) + 10, rng.integers(rng.integers(2, 6), size=n))
        case "many":
            return np.arange(n) // rng.integers(4, 13)
        case "pairs":
            return of_sizes(1 + (rng.random(n) < rng.uniform(0.15, 0.8)))
        case "giant":
            return np.where(rng.random(n) < 0.6, 0, 1 + rng.integers(rng.integers(2, n // 8), size=n))
        case "lognormal":
            return of_sizes(np.minimum(rng.lognormal(rng.uniform(0.5, 2.5), 0.9, n), n // 3))
        case "two_scales":
            return of_sizes(np.r_[np.full(3, n // 6), rng.integers(1, 4, n)])
        case "broken_stick":
            return rng.choice(k := int(rng.integers(3, 16)), n, p=rng.dirichlet(np.ones(k)))
        case "halving":
            return rng.geometric(rng.uniform(0.25, 0.5), n)
        case "staircase":
            return of_sizes(np.arange(1, n))
        case "mostly_unique":
            return of_sizes(np.where(rng.random(n) < 0.8, 1, rng.integers(2, 8, n)))
        case "two_unequal":
            return (rng.random(n) < rng.uniform(0.1, 0.35)).astype(int)
        case "any_size":
            return of_sizes(rng.integers(1, n // 6, n))
        case "doubling":
            return of_sizes(2 ** (np.arange(n) % 6))
        case "triples":
            return of_sizes(np.where(rng.random(n) < 0.7, 3, 1))
        case "one_common":
            return np.where(rng.random(n) < 0.35, 0, 1 + rng.integers(rng.integers(3, 9), size=n))
    raise ValueError(kind)


def _nearest(distances: Floats, count: int) -> designs.Pairs:
    partners = np.argsort(distances + np.diag(np.full(len(distances), np.inf)), axis=1)[:, :count]
    return np.repeat(np.arange(len(distances)), count), partners.ravel()


def _pairs(kind: str, truth: Ints, looks: Floats, rng: Random) -> tuple[Ints, ...] | Ints:
    """`looks` places each item near the others of its cluster, for the designs that go by likeness."""
    n, distances = len(looks), np.sum((looks[:, None] - looks) ** 2, axis=2)
    match kind:
        case "random" | "dense":
            degree = rng.choice([10, 16, 24]) if kind == "random" else n // 3
            return rng.integers(n, size=(2, n * degree // 2))
        case "nearest":
            return _nearest(distances, int(rng.integers(3, 10)))
        case "blocks":
            first, second = (np.argmax(looks @ rng.standard_normal((6, n // 6)), axis=1) for _ in range(2))
            return np.nonzero((first[:, None] == first) | (second[:, None] == second))
        case "hubs":
            pull = rng.pareto(1.5, n) + 0.3
            return np.repeat(np.arange(n), 8), rng.choice(n, n * 8, p=pull / pull.sum())
        case "anchors":
            return rng.permutation(n)[np.array(designs.anchored(n, int(rng.integers(8, 20))))]
        case "complete":
            return np.triu_indices(n, 1)
        case "candidates":  # A matcher's shortlist, which is itself noisy.
            return _nearest(distances * rng.lognormal(0, 0.8, (n, n)), int(rng.integers(2, 7)))
        case "window":  # Neighbours in the order of a key, for each of two keys.
            orders = [np.argsort(looks @ rng.standard_normal(6)) for _ in range(2)]
            return np.hstack([[order[:-step], order[step:]] for order in orders for step in range(1, 7)])
        case "radius":
            return np.nonzero(distances < np.quantile(distances, rng.uniform(6, 16) / n))
        case "batches":  # Every pair within a batch, and the items are dealt into batches twice.
            first, second = (rng.permutation(n) // 15 for _ in range(2))
            return np.nonzero((first[:, None] == first) | (second[:, None] == second))
        case "near_and_random":
            return np.hstack([_nearest(distances, 4), rng.integers(n, size=(2, 3 * n))])
        case "two_tables":
            side = rng.random(n) < 0.5
            return _nearest(distances + 1e6 * (side[:, None] == side), 6)
        case "ring":
            return designs.ring(n, int(rng.choice([10, 16, 24])), rng)
        case "trials":  # A verification list: each item with three of its own cluster, and three others.
            own = _nearest(rng.random((n, n)) + (truth[:, None] != truth), 3)
            return np.hstack([own, rng.integers(n, size=(2, 3 * n))])
        case "exemplars":  # Each item with the five nearest of a fifth of the items.
            return _nearest(distances + 1e6 * (rng.random(n) < 0.8), 5)
        case "canopies":  # Every pair among the eight items nearest to each of some centres.
            canopies = np.argsort(distances[rng.choice(n, n // 4, replace=False)], axis=1)[:, :8]
            return tuple(canopies[:, side].ravel() for side in np.triu_indices(8, 1))
        case "snowball":  # The two nearest items, and those within three such steps.
            near = np.eye(n)
            near[_nearest(distances, 2)] = 1
            return np.nonzero(np.linalg.matrix_power(near, 3))
        case "borderline":  # An active learner's pairs: those that are neither very near nor far.
            return _nearest(np.abs(np.log(distances + 1e-9) - np.log(rng.uniform(2, 4))), 7)
        case "lattice":  # The items lie in rows of ten, as on a contact sheet, and neighbours are compared.
            place = np.column_stack(np.divmod(rng.permutation(n), 10))
            return np.nonzero(np.abs(place[:, None] - place).max(axis=2) <= 2)
        case "queries_and_pool":  # A third of the items are queries, each with a noisy top twelve.
            left, right = _nearest(distances * rng.lognormal(0, 0.5, (n, n)), 12)
            return left[left % 3 == 0], right[left % 3 == 0]
        case "mutual":  # Two items that are each among the other's ten nearest.
            near = np.zeros((n, n))
            near[_nearest(distances, 10)] = 1
            return np.nonzero(near * near.T)
        case "forest":  # Every pair within a leaf, in each of three trees of random projections.
            leaves = np.zeros((3, n), int)
            for leaf in leaves:
                for _ in range(int(np.log2(n / 5))):
                    projected = pd.Series(looks @ rng.standard_normal(6))
                    leaf[:] = 2 * leaf + (projected.groupby(leaf).rank(pct=True) > 0.5)
            return np.nonzero((leaves[:, :, None] == leaves[:, None]).any(axis=0))
        case "stream":  # A cluster's items arrive in a burst, and each is compared with the six before it.
            order = np.argsort(n * rng.random(truth.max() + 1)[truth] + rng.exponential(4, n))
            return np.hstack([[order[:-step], order[step:]] for step in range(1, 7)])
        case "uneven_degrees":  # Each item picks from one to twenty random partners.
            left = np.repeat(np.arange(n), rng.integers(1, 21, n))
            return left, rng.integers(n, size=len(left))
        case "small_world":  # A ring in which a quarter of the pairs are redrawn at random.
            left, right = designs.ring(n, 20, rng)
            return left, np.where(rng.random(len(left)) < 0.25, rng.integers(n, size=len(left)), right)
    raise ValueError(kind)


def _answered(design: str, crowd: str, truth: Ints, looks: Floats, q: float, rng: Random) -> pd.DataFrame:
    pairs = np.sort(np.column_stack(list(_pairs(design, truth, looks, rng))), axis=1)
    pairs, votes = np.unique(pairs[pairs[:, 0] != pairs[:, 1]], axis=0), rng.choice([1, 1, 3])
    left, right = np.repeat(pairs, votes, axis=0).T
    worker, same = rng.integers(WORKERS, size=len(left)), truth[left] == truth[right]
    yes = np.where(same, 1 - q, q)
    match crowd:
        case "timid":
            yes = np.where(same, 1 - 2.5 * q, 0.2 * q)
        case "eager":
            yes = np.where(same, 1 - q, 2 * q)
        case "spammers":
            yes = np.where(worker < 2, 0.95, np.where(worker < 5, 0.5, yes))
        case "lookalike":
            likeness = np.exp(-np.sum((looks[left] - looks[right]) ** 2, axis=1) / 4)
            yes = np.where(same, yes, np.minimum(q / 2 + likeness / 2, 0.45))
        case "hard_items":
            hard = rng.random(len(truth)) < 0.12
            yes = np.where(hard[left] | hard[right], np.where(same, 0.6, 0.3), yes)
        case "hard_pairs":  # Every worker makes the same mistake about these.
            yes = np.where(np.repeat(rng.random(len(pairs)) < q / 2, votes), 1 - yes, yes)
        case "uneven":  # A few workers do most of the work, and each has an error rate of their own.
            worker = np.minimum(rng.zipf(1.4, len(left)), 200) - 1
            wrong = np.minimum(q * rng.exponential(size=200), 0.45)[worker]
            yes = np.where(same, 1 - wrong, wrong)
        case "contrary":
            yes = np.where(worker < 2, 1 - yes, yes)
        case "biased":
            yes = 1 / (1 + (1 - yes) / yes * np.exp(rng.normal(0, 1.2, WORKERS))[worker])
        case "tiring":  # Errors grow from none to three times the usual rate.
            wrong = 3 * q * rng.random(len(left)) ** 2
            yes = np.where(same, 1 - wrong, wrong)
        case "naysayers":
            yes = np.where(worker < 4, 0.02, yes)
        case "confused_pairs":  # Each cluster has a twin, for which it is often taken.
            yes = np.where(~same & (truth[left] // 2 == truth[right] // 2), 0.3, yes)
        case "one_expert":  # One worker gives a third of the answers, and is all but always right.
            worker = np.where(rng.random(len(left)) < 1 / 3, WORKERS, worker)
            wrong = np.where(worker == WORKERS, 0.005, 1.5 * q)
            yes = np.where(same, 1 - wrong, wrong)
        case "two_teams":
            wrong = np.where(worker < WORKERS / 2, q / 4, 2 * q)
            yes = np.where(same, 1 - wrong, wrong)
        case "passers_by":  # Each worker gives about five answers, and one in seven guesses.
            worker = rng.integers(len(left) // 5 + 1, size=len(left))
            yes = np.where(worker % 7 == 0, 0.5, yes)
        case "splitters":  # A quarter of the workers see two kinds within each cluster.
            kind = rng.integers(2, size=len(truth))
            yes = np.where((worker < WORKERS / 4) & (kind[left] != kind[right]), q, yes)
        case "vague_items":  # A few items are often called the same as anything.
            vague = rng.random(len(truth)) < 0.05
            yes = np.where(~same & (vague[left] | vague[right]), 0.4, yes)
    answers = pd.DataFrame(dict(left=left, right=right, answer=(rng.random(len(left)) < yes).astype(int)))
    return answers if crowd == "anonymous" else answers.assign(worker=worker)


def _sorted(design: str, crowd: str, truth: Ints, looks: Floats, q: float, rng: Random) -> pd.DataFrame:
    """A sorter misplaces a share of the items, and may split clusters, lump them or sort at random."""
    n, sorts = len(truth), []
    shapes = dict(sorts=(20, n * 8 // 20), triads=(3, n * 4), card_sort=(n, 15), half_sorts=(n // 2, 12))
    shapes["similar_sorts"] = 10, n // 2
    size, count = shapes[design]
    for question in range(count):
        shown, worker = rng.choice(n, size, replace=False), int(rng.integers(WORKERS))
        if design == "similar_sorts":  # Ten of the twenty items that look most like one of them.
            nearest = np.argsort(np.sum((looks - looks[shown[0]]) ** 2, axis=1))
            shown = rng.choice(nearest[: 2 * size], size, replace=False)
        slips: float | Floats = 2.5 * q if design == "card_sort" else q
        if crowd == "two_teams":
            slips = q / 4 if worker < WORKERS / 2 else 2 * q
        if crowd == "passers_by":
            worker, slips = question, 1 if question % 7 == 0 else q
        if crowd == "vague_items":
            slips = np.where(shown % 20 == 0, 0.6, q)
        pile = np.where(rng.random(size) < slips, rng.choice(truth[shown], size), truth[shown])
        if crowd in ("timid", "biased") and worker < 8:
            pile = 2 * pile + rng.integers(2, size=size)
        if crowd in ("eager", "biased") and worker >= 14:
            pile = rng.permutation(truth.max() + 1)[pile] // 2
        if crowd == "splitters" and worker < WORKERS / 4:
            pile = 2 * pile + shown % 2
        if crowd == "confused_pairs" and worker < 6:
            pile = pile // 2
        if crowd == "naysayers" and worker < 4:
            pile = np.arange(size)
        if crowd in ("spammers", "contrary") and worker < 4:
            pile = rng.integers(4, size=size)
        sorts.append(pd.DataFrame(dict(question=question, worker=worker, item=shown, group=pile)))
    return pd.concat(sorts, ignore_index=True)


def survey(families: Families, seed: int) -> Survey:
    rng = np.random.default_rng(seed)
    sizes, design, crowd = (str(rng.choice(kinds)) for kinds in families)
    n, q = int(rng.choice([60, 150, 400])), float(rng.choice([0.02, 0.08, 0.15]))
    while sizes in SMALL_CLUSTERS and design in BLIND_DESIGNS:
        design = str(rng.choice(families.designs))
    if design in ("complete", "card_sort", "half_sorts"):
        n = 30 + n // 6
    truth = np.unique(_labels(sizes, n, rng), return_inverse=True)[1]
    looks = rng.standard_normal((truth.max() + 1, 6))[truth] + 0.4 * rng.standard_normal((n, 6))
    if design in SORTS:
        return Survey(_sorted(design, crowd, truth, looks, q, rng), truth, (sizes, design, crowd))
    return Survey(_answered(design, crowd, truth, looks, q, rng), truth, (sizes, design, crowd))
