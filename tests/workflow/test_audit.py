import hashlib
import json
import shutil
import subprocess

import pytest
from playwright.sync_api import sync_playwright
from project import artifacts

from lesc.pipeline.records import git_state

pytestmark = pytest.mark.xdist_group("built")


def provenance(directory):
    return json.loads((directory / "results/provenance.json").read_bytes())


def assert_true_to_the_disk(directory):
    recorded = provenance(directory)["artifacts"]
    for name, content in artifacts(directory).items():
        assert recorded[name]["sha256"] == hashlib.sha256(content).hexdigest(), name


def test_provenance_covers_every_artifact_and_names_no_path(built):
    assert_true_to_the_disk(built.root)
    document = provenance(built.root)
    assert (document["format_version"], document["config"]["sweeps"]["n"]) == (1, 40)
    figure = document["artifacts"]["figures/fig07_algorithm2.pdf"]
    table = document["artifacts"][figure["inputs"][0]["path"]]
    part = document["artifacts"][table["inputs"][0]["path"]]
    assert [entry["rule"] for entry in (figure, table, part)] == [
        "fig07",
        "merge_algorithm2",
        "simulate_algorithm2",
    ]
    assert figure["seed"] == table["seed"] == part["seed"] == 2020
    assert (part["parameters"]["q"], part["git"]) == (0.1, {"commit": None, "dirty": None})
    assert "numpy" in part["libraries"]
    for name in ("provenance.json", "report.html"):
        assert built.root.parent.name + "/" not in (built.root / "results" / name).read_text()


def test_git_state(tmp_path):
    def git(*arguments):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
        return subprocess.check_output(["git", "-C", tmp_path, *identity, *arguments], text=True).strip()

    git("init", "-q")
    git("commit", "-q", "--allow-empty", "-m", "first")
    assert git_state(tmp_path) == {"commit": git("rev-parse", "HEAD"), "dirty": False}
    (tmp_path / "new").touch()
    assert git_state(tmp_path)["dirty"]


def test_verify_passes_and_counts_what_it_cannot_compare(built):
    assert "results/simulations/algorithm2.csv: 2 not compared" in built.run("verify")


def test_an_edited_table_is_caught_even_after_a_rebuild_of_its_figure(built, tmp_path):
    for name in ("results", "figures", ".snakemake"):
        shutil.copytree(built.root / name, tmp_path / name)
    table = tmp_path / "results/simulations/survey.csv"
    table.write_bytes(edited := table.read_bytes().replace(b",0.5,", b",0.4,", 1))
    before = provenance(tmp_path)["artifacts"]

    built.run("fig05", "fig07", "--directory", tmp_path, changes={"sweeps": {"trials": 6}})
    after = provenance(tmp_path)["artifacts"]
    assert after["results/simulations/algorithm2.csv"]["parameters"]["trials"] == 6
    for untouched in ("results/simulations/algorithm1.csv", "results/simulations/survey.csv"):
        assert after[untouched] == before[untouched]

    output = built.run("verify", "--directory", tmp_path, succeeds=False)
    assert output.count("is not the file that was recorded") > 0
    assert {line.split(":")[0].strip() for line in output.splitlines() if "is not the file" in line} == {
        "results/simulations/survey.csv"
    }
    assert table.read_bytes() == edited


def test_snakemakes_own_report(built, tmp_path):
    built.run("--report", tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text()
    assert "never published" in page
    assert "Verdicts" in page


def test_the_report_in_a_browser(built):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not chromium:
        pytest.skip("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page(offline=True)
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto((built.root / "results/report.html").as_uri())
        assert page.locator("h2").first.inner_text() == "Verdicts"
        widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
        assert len(widths) == len(list(built.root.glob("figures/**/*.png")))
        assert min(widths) > 500
        page.evaluate("document.querySelectorAll('details').forEach(details => details.open = true)")
        for width in (1280, 360):
            page.set_viewport_size({"width": width, "height": 800})
            assert page.evaluate("document.documentElement.scrollWidth") <= width
        with page.expect_download() as download:
            page.locator("#fig07 a[download]").click()
        assert (
            download.value.path().read_bytes()
            == (built.root / "results/simulations/algorithm2.csv").read_bytes()
        )
        assert [url for url in requests if not url.startswith(("data:", "file:"))] == []
