"""Printed statements, evaluated literally."""

import itertools
import math

from lesc.bounds import binomial, converses, groups, ldpc, silent_columns
from lesc.bounds.information import entropy
from lesc.experiments.columns import LOCALITY, RATE, C, N, P
from lesc.experiments.grids import steps
from lesc.support.declarations import declares, exact, key
from lesc.support.tables import Rows


@declares(
    "audit/lemma1",
    n=N,
    p=P,
    probability=exact("that more than n/2 labels are 1"),
    bound_bits=exact("the lemma's bound, with D in bits"),
    bound_nats=exact("with D in nats"),
)
def lemma1(priors: list[float], sizes: list[int]) -> Rows:
    return [
        dict(n=n, p=p, probability=float(binomial.at_least(n // 2 + 1, n, p)))
        | dict(
            bound_bits=groups.lemma1_bound(n, p, bits=True), bound_nats=groups.lemma1_bound(n, p, bits=False)
        )
        for p in priors
        for n in sizes
    ]


@declares(
    "audit/theorem3_error_rate",
    locality=LOCALITY,
    c=C,
    n=N,
    p=exact("half the largest p admitted"),
    error_floor=exact("a floor under any decoder's failure"),
    printed_bound=exact("the theorem's bound on it"),
)
def theorem3_error_rate(c: list[int], locality: int, sizes: list[int]) -> Rows:
    """At half the largest p that the theorem admits, so that its condition holds."""
    rows = []
    for degree in c:
        p = round(ldpc.largest_prior(degree, locality) / 2, 6)
        for n in sorted({size + -size % locality for size in sizes}):  # Δ must divide nc.
            floor = silent_columns.error_floor(n, degree, locality, p)
            printed = silent_columns.printed_error(n, degree, locality, p)
            rows.append(dict(locality=locality, c=degree, n=n, p=p, error_floor=floor, printed_bound=printed))
    return rows


@declares(
    "audit/theorem5_all_rho",
    locality=LOCALITY,
    p=P,
    rho=key("ρ"),
    argument=exact("of H, in the denominator"),
    rate=RATE,
)
def theorem5_over_all_rho(p: float, locality: int, rho_step: float) -> Rows:
    """Each ρ at which the printed expression is defined. The n − 1 queries of one star always suffice."""
    rows = []
    for rho in steps(rho_step, 1)[1:-1].tolist():
        argument = (1 - rho) * 2 * p * (1 - p) * locality / rho
        if entropy(argument) > 0:
            rate = float(converses.any_query_term(p, locality, rho))
            rows.append(dict(locality=locality, p=p, rho=rho, argument=argument, rate=rate))
    return rows


@declares(
    "audit/theorem3_step",
    locality=LOCALITY,
    c=C,
    left=exact("(1 + 2/x)^(3cx) at x = 2"),
    right=exact("the proof's bound on it, e^(3c/2)"),
    p_max=exact("the exact-spectrum reading on [β, 2p]"),
    p_max_without_beta=exact("the same on (0, 2p]"),
)
def theorem3_step(locality: int) -> Rows:
    """The step of the proof that gives β, at the first x that it is used for."""
    x = 2
    return [
        dict(locality=locality, c=c, left=(1 + 2 / x) ** (3 * c * x), right=math.exp(3 * c / 2))
        | dict(p_max=ldpc.largest_prior(c, locality, "exact_spectrum"))
        | dict(p_max_without_beta=ldpc.largest_prior(c, locality, "exact_spectrum", from_zero=True))
        for c in range(3, min(locality, 10))
    ]


@declares(
    "audit/lemma4",
    n=N,
    locality=LOCALITY,
    c=C,
    t=key("the labels that differ"),
    probability=exact("that no answer does"),
    first_bound=exact("the lemma's, for small t"),
    second_bound=exact("its other"),
)
def lemma4(n: int, locality: int, c: list[int]) -> Rows:
    rows = []
    n += -n % locality  # Δ must divide nc.
    for degree, t in itertools.product(c, range(1, n + 1)):
        chance = float(silent_columns.all_even(n, degree, locality, t * degree))
        first, second = (0.0, 0.0) if t * degree % 2 else silent_columns.lemma4_bounds(n, degree, locality, t)
        rows.append(
            dict(
                n=n,
                locality=locality,
                c=degree,
                t=t,
                probability=chance,
                first_bound=first,
                second_bound=second,
            )
        )
    return rows
