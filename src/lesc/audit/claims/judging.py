"""All claims, judged."""

from collections.abc import Mapping

import pandas as pd

from lesc.audit.claims import crowds
from lesc.audit.claims.approximate_recovery import open_problems
from lesc.audit.claims.approximate_recovery import theorems as distortion
from lesc.audit.claims.exact_recovery import converses, groups, ldpc, side_claims
from lesc.audit.claims.noisy_queries import algorithm2, comparisons, scaling
from lesc.audit.claims.typography import typeset
from lesc.audit.claims.verdicts import FALSE_AS_STATED, Claim
from lesc.support.declarations import declares, key, noted
from lesc.support.tables import Rows

MODULES = (
    groups,
    ldpc,
    converses,
    side_claims,
    distortion,
    open_problems,
    algorithm2,
    scaling,
    comparisons,
    crowds,
)
CLAIMS = {
    value.id: value for module in MODULES for value in vars(module).values() if isinstance(value, Claim)
}


def judge(tables: Mapping[str, pd.DataFrame]) -> Rows:
    rows = []
    for claim in CLAIMS.values():
        finding = claim.check(*(tables[name] for name in claim.tables))
        part = claim.check.__module__.removeprefix("lesc.audit.claims.").partition(".")[0]
        repair = claim.repair if finding.verdict in FALSE_AS_STATED else ""
        row = dict(id=claim.id, where=claim.where, claim=claim.claim)
        row |= dict(verdict=finding.verdict, evidence=typeset(finding.evidence))
        row |= dict(tables=" ".join(claim.tables), basis=claim.basis, weight=claim.weight)
        rows.append(row | dict(part=part, figures=claim.figures, origin=claim.origin, repair=repair))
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
    origin=noted("paper if the paper states it; ours if we worded it, or it rests on our repair"),
    repair=noted("what would make it true, if it does not hold and we know of something"),
)
def table(*inputs: pd.DataFrame, names: list[str]) -> Rows:
    """The first inputs are the tables `names`; any others come from studies of the paper's own survey."""
    named = dict(zip(names, inputs, strict=False))
    for name, column in (("paper_survey", "wrong_answers"), ("paper_survey_errors", "threshold")):
        studies = [study for study in inputs[len(names) :] if column in study]
        named[name] = pd.concat(studies) if studies else pd.DataFrame()
    return judge(named)
