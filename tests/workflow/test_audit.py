import hashlib
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright
from project import artifacts, with_a_statement

from lesc.cli import reproduce
from lesc.support.git import state as git_state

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
    (tmp_path / "results").symlink_to(tmp_path.parent)
    assert not git_state(tmp_path)["dirty"]
    (tmp_path / "new").touch()
    assert git_state(tmp_path)["dirty"]


def test_verify_passes_and_counts_what_it_cannot_compare(built):
    assert "results/simulations/algorithm2.csv: 2 not compared" in built.run("verify")


@pytest.fixture
def run(built, tmp_path):
    """A copy of the results, to spoil."""
    for name in ("results", "figures"):
        shutil.copytree(built.root / name, tmp_path / "run" / name)
    return tmp_path / "run"


def test_verify_names_what_is_edited_and_what_is_stale_and_repairs_nothing(built, run):
    table = run / "results/simulations/survey.csv"
    table.write_bytes(edited := table.read_bytes().replace(b",0.5,", b",0.4,", 1))
    before = provenance(run)

    built.run("results/simulations/algorithm2.csv", "--directory", run, changes={"sweeps": {"trials": 6}})
    after = provenance(run)
    assert after["artifacts"]["results/simulations/algorithm2.csv"]["parameters"]["trials"] == 6
    for untouched in ("results/simulations/algorithm1.csv", "results/simulations/survey.csv"):
        assert after["artifacts"][untouched] == before["artifacts"][untouched]
    # No one value of it is true of both algorithms' tables.
    del before["config"]["sweeps"]["trials"]
    assert (after["config"], after["config_is_whole"]) == (before["config"], False)

    output = built.run("verify", "--directory", run, succeeds=False)
    assert set(re.findall(r"(\S+): is not the file", output)) == {"results/simulations/survey.csv"}
    assert "results/simulations/algorithm2.csv: trials was 6 and is now 5" in output
    assert "results/simulations/algorithm1.csv:" not in output.rpartition("3. Were")[2]
    assert (table.read_bytes(), provenance(run)) == (edited, after)
    assert "stale or edited" in built.run("archive", "--directory", run, succeeds=False)


def test_touching_under_another_seed_misleads_nothing(built, run):
    other = ("--directory", run, "--config", "seed=7")
    built.run("fig07", "--touch", *other)
    assert provenance(run)["config"]["seed"] == 2020
    output = built.run("verify", *other, succeeds=False)
    assert "here now? NO" in output
    assert "results/simulations/algorithm2.csv: seed was 2020 and is now 7" in output
    assert built.planned("fig07", *other) == ["fig07", "merge_algorithm2", "simulate_algorithm2"]


def test_a_library_that_we_do_not_import_ourselves_counts_too(built, tmp_path, monkeypatch):
    (tmp_path / "fonttools-0.1.dist-info").mkdir()
    (tmp_path / "fonttools-0.1.dist-info/METADATA").write_text("Name: fonttools\nVersion: 0.1\n")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert built.planned("paper") == [f"fig{number:02}" for number in range(1, 11)]


def test_trace_follows_a_renamed_copy_back_to_the_config(built, lesc):
    shutil.copy(built.root / "figures/fig07_algorithm2.png", "slide 3.png")
    where = ("--directory", built.root)
    figure = json.loads(lesc("trace", "slide 3.png", "--json", *where).out)
    steps = [figure, figure["inputs"][0], figure["inputs"][0]["inputs"][0]]
    assert [(step["rule"], step["seed"], step["current"]) for step in steps] == [
        (rule, 2020, True) for rule in ("fig07", "merge_algorithm2", "simulate_algorithm2")
    ]
    for step, start in zip(steps, ("def draw(", "def make(", "def simulate("), strict=True):
        source = (built.root / step["source"]["file"]).read_text().splitlines()
        assert source[step["source"]["line"] - 1].startswith(start)
    assert (figure["is_copy"], steps[2]["parameters"]["q"]) == (True, 0.1)
    with built.edited("src/lesc/oracle.py", with_a_statement):
        # In a process of its own, since one reads each source file only once.
        said = subprocess.check_output(
            [sys.executable, "-m", "lesc", "trace", "slide 3.png", *where], text=True
        )
        assert "STALE: the code has changed: src/lesc/oracle.py" in said
    with built.edited("config.yaml", lambda text: text.replace(b"seed: 2020", b"seed: 7")):
        assert "seed was 2020 and is now 7" in lesc("trace", "slide 3.png", *where).out
    Path("other.png").write_bytes(b"other")
    assert "no file with this content is known" in lesc("trace", "other.png", *where, code=2).err


def test_a_file_behind_a_linked_folder_is_no_copy_of_itself(built, lesc):
    Path("results").symlink_to(built.root / "results")
    assert not json.loads(lesc("trace", "results/bounds/ldpc.csv", "--json").out)["is_copy"]


def test_a_read_only_run_is_verified_and_left_alone(built, run, lesc, monkeypatch):
    monkeypatch.setattr(reproduce, "is_read_only", lambda directory: True)  # Permissions do not stop root.
    shutil.copy(built.root / "config.yaml", run)
    (run / "results/report.html").unlink()  # It was made from the docs of another copy of the project.
    before = sorted(run.rglob("*"))
    lesc("reproduce", "verify", "--directory", run)
    (run / "results/bounds/ldpc.csv").write_text("edited")
    lesc("reproduce", "verify", "--directory", run, code=1)
    assert sorted(run.rglob("*")) == before


