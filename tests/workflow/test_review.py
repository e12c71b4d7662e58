"""docs/review.md, followed in a fresh folder."""

from project import ROOT, follow_in_shell


def test_the_reviewers_page_prints_what_it_shows(tmp_path):
    page = ROOT / "docs/review.md"
    follow_in_shell(page, tmp_path)
    evidence = "At m/n = 0.5 it gives 0.303 against 0.250."
    assert evidence in page.read_text("utf-8")
    assert evidence in (tmp_path / "results/report-so-far.html").read_text("utf-8")
