import numpy as np
import pytest
from scipy import sparse
from sklearn.cluster import KMeans, SpectralClustering

from lesc import designs, oracle
from lesc.answers import Answers
from lesc.decoders import spectral
from lesc.decoders.shared import lanczos
from lesc.scoring import clustering_error


def instance(rng, k, q, m):
    labels = oracle.draw_labels(150, [1 / k] * k, rng)
    answers = oracle.ask_same(labels, designs.random_pairs(150, m, rng), q, rng)
    affinity = np.zeros((150, 150))
    affinity[answers.left, answers.right] = answers.value
    return labels, answers, affinity + affinity.T


@pytest.mark.parametrize(("k", "q", "m"), [(2, 0.3, 3000), (3, 0.15, 3000), (5, 0.1, 5000)])
def test_against_a_dense_transcription_and_scikit_learn(k, q, m, rng):
    differences, gaps = [], []
    for _ in range(5):
        labels, answers, affinity = instance(rng, k, q, m)
        ours = spectral.decode(answers, k)
        degrees = affinity.sum(axis=1)
        rows = np.linalg.eigh(affinity / np.sqrt(np.outer(degrees, degrees)))[1][:, -k:]
        rows /= np.linalg.norm(rows, axis=1, keepdims=True)
        differences.append(clustering_error(KMeans(k, n_init=5, random_state=0).fit_predict(rows), ours))
        peer = SpectralClustering(k, affinity="precomputed", random_state=0).fit_predict(affinity)
        gaps.append(clustering_error(labels, ours) - clustering_error(labels, peer))
    assert np.mean(differences) < 0.015
    assert abs(np.mean(gaps)) < 0.015


def test_fragments_and_isolated_elements_do_not_take_the_eigenvectors(rng):
    labels, answers, _ = instance(rng, 2, 0.05, 3000)
    left, right = np.append(answers.left, [150, 152]), np.append(answers.right, [151, 153])
    found = spectral.decode(Answers(160, left, right, np.append(answers.value, [1, 1])), 2)
    assert clustering_error(labels, found[:150]) == 0


def test_exactly_k_parts_are_the_clusters_however_small():
    answers = Answers(6, np.array([0, 2, 3, 4]), np.array([1, 3, 4, 5]), np.ones(4, int))
    assert spectral.decode(answers, 2).tolist() in ([0, 0, 1, 1, 1, 1], [1, 1, 0, 0, 0, 0])


@pytest.mark.parametrize("same", [0, 1])
def test_one_answer_is_no_trouble(same):
    assert len(spectral.decode(Answers(3, np.array([0]), np.array([1]), np.array([same])), 3)) == 3


def test_lanczos_finds_repeated_eigenvalues(rng):
    block = rng.standard_normal((30, 30))
    matrix = sparse.csr_array(sparse.block_diag([block + block.T] * 2))
    rows = lanczos.Matrix(matrix.indptr.astype(np.int64), matrix.indices.astype(np.uint32), matrix.data)
    vectors = lanczos.leading(rows, 4, np.empty((0, 60)), tolerance=1e-8, steps=20, restarts=50)
    assert vectors @ matrix @ vectors.T == pytest.approx(
        np.diag(np.linalg.eigvalsh(matrix.toarray())[:-5:-1]), abs=1e-6
    )
