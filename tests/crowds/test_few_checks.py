"""Surveys in which few answers check another: the prior may do only what the cycles bear out."""

import numpy as np
import pandas as pd
import pytest
from project import INPUTS

import lesc as api
from benchmarks import sparse_surveys
from lesc import designs, oracle, scoring
from lesc.answers import Answers
from lesc.decoders import closure, clustering
from lesc.decoders.partitions import survey

BLIND_DESIGNS = {
    "random pairs, 2 clusters": lambda rng: (rng.integers(2, size=200), designs.random_regular(200, 3, rng)),
    "random pairs, 4 clusters": lambda rng: (rng.integers(4, size=200), designs.random_regular(200, 9, rng)),
    "anchors": lambda rng: (rng.integers(3, size=200), designs.anchored(200, 8)),
    "ring": lambda rng: (rng.integers(2, size=200), designs.ring(200, 16, rng)),
}


def f1(truth, answers, k=None):
    found = clustering.decode(Answers(len(truth), *answers.to_numpy().T), k)
    return scoring.pair_f1(truth, found.labels)


@pytest.mark.parametrize("design", [*sparse_surveys.CAREFUL_DESIGNS, *BLIND_DESIGNS])
@pytest.mark.parametrize("is_k_given", [False, True])
def test_one_contradictory_row_changes_little(design, is_k_given, rng):
    changes = []
    for _ in range(3):
        is_blind = design in BLIND_DESIGNS
        truth, pairs = BLIND_DESIGNS[design](rng) if is_blind else sparse_surveys.careful_pairs(design, rng)
        answers = sparse_surveys.answered(truth, pairs, 0, 1, rng)
        k = int(truth.max()) + 1 if is_k_given else None
        changes.append(abs(f1(truth, answers, k) - f1(truth, answers[:-1], k)))
    # On a chain, the contested pair may be all that holds the largest cluster together.
    assert np.mean(changes) < 0.06


def test_one_slip_among_leads_costs_only_its_pair():
    answers = pd.read_csv(INPUTS / "one-against-many.csv")
    clean, slipped = (api.decode(rows, "same", "auto") for rows in (answers[:-1], answers))
    assert clean.labels.label.value_counts()[:4].tolist() == [31, 9, 4, 2]
    uncontested = slipped.pairs.query("answers == 1")
    assert uncontested.together.tolist() == uncontested.yes.tolist()


@pytest.mark.parametrize("wrong", [0, 0.03])
def test_cycles_of_random_pairs_do_join_groups(wrong, rng):
    truth = rng.integers(2, size=400)
    answers = oracle.ask_same(truth, designs.random_regular(400, 3, rng), wrong, rng)
    assert scoring.pair_f1(truth, closure.decode(answers)) < 0.5
    assert scoring.pair_f1(truth, clustering.decode(answers).labels) > 0.9


@pytest.mark.parametrize("design", ["nearest", "tree"])
def test_the_short_way_for_large_surveys_follows_careful_answers_too(design, rng, monkeypatch):
    """Many copies make every cluster a small share of the whole, as that way asks."""
    truth, pairs = sparse_surveys.careful_pairs(design, rng)
    copies = np.arange(40)[:, None]
    pairs = [(ends + len(truth) * copies).ravel() for ends in pairs]
    truth = (truth + len(truth) * copies).ravel()
    answers = sparse_surveys.answered(truth, pairs, 0, 1, rng)
    monkeypatch.setattr(survey, "WORK", 10 * len(answers))
    plain = closure.decode(Answers(len(truth), *answers.to_numpy().T))
    assert f1(truth, answers) > scoring.pair_f1(truth, plain) - 0.03
