import numpy as np
import pandas as pd
import pytest

import lesc as api
from lesc.decoders.shared import posterior

GENRES = np.array(["drama", "action", "comedy"])


def survey(query, rng, k=2, q=0.05, names=None, n=120, **design):
    """Answers and truth, also saved as answers.csv and truth.csv."""
    labels = np.arange(n) % k
    sheet = api.design(range(n), query, **(design or {"degree": 14 * (k - 1)}))
    left, right = labels[sheet.left], labels[sheet.right]
    values = k if query == "and" else 2
    true = (left == right) * (left if query == "and" else 1)
    said = (true + (rng.random(len(sheet)) < q) * rng.integers(1, values, len(sheet))) % values
    answers = sheet.assign(answer=said if names is None else np.where(said, names[said], "none"))
    truth = pd.DataFrame({"item": range(n), "label": labels if names is None else names[labels]})
    answers.to_csv("answers.csv", index=False)
    truth.to_csv("truth.csv", index=False)
    return answers, truth


@pytest.mark.parametrize(
    ("query", "method", "design"),
    [
        ("and", "bp", {}),
        ("and", "algorithm2", {"degree": 80}),
        ("same", "bp", {}),
        ("same", "spectral", {}),
        ("same", "algorithm1", {"anchors": 60}),
    ],
)
def test_each_method_from_the_command_and_from_python(lesc, rng, query, method, design):
    answers, truth = survey(query, rng, k=3, q=0.02, **design)
    done = lesc(
        "decode", "answers.csv", "--query", query, "--clusters", 3, "--method", method, "--truth", "truth.csv"
    )
    found = api.decode(answers, query, 3, method=method, truth=truth)
    assert found.accuracy > 0.95
    assert f"Accuracy: {found.accuracy:.3f}" in done.err
    assert found.noise == pytest.approx(0.02, abs=0.015)
    assert found.labels.confidence.mean() == pytest.approx(found.accuracy, abs=0.04)
    assert sorted(found.labels.item) == list(range(120))
    assert found.labels.astype(str).to_dict("records") == done.rows


def test_algorithm1_says_when_its_design_is_missing(lesc, rng):
    survey("same", rng)
    assert (
        "lack Algorithm 1's design"
        in lesc("decode", "answers.csv", "--query", "same", "--method", "algorithm1", code=2).err
    )


def test_and_labels_are_not_matched_to_the_truth_but_compared(lesc, rng):
    answers, truth = survey("and", rng)
    assert api.decode(answers, "and", truth=truth.assign(label=1 - truth.label)).accuracy < 0.05
    assert api.decode(answers, "and", truth=truth.assign(label=GENRES[truth.label])).accuracy > 0.95


def test_labels_by_name(lesc, rng):
    answers, truth = survey("and", rng, k=3, names=GENRES)
    answers.loc[5::2, "answer"] = answers.answer.str.upper()
    inferred = api.decode(answers, "and", truth=truth)
    assert {str(label).lower() for label in inferred.prior} == {"0", "action", "comedy"}
    listed = api.decode(answers, "and", labels=["drama", "comedy", "action"], truth=truth)
    assert (
        (listed.labels.label == GENRES[listed.labels.item % 3]).mean()
        == listed.accuracy
        == inferred.accuracy
        > 0.95
    )


def test_when_every_cluster_has_a_name_no_item_gets_label_0(rng):
    sheet = api.design(range(90), "and", 12)
    left, right = GENRES[sheet.left % 3], GENRES[sheet.right % 3]
    found = api.decode(sheet.assign(answer=np.where(left == right, left, "0")), "and", 3)
    assert (found.labels.label == GENRES[found.labels.item % 3]).mean() > 0.97
    assert found.prior == pytest.approx(dict.fromkeys(GENRES, 1 / 3), abs=0.03)


