import re

import numpy as np
import pytest
from project import ROOT
from scipy.sparse import csr_matrix

import lesc
from lesc.bounds import converses, irregular, ldpc_threshold
from lesc.decoders import syndrome_bp


@pytest.mark.parametrize(("c", "size", "known"), [(3, 6, 0.084), (4, 8, 0.0768), (5, 7, None)])
def test_density_evolution_gives_the_known_thresholds(c, size, known):
    threshold, regular = known or ldpc_threshold.threshold(c, size), (c == irregular.DEGREES).astype(float)
    assert irregular.decodes(regular, size, 0.992 * threshold)
    assert not irregular.decodes(regular, size, 1.008 * threshold)


@pytest.mark.slow
def test_between_the_configs_priors_both_decoders_recover_the_words(rng):
    n, p = 50_000, 0.063
    design = lesc.codes.xor_design(n, p, 10, seed=11)
    assert 1 < design.shape[0] / n / converses.gallager(p, 10) < 1.1
    labels, queries = rng.random((32, n)) < p, syndrome_bp.Queries.of(design)
    answers = (design @ labels.T).T % 2
    assert (syndrome_bp.decode(queries, answers, p)[0] == labels).all(axis=1).sum() >= 29
    ldpc = pytest.importorskip("ldpc", reason="the peer library ldpc is not installed")
    peer = ldpc.BpDecoder(csr_matrix(design), error_rate=p, max_iter=200, bp_method="product_sum")
    assert sum((peer.decode(np.array(answers[word])) == labels[word]).all() for word in range(4)) >= 3


@pytest.mark.parametrize(
    ("n", "p", "locality"),
    [(1, 0.1, 2), (7, 0.01, 10), (300, 0.02, 3), (2000, 1e-9, 200), (2001, 0.2, 4), (5000, 0.499, 10)],
)
def test_any_design_asks_about_every_label_within_the_limit(n, p, locality):
    design = lesc.codes.xor_design(n, p, locality)
    assert (design.shape[1], set(design.data)) == (n, {1})
    assert design.shape[0] <= n
    assert design.sum(axis=1).max() <= locality
    assert design.sum(axis=0).min() >= 1


def test_the_seed_decides_the_design():
    first, again, other = (lesc.codes.xor_design(3000, 0.02, 6, seed) for seed in (1, 1, 2))
    assert ((first != again).nnz == 0, (first != other).nnz == 0) == (True, False)


@pytest.mark.parametrize(
    "wrong",
    [
        dict(n=0),
        dict(n=2.5),
        dict(p=0),
        dict(p=0.5),
        dict(p=np.nan),
        dict(p="0.1"),
        dict(locality=1),
        dict(seed=-1),
    ],
)
def test_an_argument_outside_its_range_is_named(wrong):
    with pytest.raises(lesc.InputError, match=f"^{next(iter(wrong))}: must be"):
        lesc.codes.xor_design(**dict(n=100, p=0.1, locality=5) | wrong)


@pytest.mark.slow
def test_the_docs_example(capsys):
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/extensions.md").read_text("utf-8"), re.S)
    exec(example, {})
    assert capsys.readouterr().out.split()[-1] == "True"
