"""One iteration of belief propagation over the elements, for either kind of query.

`inbox[e]` is what the neighbour across half-edge e believes, leaving that edge out. A pair has a true
answer z, and `likelihood[kind, z]` is the chance of what was said about it. An iteration also adds up what
EM needs: `mass[kind, z]`, the expected number of half-edges of that kind with that true answer.
"""

from typing import TYPE_CHECKING

import numpy as np

from lesc.support.arrays import Floats
from lesc.support.compiled import kernel, prefetch

if TYPE_CHECKING:
    from lesc.decoders.shared.evidence import Graph

# Factors lie in [1e-9, 1], so a product of this many cannot underflow.
FACTORS_PER_LOG = 30
LOOK_AHEAD = 32

# What an edge tells an element about its label a, given the neighbour's belief m.
AND = 0  # The true answer is a if the neighbour has a too, and otherwise 0.
SAME = 1  # It is 1 if the neighbour has a too.
RATES = 2  # It is 1 with probability Σ_b rates[a, b]·m[b].


@kernel(inline="always", error_model="numpy")
def _iteration(
    model: int,
    k: int,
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
) -> tuple[float, float]:
    starts, _, reverse, kinds = graph
    widest = 0
    for u in range(len(beliefs)):
        widest = max(widest, starts[u + 1] - starts[u])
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
            for a in range(k):
                chance = inbox[edge, a]
                if model == RATES:
                    chance = 0.0
                    for b in range(k):
                        chance += rates[a, b] * inbox[edge, b]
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
                elif a:
                    mass[kind, a] += cavity[a] * hits[j, a]
            if model != AND:
                mass[kind, 1] += hit
            if model == RATES:
                for a in range(k):
                    no, yes = cavity[a] * likelihood[kind, 0], cavity[a] * likelihood[kind, 1]
                    for b in range(k):
                        block_mass[0, a, b] += no * inbox[edge, b]
                        block_mass[1, a, b] += yes * inbox[edge, b]
            scale = (1 - damping) / total
            for a in range(k):
                inbox[back, a] = cavity[a] * scale + (damping * inbox[back, a] if damping else 0.0)
            if scored:
                score += np.log(total) / 2
    return change / (2 * max(len(beliefs), 1)), score


@kernel(error_model="numpy")
def iteration(
    model: int,
    graph: "Graph",
    likelihood: Floats,
    rates: Floats,
    prior: Floats,
    damping: float,
    scored: bool,
    state: tuple[Floats, Floats, Floats, Floats],
) -> tuple[float, float]:
    """Update `state`: inbox, beliefs, mass (but for its column 0) and, with RATES, block mass.

    Returns the mean change in the beliefs and, if `scored`, the Bethe estimate of the log-likelihood.
    """
    k, (inbox, beliefs, mass, block) = len(prior), state
    # With constants for the commonest cases, the compiler unrolls the loops over labels.
    if k == 2 and model == AND:
        return _iteration(
            AND, 2, graph, likelihood, rates, prior, damping, False, inbox, beliefs, mass, block
        )
    if k == 2 and model == SAME:
        return _iteration(
            SAME, 2, graph, likelihood, rates, prior, damping, scored, inbox, beliefs, mass, block
        )
    return _iteration(model, k, graph, likelihood, rates, prior, damping, scored, inbox, beliefs, mass, block)
