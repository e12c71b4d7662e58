"""The download, against a mirror on loopback. LESC_CROWD_MIRROR names a folder with the real files."""

import hashlib
import http.server
import json
import os

import pandas as pd
import pytest
from project import ROOT, serving

from lesc import InputError
from lesc.audit import catalogue, reference
from lesc.experiments.crowds import public_sets
from lesc.support import tables


def test_an_invented_set_is_fetched_converted_and_checked(tmp_path, monkeypatch):
    expected = [b"worker,left,right,answer\nw000,1,0,1\nw000,2,0,0\n", b"item,label\n0,0\n1,0\n2,1\n"]
    digests = [hashlib.sha256(table).hexdigest() for table in expected]
    monkeypatch.setitem(
        public_sets.SETS,
        "tiny",
        public_sets.PublicSet(["set.json"], public_sets._photographs(2, 1), *digests),
    )
    asked = [
        dict(originalOrder=[]),
        dict(originalOrder=[1, 0], clusters=[[1, 0]]),
        dict(originalOrder=[2, 0], clusters=[[2], [0]]),
    ]
    with serving(tmp_path) as address:
        with pytest.raises(InputError, match=f"cannot download {address}/set.json"):
            public_sets.fetch([], "tiny", address)
        (tmp_path / "set.json").write_text(json.dumps([dict(answer=asked)]))
        assert (
            public_sets.fetch([], "tiny", address)
            == public_sets.fetch([], "tiny", tmp_path.as_uri())
            == expected
        )
        for content, cause in (
            (json.dumps([dict(answer=asked[:2])]), "another SHA-256"),
            ("<html>", "cannot be read"),
        ):
            (tmp_path / "set.json").write_text(content)
            with pytest.raises(InputError, match=cause):
                public_sets.fetch([], "tiny", address)


@pytest.mark.parametrize(("status", "cause"), [(429, "answered 429"), (200, "cut short")])
def test_a_busy_server_or_a_cut_download_is_tried_again_and_named(tmp_path, monkeypatch, status, cause):
    waits, failures = [], []
    monkeypatch.setattr(public_sets.time, "sleep", waits.append)

    class Failing(http.server.SimpleHTTPRequestHandler):
        def do_GET(self):
            if not failures:
                return super().do_GET()
            self.send_response(failures.pop())
            self.send_header("Content-Length", "5")
            self.send_header("Retry-After", "7")
            self.end_headers()
            self.wfile.write(b"wh")

    (tmp_path / "file").write_text("whole")
    with serving(tmp_path, Failing) as address:
        failures += [status] * 2
        assert public_sets._download(f"{address}/file") == b"whole"
        assert waits == ([7, 7] if status == 429 else [1, 2])
        failures += [status] * public_sets.TRIES
        with pytest.raises(InputError, match=f"{cause}.*again later, or name a mirror"):
            public_sets._download(f"{address}/file")


@pytest.mark.xdist_group("built")
def test_without_the_source_it_fails_in_one_line(built, tmp_path):
    with serving(tmp_path) as address:
        pass
    built.run(
        "fetch_dogs3", "--directory", tmp_path, changes={"public_crowds": {"source": address}}, succeeds=False
    )
    (line,) = (tmp_path / "logs/fetch_dogs3.log").read_text().splitlines()
    assert line.startswith(f"error: cannot download {address}/kitkatdafu/")


@pytest.mark.xdist_group("built")
@pytest.mark.skipif("LESC_CROWD_MIRROR" not in os.environ, reason="the public answers are not ours to ship")
def test_the_real_sets_give_the_published_scores(built, tmp_path):
    with serving(os.environ["LESC_CROWD_MIRROR"]) as address:
        built.run("public_crowds", "--directory", tmp_path, changes={"public_crowds": {"source": address}})
    for name in ("public_crowds/scores", "public_crowds/replay", "public_crowds/replay_noise"):
        ours, published = (
            tables.read(folder / f"{name}.csv") for folder in (tmp_path / "results", ROOT / "reference")
        )
        found = reference.compare_table(ours, published, catalogue.published()[name])
        assert (found.problems, found.same_design) == ([], True)
    assert (
        f"results/{name}.csv" in json.loads((tmp_path / "results/provenance.json").read_text())["artifacts"]
    )


def test_the_published_scores_beat_the_plain_peers():
    scores = pd.read_csv(ROOT / "reference/public_crowds/scores.csv")
    ours = scores[(scores.method == "bp") & scores.clusters_given.notna()].set_index("set")
    peers = scores[scores.method != "bp"].groupby("set")[["accuracy", "pair_f1"]].max()
    assert (ours[list(peers)] - peers).min(axis=None) > -0.02
