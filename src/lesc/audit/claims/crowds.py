"""Claims about the answers of the paper's own crowd."""

import pandas as pd

from lesc.audit.claims.verdicts import Finding, claim, graded, untestable

PAPER_WRONG_ANSWERS = {"and": 105, "same": 234}
SMALL_GAP = 0.02  # In the share of wrong labels, on a figure that runs to 0.5.


@claim(
    "survey-error-counts",
    "Section IV",
    "Of 1,000 answers each, 105 AND answers and 234 same-cluster answers were wrong.",
    "paper_survey",
    basis="exact",
    form="experiment",
    figures="fig05",
)
def survey_error_counts(summaries: pd.DataFrame) -> Finding:
    if summaries.empty:
        return untestable("The authors' answers were never published, and no study is marked paper_survey.")
    rows = list(summaries.itertuples())
    verdict = graded(
        (row.answers, row.wrong_answers) == (1000, PAPER_WRONG_ANSWERS[row.query]) for row in rows
    )
    complete = {row.query for row in rows} == set(PAPER_WRONG_ANSWERS)
    return Finding(
        "partly" if verdict == "holds" and not complete else verdict,
        " ".join(f"{row.wrong_answers} of {row.answers} '{row.query}' answers are wrong." for row in rows),
    )


@claim(
    "survey-gap",
    "Figure 5",
    "On the survey's answers, the error at T = 2 is close to the theory.",
    "paper_survey_errors",
    basis="exact",
    form="experiment",
    figures="fig05",
)
def survey_gap(errors: pd.DataFrame) -> Finding:
    if errors.empty or 2 not in set(errors["threshold"]):
        return untestable(
            "It needs the authors' answers, at T = 2. Simulated ones would agree by construction."
        )
    rows = errors[errors["threshold"] == 2]
    close = rows["theory"].between(rows["ci_low"] - SMALL_GAP, rows["ci_high"] + SMALL_GAP)
    return Finding(
        graded(close),
        f"The exact error at T = 2 is within {SMALL_GAP} of the measured 95% interval at {close.sum()} of "
        f"{len(rows)} degrees. The largest gap is {(rows['error'] - rows['theory']).abs().max():.3f}.",
    )
