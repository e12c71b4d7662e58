"""The paper's survey, replayed from people's labels of single items.

A worker who labelled both items of a pair gives an answer about it. That presumes that they would judge a
pair item by item. It keeps who errs, on which items, and in which direction.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from lesc import designs
from lesc.answers import Answers
from lesc.bounds import algorithm2_error
from lesc.decoders import algorithm2, and_bp, and_crowd
from lesc.experiments.columns import ERROR, C, N
from lesc.experiments.crowds.public_names import CREDITS
from lesc.support.arrays import Bools, Ints
from lesc.support.declarations import declares, exact, key, noted
from lesc.support.intervals import estimate
from lesc.support.streams import stream
from lesc.support.tables import Rows

CASE = dict(set=key("its name"), label=key("the one that is asked about, against all the others"))


@dataclass(frozen=True)
class Case:
    """One label of one set. The matrices have a row for each item and a column for each worker."""

    name: str
    label: int
    truth: Bools
    has_seen: Bools
    says_yes: Bools

    def reordered(self, order: Ints) -> "Case":
        return replace(
            self, truth=self.truth[order], has_seen=self.has_seen[order], says_yes=self.says_yes[order]
        )

    def answers(self, pairs: designs.Pairs, query: str, rng: np.random.Generator) -> Answers:
        """Give each pair to a random worker who saw both, if there is one."""
        left, right = pairs
        saw_both = self.has_seen[left] & self.has_seen[right]
        worker = (rng.random(saw_both.shape) * saw_both).argmax(axis=1)
        first = self.says_yes[left, worker]
        second = self.says_yes[right, worker]
        value = first & second if query == "and" else first == second
        answers = Answers(len(self.truth), left, right, value.astype(int), worker)
        return answers.subset(np.flatnonzero(saw_both.any(axis=1)))

    def wrong_shares(self) -> dict[str, float]:
        """Return the shares of wrong answers that such a design has on average."""
        left, right = np.triu_indices(len(self.truth), 1)
        seen, yes = self.has_seen.astype(float), self.says_yes.astype(float)
        workers, both_yes, both_no = ((each @ each.T)[left, right] for each in (seen, yes, seen - yes))
        asked = workers > 0
        says_both = both_yes[asked] / workers[asked]
        says_same = says_both + both_no[asked] / workers[asked]
        first, second = self.truth[left[asked]], self.truth[right[asked]]
        return dict(
            wrong_and=float(np.mean(abs(says_both - (first & second)))),
            wrong_same=float(np.mean(abs(says_same - (first == second)))),
            wrong_always_no=float(np.mean(first & second)),
            misses=float(1 - says_both[first & second].mean()),
            false_yeses=float(says_both[~(first & second)].mean()),
        )


def cases(tables: Sequence[pd.DataFrame], names: Sequence[str]) -> Iterator[Case]:
    """Yield every label of every set. Each set has two tables: the workers' labels and the true ones."""
    for name, given, true in zip(names, tables[::2], tables[1::2], strict=True):
        labels = given.pivot_table("label", "item", "worker", aggfunc="first")
        truth = true.set_index("item")["label"][labels.index].to_numpy()
        for label in np.unique(truth).tolist():
            yield Case(name, label, truth == label, labels.notna().to_numpy(), (labels == label).to_numpy())


@declares(
    "public_crowds/replay_noise",
    **CASE,
    p=exact("the share of the items that have it"),
    wrong_and=exact("the share of wrong AND answers"),
    wrong_same=exact("the share of wrong same-cluster answers"),
    wrong_always_no=exact("the share of AND answers that would be wrong if all were no"),
    misses=exact("the share of the true yeses that AND answers miss"),
    false_yeses=exact("the share of the other pairs that get a yes"),
    credit=noted("who collected the crowd's answers"),
)
def noise(*tables: pd.DataFrame, names: list[str]) -> Rows:
    return [
        dict(set=case.name, label=case.label, p=case.truth.mean())
        | case.wrong_shares()
        | dict(credit=CREDITS[case.name])
        for case in cases(tables, names)
    ]


def _trial(case: Case, answers: Answers, prior: list[float], q: float) -> Rows:
    ours = and_crowd.decode(answers, 2)
    learnt = and_bp.decode(answers, 2)
    labels = dict(
        bp=ours.labelling.labels,
        algorithm2=algorithm2.decode(answers, learnt.prior.tolist(), learnt.noise),
        algorithm2_told=algorithm2.decode(answers, prior, q),
    )
    rows = [
        dict(method=name, queries=len(answers), error=np.mean(found != case.truth))
        for name, found in labels.items()
    ]
    rows[0] |= dict(mean_confidence=ours.labelling.confidence.mean(), warned=float(ours.is_doubted))
    return rows


@declares(
    "public_crowds/replay",
    **CASE,
    degree=C,
    method=key("`--method`; `algorithm2_told` is given the true prior and the measured noise"),
    n=N,
    queries=noted("the mean number of pairs that some worker saw"),
    **ERROR,
    mean_confidence=noted("of all items"),
    warned=noted("the share of trials in which `lesc decode` would warn"),
    theory=exact("Algorithm 2's exact error, if that noise were independent and alike for yes and no"),
    no_questions=exact("the error of giving every item the commoner label"),
)
def errors(*tables: pd.DataFrame, names: list[str], degrees: list[int], trials: int, seed: int) -> Rows:
    rows = []
    for case in cases(tables, names):
        n = len(case.truth)
        prior = [1 - case.truth.mean(), case.truth.mean()]
        q = case.wrong_shares()["wrong_and"]
        for degree in degrees:
            rng = stream(seed, f"replay_{case.name}", label=case.label, degree=degree)
            asked = (case.answers(designs.random_regular(n, degree, rng), "and", rng) for _ in range(trials))
            runs = pd.DataFrame(row for answers in asked for row in _trial(case, answers, prior, q))
            for method, own in runs.groupby("method", sort=False):
                rows.append(
                    dict(set=case.name, label=case.label, degree=degree, method=method, n=n)
                    | estimate(own["error"], n)._asdict()
                    | own[["queries", "mean_confidence", "warned"]].mean().to_dict()
                    | dict(theory=algorithm2_error.error(prior, q, degree), no_questions=min(prior))
                )
    return rows
