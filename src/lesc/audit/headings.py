"""What the report and the docs call the columns and values that they print. The files keep their own."""

import re

HEADINGS = {
    "achievable": "distortion",
    "algorithm2_any_degree": "d for Algorithm 2, odd ones too",
    "algorithm2_degree": "d for Algorithm 2",
    "algorithm2_error": "exact error",
    "and_beats_anchors_at_degrees": "d at which AND beats anchors",
    "and_floor": "floor for AND queries",
    "and_wins_at_degrees": "d at which AND beats random pairs",
    "anchors_win_at_degrees": "d at which anchors win",
    "any_query": "floor for any queries",
    "bp_degree": "d for BP",
    "c": "queries an item is in, c",
    "ci_high": "95% interval, to",
    "ci_low": "95% interval, from",
    "conjectured": "distortion",
    "coverage": "1/Δ",
    "degree": "d",
    "entropy": "H(p)",
    "floor_degree": "floor under d",
    "gallager": "Gallager's bound",
    "least_lead_in_standard_errors": "least lead, in standard errors",
    "limit": "only a limit",
    "locality": "Δ",
    "m": "queries, m",
    "over_any_query": "times the floor for any queries",
    "over_best_bound": "times the best floor",
    "p_max": "largest p",
    "p_max_empty_range": "largest p",
    "percent_of_pairs": "% of all pairs",
    "rate": "queries per item",
    "rate_distortion": "distortion",
    "ratio": "BP's d over Algorithm 2's",
    "reached": "target reached",
    "recovered": "trials with no wrong label",
    "same_detectable_from_degree": "d from which same-cluster answers tell",
    "same_wins_at_degrees": "d at which random pairs win",
    "simulated_known": "simulated error, parameters known",
    "simulated_learnt": "simulated error, parameters learnt",
    "score_high": "95% interval, to",
    "score_low": "95% interval, from",
    "size": "size of S, or d",
    "surely_better": "points won",
    "surely_worse": "points lost",
    "theory": "exact error",
    "wrong_always_no": "wrong, if always no",
    "wrong_and": "wrong AND answers",
    "wrong_same": "wrong same-cluster answers",
    "xor_floor": "floor for XOR queries",
}
VALUES = {"True": "yes", "False": "no", "and": "AND", "same": "same-cluster", "bp": "belief propagation"}


def _in_words(name: str) -> str:
    """Return a name of our code as words.

    >>> _in_words("theorem6"), _in_words("at_most"), _in_words("bp_degree")
    ('Theorem 6', 'at most', 'BP degree')
    """
    words = re.sub(r"\bbp\b", "BP", name.replace("_", " "))
    return re.sub(
        r"\b(theorem|algorithm|conjecture|lemma)(\d+)", lambda it: f"{it[1].title()} {it[2]}", words
    )


def of(column: str) -> str:
    return HEADINGS.get(column) or _in_words(column)


def of_value(cell: str) -> str:
    is_a_name = re.fullmatch(r"[a-z]\w*", cell)
    return VALUES.get(cell) or (_in_words(cell) if is_a_name else cell)
