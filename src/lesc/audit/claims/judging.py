"""All claims, judged."""

from collections.abc import Mapping

import pandas as pd

from lesc.audit.claims import approximate_recovery, comparisons, exact_recovery, noisy_queries
from lesc.audit.claims.verdicts import Claim
from lesc.support.declarations import declares, key, noted
from lesc.support.tables import Rows

CLAIMS = {
    value.id: value
    for module in (exact_recovery, approximate_recovery, noisy_queries, comparisons)
    for value in vars(module).values()
    if isinstance(value, Claim)
}


def judge(tables: Mapping[str, pd.DataFrame]) -> Rows:
    return [
        dict(id=claim.id, where=claim.where, claim=claim.claim)
        | claim.check(*(tables[name] for name in claim.tables))._asdict()
        | dict(tables=" ".join(claim.tables))
        for claim in CLAIMS.values()
    ]


@declares(
    "claims",
    id=key("a lasting name"),
    where=noted("its place in the paper"),
    claim=noted("what is said there"),
    verdict=noted("holds, partly, fails, vacuous or not_testable"),
    evidence=noted("the deciding numbers"),
    tables=noted("all that the verdict was computed from"),
)
def table(*inputs: pd.DataFrame, names: list[str]) -> Rows:
    """The first inputs are the tables `names`; any others summarise studies of the paper's own survey."""
    surveys = inputs[len(names) :]
    named = dict(zip(names, inputs, strict=False))
    return judge(named | {"paper_survey": pd.concat(surveys) if surveys else pd.DataFrame()})
