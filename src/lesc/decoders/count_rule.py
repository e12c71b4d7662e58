"""Labels from the count of an item's yeses to AND queries: Theorem 8's decoder, and the survey's."""

from lesc.answers import Answers
from lesc.support.arrays import Ints


def decode(answers: Answers, more_than: int) -> Ints:
    r"""Give label 1 to the elements with more than T = `more_than` yes answers.

    Result: The count rule | | the decoder of the survey
    As printed: Give label 1 to an item with more than T yeses to its AND queries.
    As evaluated: Figure 5 simulates the survey's stated design: 100 + 100 films, and the ring with d = 10.
        Exactly 105 of the 1,000 answers are flipped, and fewer queries are sub-rings.
        [The other reading](findings.md#the-survey) of T is "at least T".
    Curves:
        fig05 | T = {threshold} | simulations/survey: queries error ci_low ci_high degree
    Tests: noisy_queries/test_paper_algorithms.py::test_the_survey_follows_the_theory_for_each_threshold
    Claims: survey-threshold

    >>> import numpy as np
    >>> answers = Answers(3, *np.array([[0, 1], [1, 2], [1, 1]]))
    >>> decode(answers, more_than=1).tolist()
    [0, 1, 0]
    """
    return (answers.counts(2)[:, 1] > more_than).astype(int)


def any_yes(answers: Answers) -> Ints:
    r"""Give label 1 to the elements that are in a yes.

    Result: Any yes | | the decoder of Theorem 8
    As printed: Ask m AND queries about random pairs, and give label 1 to the items that are in a yes.
    As evaluated: The pairs are drawn independently of each other, and the answers have no noise.
    Curves:
        fig02 | AND: simulated | simulations/and_scheme: rate error ci_low ci_high m
    Tests: noisy_queries/test_paper_algorithms.py::test_simulated_theorem8_has_the_schemes_distortion
    Claims: thm8-matches-simulation

    >>> import numpy as np
    >>> any_yes(Answers(3, *np.array([[0, 1], [1, 2], [1, 0]]))).tolist()
    [1, 1, 0]
    """
    return decode(answers, more_than=0)