def test_the_report_follows_the_source_that_it_shows_and_refuses_any_that_did_not_run(built, run):
    name = "src/lesc/bounds/converses.py"
    with built.edited(name, lambda text: text.replace(b"keeps its digits", b"is exact")):
        assert built.planned() == ["write_report"]
    with built.edited(name, with_a_statement):
        only = ("results/report.html", "--force", "--allowed-rules", "write_report", "--directory", run)
        built.run(*only, succeeds=False)
    assert f"was made by another version of {name}" in (run / "logs/write_report.log").read_text()


def test_snakemakes_own_report(built, tmp_path):
    built.run("--report", tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text()
    assert "never published" in page
    assert "Verdicts" in page


LINKS_TO_NOWHERE = """[...document.querySelectorAll('a')].filter(link => link.checkVisibility())
    .map(link => link.getAttribute('href')).filter(href => !href.startsWith('https:'))
    .filter(href => !document.getElementById(href.slice(1))?.checkVisibility())
    .map(href => href.slice(0, 60))"""
BROKEN_NUMBERS = r"""{
    const broken = [], texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
        for (const number of texts.currentNode.data.matchAll(/\b\d[\d.,]*\d(\s×\s10)?\b/g)) {
            const range = new Range();
            range.setStart(texts.currentNode, number.index);
            range.setEnd(texts.currentNode, number.index + number[0].length);
            const lines = new Set([...range.getClientRects()].map(box => box.top));
            if (lines.size > 1) broken.push(number[0]);
        }
    }
    broken
}"""
SCROLLING_TABLES_SAY_SO = """[...document.querySelectorAll('.points .wide')]
    .filter(table => table.scrollHeight > table.clientHeight + 1)
    .map(table => table.closest('.points > div').innerText.includes('scroll for all'))"""


def test_the_report_in_a_browser(built):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not chromium:
        pytest.skip("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page(offline=True)
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto((built.root / "results/report.html").as_uri())
        assert page.locator("h2:visible").first.inner_text() == "Findings that matter"
        places = page.evaluate(
            "[...document.querySelectorAll('a[href^=\"#\"]')].map(link => link.getAttribute('href').slice(1))"
        )
        assert set(places) <= set(
            page.evaluate("[...document.querySelectorAll('[id]')].map(place => place.id)")
        )
        assert page.locator("#thm5-printed a").all_inner_texts() == [
            "Derivation",
            "Figure 1",
            "theorem5_all_rho.csv",
        ]
        assert page.locator('#fig01 .curve a[href="#thm5-printed"]').count() == 1
        assert page.locator('#fig01 a[href="#thm5-printed"]').count() == 2  # The figure lists it too.
        assert page.locator("#derivations math").first.bounding_box()["height"] > 5
        assert page.locator('header a[href="https://arxiv.org/abs/1904.00507"]').count() == 1
        assert page.locator("header #departures").is_visible()
        assert page.locator('#derivations a[href="#fig02"]').count()
        assert page.locator('#fig04 .curve a[href="#fig04-data"]').count() == 1
        page.emulate_media(media="print")
        assert page.locator("#fig01 .curve pre.source").first.is_visible()
        assert "def _missed(" in page.locator("#fig02").inner_text()
        page.set_viewport_size({"width": 672, "height": 800})  # A4, within its margins.
        assert page.evaluate(LINKS_TO_NOWHERE) == []
        assert page.evaluate(BROKEN_NUMBERS) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= 672
        page.emulate_media(media="screen")
        assert page.locator("header img").count() == 10
        page.set_viewport_size({"width": 360, "height": 640})
        box = page.locator("nav").bounding_box()
        assert box["y"] + box["height"] < 640
        page.set_viewport_size({"width": 1280, "height": 800})
        assert page.locator('header a[href="#thm11-within-converse"]').inner_text() == "11"
        headings = set(page.locator(".numbers th").all_text_contents())
        assert "largest p" in headings and not any(re.search("p max|ci low", text) for text in headings)
        curve = page.locator("#fig02 details", has_text="AND: Theorem 8")
        curve.locator("summary").click()
        assert curve.locator("math[display=block]").first.bounding_box()["height"] > 20
        source = (built.root / "src/lesc/bounds/and_distortion.py").read_text().splitlines()
        line = next(number for number, text in enumerate(source, 1) if text.startswith("def printed("))
        for expected in (f"and_distortion.py, lines {line - 1}–", source[line - 1], "def test_theorem8"):
            assert expected in curve.inner_text()
        assert curve.locator(".verdict").all_inner_texts() == ["not testable"] * 2  # At another n.
        curve.get_by_role("link", name="_missed").click()
        assert page.locator('[id="src/lesc/bounds/and_distortion.py::_missed"]').is_visible()
        widths = page.locator("article img").evaluate_all("images => images.map(image => image.naturalWidth)")
        assert len(widths) == len(list(built.root.glob("figures/**/*.png")))
        assert min(widths) > 500
        page.evaluate("document.querySelectorAll('details').forEach(details => details.open = true)")
        assert set(page.evaluate(SCROLLING_TABLES_SAY_SO)) == {True}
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
