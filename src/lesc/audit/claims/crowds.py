"""Claims about the answers of the paper's own crowd."""

import pandas as pd

from lesc.audit.claims.verdicts import Finding, claim, graded, untestable

PAPER_WRONG_ANSWERS = {"and": 105, "same": 234}


@claim(
    "survey-error-counts",
    "Section IV",
    "Of 1,000 answers each, 105 AND answers and 234 same-cluster answers were wrong.",
    "paper_survey",
    basis="exact",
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