@pytest.mark.parametrize(
    ("names", "slip", "clusters"),
    [
        (None, "maybe", None),
        (None, "7", None),
        (None, "2", 2),
        (np.array(["", "yes"]), "2", None),
        (GENRES, "acton", 3),
        (GENRES, "yes", None),
    ],
)
def test_a_slip_among_and_answers_is_refused(lesc, rng, names, slip, clusters):
    answers = survey("and", rng, k=2 if names is None else len(names), names=names)[0].astype(str)
    answers.loc[40, "answer"] = slip
    with pytest.raises(api.InputError, match=f"answers, row 40: (unknown|doubtful) answer '{slip}'"):
        api.decode(answers, "and", clusters)


def test_a_slip_that_could_be_a_label_is_warned_of(lesc, rng):
    answers, _ = survey("and", rng, k=3, names=GENRES)
    answers.loc[40, "answer"] = "western"
    assert "'western' occurs 1 times" in api.decode(answers, "and").warnings[0]


def test_unanswered_rows_are_counted_and_change_no_label(lesc, rng):
    answers, _ = survey("and", rng)
    waiting = pd.DataFrame({"left": [0, 5], "right": [1, 999], "answer": None})
    whole, found = api.decode(answers, "and"), api.decode(pd.concat([waiting, answers]), "and")
    assert found.unanswered == 2
    pd.testing.assert_frame_equal(found.labels[:-1], whole.labels)
    assert found.labels.iloc[-1][["item", "confidence"]].tolist() == pytest.approx(
        [999, max(found.prior.values())], abs=1e-4
    )


def test_a_repeated_pair_is_further_evidence():
    def confidence(times):
        answers = pd.DataFrame(
            [["a", "b", "yes"], ["b", "a", "yes"]][:times], columns=["left", "right", "answer"]
        )
        return api.decode(answers, "and", prior=[0.5, 0.5], noise=0.2).labels.confidence[0]

    assert (confidence(1), confidence(2)) == pytest.approx((1 / 1.4, 0.68 / 0.76), abs=1e-4)


def test_separate_parts_are_warned_of_for_same_cluster_answers_only(lesc, rng):
    answers, _ = survey("same", rng)
    answers = pd.concat([answers, pd.DataFrame({"left": [-1, -2, -3], "right": [-2, -3, -1], "answer": 1})])
    found = api.decode(answers, "same", 2)
    assert "2 separate parts" in found.warnings[0]
    assert found.labels.confidence[-3:].max() < 0.55
    assert not any("parts" in warning for warning in api.decode(answers, "and").warnings)


def test_look_alike_names_and_no_convergence_are_warned_of(monkeypatch):
    monkeypatch.setattr(posterior, "iterate", lambda *_: (False, 200))
    found = api.decode(pd.DataFrame({"left": ["Jaws", "JAWS"], "right": "Up", "answer": 1}), "and")
    assert not found.converged
    assert [warning[:22] for warning in found.warnings] == [
        "'Jaws' and 'JAWS' were",
        "Belief propagation did",
    ]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--prior 0.5,0.4", "prior: must sum to 1"),
        ("--prior half", "prior: must be numbers"),
        ("--prior nan,1", "prior: must be a number"),
        ("--prior 0.5,0.5 --clusters 3", "prior: lists 2 labels, but there are 3"),
        ("--noise 0.6", "noise: must be below 0.5"),
        ("--clusters 121", "120 items cannot form 121 clusters"),
        ("--clusters some", "clusters: must be a whole number or 'auto'"),
        ("--clusters auto --method spectral", "spectral must be told their number"),
        ("--method algorithm2", "method: for 'same' queries"),
        ("--workers-output w.csv", "names no workers"),
        ("--truth absent.csv", "absent.csv: cannot be read"),
        ("-o absent/labels.csv", "the folder absent does not exist"),
    ],
)
def test_bad_flags(lesc, rng, flags, message):
    survey("same", rng)
    assert message in lesc("decode", "answers.csv", "--query", "same", *flags.split(), code=2).err
