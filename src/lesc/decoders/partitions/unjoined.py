"""Items that a model put into a cluster, though nobody joined them to it.

A model can explain items that are like nothing as one loose cluster. Under `auto` they should be alone.
"""

import numpy as np

from lesc.decoders.partitions.survey import Survey
from lesc.decoders.shared.labelling import renumbered
from lesc.support.arrays import Bools, Floats, Ints, tally

ENOUGH_ANSWERS = 5  # With fewer, a true member may lack a "same" by chance.
LEAST_LOOSE = (
    4  # A crowd that misses most duplicates still finds pairs and triples with a minority of "same".
)


def set_apart(survey: Survey, labels: Ints) -> Ints:
    """Return the labels with each such item alone. They are the same array if there is none.

    An item is joined if most answers say "same" for one of its pairs within its cluster. Where sorters split
    so finely that no pair gets every answer, it takes half the highest share.

    An item that is not joined leaves if most of its cluster is not, if nobody called it the same as
    anything, or if it is more like an item elsewhere. Any other stays, since elimination can place it.
    """
    evidence = survey.evidence
    kind = survey.graph.kind
    answers = np.bincount(evidence.kind, minlength=len(evidence.pairs))
    share = (tally(evidence.kind, evidence.value, len(answers)) / np.maximum(answers, 1)).astype(np.float32)[
        kind
    ]

    def highest_share(half_edges: Bools) -> Floats:
        highest = np.zeros(survey.n, np.float32)
        np.maximum.at(highest, survey.owner[half_edges], share[half_edges])
        return highest

    inside = survey.inside(labels)
    own = highest_share(inside)
    is_joined = own > share.max() / 2
    size = np.bincount(labels)[labels]
    is_loose = (2 * tally(labels, is_joined)[labels] < size) & ((size >= LEAST_LOOSE) | (own == 0))
    was_asked = tally(survey.owner[inside], answers[kind[inside]], survey.n) >= ENOUGH_ANSWERS
    is_like_nothing = was_asked & (own == 0) & (highest_share(~inside) == 0)
    is_misplaced = was_asked & (highest_share(~inside & (answers >= ENOUGH_ANSWERS)[kind]) > own)
    leaves = ~is_joined & (is_loose | is_like_nothing | is_misplaced) & (size > 1) & ~survey.held
    if not leaves.any():
        return labels
    return renumbered(np.where(leaves, labels.max() + 1 + np.arange(survey.n), labels))
