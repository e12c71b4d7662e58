import hashlib
import inspect
import json
import re

import pytest
import quoting
from project import ROOT

import lesc
from lesc.api import Reading
from lesc.audit import derivations
from lesc.audit.claims.judging import CLAIMS


@pytest.mark.parametrize("page", quoting.pages(ROOT), ids=lambda page: page.name)
def test_a_page_quotes_the_reference_and_its_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    assert quoting.filled(ROOT, page) == text, "run `make docs`"
    for name, anchor in re.findall(r"\]\((?!http)([\w./-]*)(?:#([^ )]+))?[ )]", re.sub(r"`.*?`", "", text)):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            assert anchor in map(derivations.anchor, re.findall(r"^#+ (.+)", target.read_text("utf-8"), re.M))


def faults_on_github(text):
    """Markdown is applied before the mathematics. It eats an escaped sign, and sees tags and emphasis."""
    formulas = derivations.FORMULA.finditer(re.sub(r"```.*?```|\$`.*?`\$|`.*?`", "", text, flags=re.S))
    spoilt = r"\\[!-/:-@\[-`{-~]|<[A-Za-z/]|\*.*\*|^\$\s|[^$\s]\s+\$$"
    return [formula[0] for formula in formulas if re.search(spoilt, formula[0], re.S)]


@pytest.mark.parametrize("page", quoting.pages(ROOT), ids=lambda page: page.name)
def test_a_pages_formulas_survive_githubs_markdown(page):
    assert faults_on_github(page.read_text("utf-8")) == []


def test_such_formulas_are_noticed():
    spoilt = [r"$a\,b$", r"$D(p\|q)$", r"$\{1\}$", r"$$\sum_{j<t}$$", "$p^* q^*$", "$a $"]
    assert faults_on_github(" and ".join([*spoilt, r"$a \lt b$"])) == spoilt


def test_an_outdated_number_is_noticed(tmp_path):
    (tmp_path / "reference").symlink_to(ROOT / "reference")
    link = '(reference/bounds/and_distortion.csv "distortion where m == 500")'
    (page := tmp_path / "README.md").write_text(f"[0.299]{link}")
    assert quoting.filled(tmp_path, page) == f"[0.303]{link}"


def test_each_claim_has_one_derivation():
    found = list(derivations.read([ROOT / "docs/findings.md", ROOT / "docs/proofs.md"]))
    assert sorted(claim for derivation in found for claim in derivation.claims) == sorted(CLAIMS)
    assert [
        derivation.title for derivation in found if re.search(r"\$|\\[a-z]|FORMULA", derivation.html)
    ] == []


def test_the_pictures_show_the_reference_and_are_small():
    folder = ROOT / "docs/pictures"
    sources = json.loads((folder / "sources.json").read_text())
    assert sorted(sources) == sorted(picture.name for picture in folder.glob("*.png"))
    assert sum(picture.stat().st_size for picture in folder.glob("*.png")) < 1.5e6
    assert len(sources["ten_figures.png"]) > 10
    for picture, shown in sources.items():
        now = {name: hashlib.sha256((ROOT / name).read_bytes()).hexdigest() for name in shown}
        assert now == shown, f"{picture} is outdated: run `make pictures`"


def test_the_python_page_has_every_public_name_and_keyword():
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    assert [name for name in lesc.__all__ if f"## `lesc.{name}`" not in page] == []
    listed = set(re.findall(r"\w+", " ".join(re.findall(r"^- `(.+?)`", page, re.M))))
    functions = lesc.plan, lesc.design, lesc.decode
    keywords = {name for function in functions for name in inspect.signature(function).parameters}
    assert (keywords | Reading.__annotations__.keys()) - listed == set()
