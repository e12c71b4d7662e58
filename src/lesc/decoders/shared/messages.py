"""One iteration of belief propagation over the elements, for either kind of query.

`inbox[e]` is what the neighbour across half-edge e believes, leaving that edge out. A pair has a true
answer z, and `likelihood[kind, z]` is the chance of what was said about it. An iteration also adds up what
EM needs: `mass[kind, z]`, the expected number of half-edges of that kind with that true answer.
"""

from typing import TYPE_CHECKING

import numpy as np

from lesc.support.arrays import Floats, Ints
from lesc.support.compiled import kernel, prefetch

if TYPE_CHECKING:
    from lesc.decoders.shared.evidence import Graph

# Factors lie in [1e-9, 1], so a product of this many cannot underflow.
FACTORS_PER_LOG = 30
LOOK_AHEAD = 32

NONE_HELD = np.empty(0, np.int64)

# What an edge tells an element about its label a, given the neighbour's belief m.
AND = 0  # The true answer is a if the neighbour has a too, and otherwise 0.
SAME = 1  # It is 1 if the neighbour has a too.
RATES = 2  # It is 1 with probability Σ_b rates[a, b]·m[b].


@kernel(inline="always")
def _widest(starts: Ints) -> int:
    """Return the largest degree. With `np.diff`, loading the kernel would import SciPy's linear algebra."""
    widest = 0
    for u in range(len(starts) - 1):
        widest = max(widest, starts[u + 1] - starts[u])
    return widest


@kernel(error_model="numpy")
def _iteration(
    model: int,
    graph: "Graph",
    likelihood: Floats,
    rates: Floats,
    prior: Floats,
    damping: float,
    scored: bool,
    inbox: Floats,
    beliefs: Floats,
    mass: Floats,
    block_mass: Floats,
    held: Ints,
) -> tuple[float, float]:
    (starts, _, reverse, kinds), k = graph, len(prior)
    widest = _widest(starts)
    factors, hits = np.empty((widest, k)), np.empty((widest, k))
    belief, logs, cavity = np.empty(k), np.empty(k), np.empty(k)
    change = score = 0.0
    last = np.uint64(max(len(reverse) - 1, 0))

    for u in range(len(beliefs)):
        first, degree = np.uint64(starts[u]), np.uint64(starts[u + 1] - starts[u])
        for a in range(k):
            belief[a], logs[a] = prior[a], 0.0
        unlogged = 0
        for j in range(degree):
            edge = first + j
            kind = kinds[edge]
            prefetch(inbox, reverse[min(edge + np.uint64(LOOK_AHEAD), last)])
            if model == RATES:  # The rates are symmetric, and in this order the loop is vectorised.
                cavity[:] = 0.0
                for b in range(k):
                    share = inbox[edge, b]
                    for a in range(k):
                        cavity[a] += rates[b, a] * share
            for a in range(k):
                chance = cavity[a] if model == RATES else inbox[edge, a]
                hits[j, a] = chance * likelihood[kind, a if model == AND else 1]
                factors[j, a] = hits[j, a] + (1 - chance) * likelihood[kind, 0]
                belief[a] *= factors[j, a]
            unlogged += 1
            if unlogged == FACTORS_PER_LOG:
                unlogged = 0
                for a in range(k):
                    logs[a] += np.log(belief[a])
                    belief[a] = 1.0
        top = total = 0.0
        if degree >= FACTORS_PER_LOG:
            top = -np.inf
            for a in range(k):
                logs[a] += np.log(belief[a])
                top = max(top, logs[a])
            for a in range(k):
                # The floor keeps the arithmetic clear of subnormal numbers, which are slow.
                belief[a] = np.exp(max(logs[a] - top, -300.0))
        if len(held) and held[u] >= 0:
            for a in range(k):
                belief[a] *= a == held[u]
        for a in range(k):
            total += belief[a]
        for a in range(k):
            belief[a] /= total
            change += abs(belief[a] - beliefs[u, a])
            beliefs[u, a] = belief[a]
        if scored:
            score += top + np.log(total)

        for j in range(degree):
            edge = first + j
            kind, back = kinds[edge], reverse[edge]
            total = hit = 0.0
            for a in range(k):
                cavity[a] = belief[a] / factors[j, a]
                total += cavity[a]
                if model != AND:
                    hit += cavity[a] * hits[j, a]
                elif a and len(mass):
                    mass[kind, a] += cavity[a] * hits[j, a]
            if model != AND and len(mass):
                mass[kind, 1] += hit
            if model == RATES:
                for a in range(k):
                    no, yes = cavity[a] * likelihood[kind, 0], cavity[a] * likelihood[kind, 1]
                    for b in range(k):
                        block_mass[0, a, b] += no * inbox[edge, b]
                    for b in range(k):
                        block_mass[1, a, b] += yes * inbox[edge, b]
            scale = (1 - damping) / total
            for a in range(k):
                inbox[back, a] = cavity[a] * scale + (damping * inbox[back, a] if damping else 0.0)
            if scored:
                score += np.log(total) / 2
    return change / (2 * max(len(beliefs), 1)), score


