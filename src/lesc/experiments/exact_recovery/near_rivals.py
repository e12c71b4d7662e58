"""The step that justifies Theorem 3's β, against exact counts."""

import math

import numpy as np
import pandas as pd

from lesc.bounds import near_rivals
from lesc.bounds.parity import smallest_distance
from lesc.experiments.columns import LOCALITY, C
from lesc.support.declarations import declares, exact, key, noted
from lesc.support.tables import Rows

FARTHEST = 6  # n is chosen so that βn is this, since exact counts grow slow with the distance.
LARGEST_C = 9


@declares(
    "audit/near_rivals",
    locality=LOCALITY,
    c=C,
    weight=key("the labels in which a rival differs"),
    p=exact("the largest that Theorem 3 admits"),
    n=noted("the elements"),
    expected=exact("the union bound's term for such rivals, counted exactly"),
    bound=exact("our bound on it"),
)
def table(ldpc: pd.DataFrame) -> Rows:
    rows = []
    for dot in ldpc[(ldpc["reading"] == "printed") & (ldpc["c"] <= LARGEST_C)].itertuples():
        beta = float(smallest_distance(np.array(dot.p_max), dot.c, dot.locality))
        n = math.ceil(FARTHEST / beta / dot.locality) * dot.locality
        for weight in range(1, FARTHEST + 1):
            row = dict(locality=dot.locality, c=dot.c, weight=weight, p=dot.p_max, n=n)
            row["expected"] = near_rivals.expected(n, dot.c, dot.locality, dot.p_max, weight)
            row["bound"] = near_rivals.bound(n, dot.c, beta, weight)
            rows.append(row)
    return rows
