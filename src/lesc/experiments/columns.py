"""Columns that many tables have."""

from collections.abc import Iterable

from lesc.support.declarations import exact, key, noted, simulated

N = key("the number of elements")
M = key("the number of queries")
P = key("the share of label 1")
PRIOR = key("the shares of all labels")
Q = key("the chance of a wrong answer")
LOCALITY = key("Δ, the elements in a query")
C = key("the queries that an element is in")
READING = key("the named reading of the formula")
AT_RATE = key("m/n, the queries per element")
RATE = exact("m/n, the queries per element")
TRIALS = noted("the independent runs")
INTERVAL = dict(ci_low=noted("the lower end of the 95% interval"), ci_high=noted("its upper end"))
ERROR = dict(trials=TRIALS, error=simulated("the mean share of wrong labels"), **INTERVAL)
# The same, in a table whose column `theory` holds the exact value.
ERROR_OF_THEORY = ERROR | dict(error=simulated("the mean share of wrong labels", estimates="theory"))
SWEEP = dict(
    n=N,
    prior=PRIOR,
    q=Q,
    size=key("the size of S for Algorithm 1; otherwise the mean number of queries that an element is in"),
    queries=exact("the number of queries"),
    percent_of_pairs=noted("the queries, as a percentage of all pairs"),
    **ERROR,
)
UNCONVERGED = noted("the trials in which belief propagation did not converge")
PARAMETERS = key("whether the decoder was told the prior and the noise (known) or not (learnt)")
SEARCH = key("how far the search for blocks went")


def prior_text(prior: Iterable[float]) -> str:
    return " ".join(f"{share:.6g}" for share in prior)
