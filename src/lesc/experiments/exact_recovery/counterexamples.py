"""Three printed statements, evaluated literally."""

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
