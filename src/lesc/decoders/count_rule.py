"""The survey's rule for yes/no AND answers, which at T = 0 is the decoder of Theorem 8."""

from lesc.answers import Answers
from lesc.support.arrays import Ints


def decode(answers: Answers, more_than: int) -> Ints:
    r"""Give label 1 to the elements with more than T = `more_than` yes answers.

    Result: The count rule | | the decoder of Theorem 8 and of the survey
    As printed: Give label 1 to an item with more than T yeses to its AND queries. Theorem 8's scheme has T =
        0.
    As evaluated:
        - In Figure 2, the pairs are drawn independently at random, the answers have no noise, and T = 0.
        - In Figure 5, the design is the survey's: 100 + 100 films, and the ring with d = 10. Exactly 105 of
          the 1,000 answers are flipped, and fewer queries are sub-rings.
          [The other reading](findings.md#the-survey) of T is "at least T".
    Curves:
        fig02 | AND: simulated | simulations/and_scheme: rate error ci_low ci_high m
        fig05 | T = {threshold} | simulations/survey: queries error ci_low ci_high degree
    Tests: noisy_queries/test_paper_algorithms.py::test_simulated_theorem8_has_the_schemes_distortion
        noisy_queries/test_paper_algorithms.py::test_the_survey_follows_the_theory_for_each_threshold
    Claims: thm8-matches-simulation survey-threshold

    >>> import numpy as np
    >>> answers = Answers(3, *np.array([[0, 1], [1, 2], [1, 0]]))
    >>> decode(answers, more_than=0).tolist()
    [1, 1, 0]
    """
    return (answers.counts(2)[:, 1] > more_than).astype(int)