@kernel(error_model="numpy")
def _two_labels(
    model: int,
    graph: tuple[Ints, Ints, Ints],
    likelihood: Floats,
    prior: Floats,
    damping: float,
    scored: bool,
    inbox: Floats,
    beliefs: Floats,
    mass: Floats,
) -> tuple[float, float]:
    """Make one iteration with two labels, for AND or, unscored, for SAME. The beliefs stay in registers."""
    starts, reverse, kinds = graph
    sent = np.empty((_widest(starts), 3))
    last, change, score = np.uint64(max(len(reverse) - 1, 0)), 0.0, 0.0
    for u in range(len(beliefs)):
        first, end = np.uint64(starts[u]), np.uint64(starts[u + 1])
        zero, one, log_odds = prior[0], prior[1], 0.0
        for edge in range(first, end):
            prefetch(inbox, reverse[min(edge + np.uint64(LOOK_AHEAD), last)])
            no, gain = likelihood[kinds[edge], 0], likelihood[kinds[edge], 1] - likelihood[kinds[edge], 0]
            zero *= no + gain * inbox[edge, 0] * (model == SAME)
            one *= no + gain * inbox[edge, 1]
            if min(zero, one) < 1e-250:
                score += np.log(zero)
                zero, one, log_odds = 1.0, 1.0, log_odds + np.log(one / zero)
        if log_odds or min(zero, one) < 1e-100:
            log_odds += np.log(one / zero)
            score += np.log(zero) + max(log_odds - 300.0, 0.0)
            zero, one = 1.0, np.exp(min(max(log_odds, -300.0), 300.0))
        if scored:
            score += np.log(zero + one)
        zero, one = zero / (zero + one), one / (zero + one)
        change += abs(one - beliefs[u, 1])
        beliefs[u, 0], beliefs[u, 1] = zero, one
        for edge in range(first, end if scored else first):
            no, gain = likelihood[kinds[edge], 0], likelihood[kinds[edge], 1] - likelihood[kinds[edge], 0]
            score += np.log(zero / no + one / (no + gain * inbox[edge, 1])) / 2
        # What is sent is gathered first: scattered stores among the arithmetic would stall it.
        for edge in range(first, end):
            no, yes = likelihood[kinds[edge], 0], likelihood[kinds[edge], 1]
            alike = inbox[edge, 0] * (model == SAME)
            if_zero, if_one = no + (yes - no) * alike, no + (yes - no) * inbox[edge, 1]
            without_zero, without_one = zero * if_one, one * if_zero  # The cavity, times both factors.
            scale, at = (1 - damping) / (without_zero + without_one), edge - first
            sent[at, 0], sent[at, 1] = without_zero * scale, without_one * scale
            if len(mass):
                sent[at, 2] = yes * (without_zero * alike + without_one * inbox[edge, 1]) / (if_zero * if_one)
        for edge in range(first, end):
            back, at = reverse[edge], edge - first
            if damping:
                inbox[back, 0] = sent[at, 0] + damping * inbox[back, 0]
                inbox[back, 1] = sent[at, 1] + damping * inbox[back, 1]
            else:
                inbox[back, 0], inbox[back, 1] = sent[at, 0], sent[at, 1]
            if len(mass):
                mass[kinds[edge], 1] += sent[at, 2]
    return change / max(len(beliefs), 1), score


def start(graph: "Graph", prior: Floats) -> tuple[Floats, Floats]:
    """Return an inbox and beliefs that hold only the prior."""
    # A large problem's time goes in moving its messages, and half the digits are plenty.
    message = prior.astype(np.float32) if len(graph.kind) > 2 * 10**6 else prior
    return np.tile(message, (len(graph.kind), 1)), np.tile(prior, (len(graph.starts) - 1, 1))


def iteration(
    model: int,
    graph: "Graph",
    likelihood: Floats,
    rates: Floats,
    prior: Floats,
    damping: float,
    scored: bool,
    state: tuple[Floats, Floats, Floats, Floats],
    held: Ints,
) -> tuple[float, float]:
    """Update every message, and return the mean change in the beliefs and the Bethe log-likelihood.

    The latter is computed only if `scored`. `state` is changed in place: the inbox, the beliefs, the mass
    (but for its column 0; it has no rows if it is not wanted) and, with RATES, the mass by pair of labels.
    `held` is empty, or gives each element's known label, and −1 where there is none.
    """
    if len(prior) == 2 and (model == AND or (model == SAME and not scored)) and not len(held):
        # Numba finds a plain tuple's type several times faster than a named one's.
        arrays = graph.starts, graph.reverse, graph.kind
        return _two_labels(model, arrays, likelihood, prior, damping, scored, *state[:3])
    return _iteration(model, graph, likelihood, rates, prior, damping, scored, *state, held)
