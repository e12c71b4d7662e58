"""All claims, judged."""

from collections.abc import Mapping

import pandas as pd

from lesc.audit.claims import crowds
from lesc.audit.claims.approximate_recovery import open_problems
from lesc.audit.claims.approximate_recovery import theorems as distortion
from lesc.audit.claims.exact_recovery import converses, groups, ldpc
from lesc.audit.claims.noisy_queries import algorithm2, comparisons, scaling
from lesc.audit.claims.verdicts import Claim
from lesc.support.declarations import declares, key, noted
from lesc.support.tables import Rows

MODULES = (groups, ldpc, converses, distortion, open_problems, algorithm2, scaling, comparisons, crowds)
CLAIMS = {
    value.id: value for module in MODULES for value in vars(module).values() if isinstance(value, Claim)
}


def judge(tables: Mapping[str, pd.DataFrame]) -> Rows:
    rows = []
    for claim in CLAIMS.values():
        finding = claim.check(*(tables[name] for name in claim.tables))
        part = claim.check.__module__.removeprefix("lesc.audit.claims.").partition(".")[0]
        row = dict(id=claim.id, where=claim.where, claim=claim.claim, **finding._asdict())
        row |= dict(tables=" ".join(claim.tables), basis=claim.basis, weight=claim.weight)
        rows.append(row | dict(part=part, figures=claim.figures))
    return rows


@declares(
    "claims",
    id=key("a lasting name"),
    where=noted("its place in the paper"),
    claim=noted("what is said"),
    verdict=noted("holds, partly, fails, vacuous or not_testable"),
    evidence=noted("the deciding numbers"),
    tables=noted("all that the verdict was computed from"),
    basis=noted("proof, exact or simulation"),
    weight=noted("settles, main, theorem or detail"),
    part=noted("of the paper"),
    figures=noted("the rules that draw it"),
)
def table(*inputs: pd.DataFrame, names: list[str]) -> Rows:
    """The first inputs are the tables `names`; any others summarise studies of the paper's own survey."""
    surveys = inputs[len(names) :]
    named = dict(zip(names, inputs, strict=False))
    return judge(named | {"paper_survey": pd.concat(surveys) if surveys else pd.DataFrame()})
