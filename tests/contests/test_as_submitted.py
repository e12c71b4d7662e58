"""A contest's figure, table and caption, as they go into a paper."""

import io
import re
import shutil
import subprocess
from pathlib import Path

import contesting
import pytest
from matplotlib import font_manager
from matplotlib.colors import to_rgb
from PIL import Image

from lesc.contests import figure
from lesc.contests.ours import DECODERS
from lesc.experiments.noisy_queries import floors
from lesc.plots import saving, style

LABELS = [
    r"5% & a_b \bf",
    "[x] ^{#} ~ <|> -- δ é",
    "猫",
    'Worker-EM + "soft" (ours)',
    r"at $\lambda=0.5$",
    "_b",
]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("math.mplstyle").write_text("text.parse_math: True")
    Path("mine.py").write_text("from lesc.designs import ring")


def labelled(labels, **figures):
    methods = {
        f"m{at}": dict(decoder="algorithm2", design="mine.py:ring", label=label)
        for at, label in enumerate(labels)
    }
    return contesting.run(dict(methods=list(methods)), methods=methods, figures=figures)


def typeset(latex):
    """Return pdflatex's log, for a document with a column of 3.5 inches."""
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not on the PATH")
    start = r"\documentclass{article}\usepackage{booktabs}\textwidth=3.5in\begin{document}\noindent"
    Path("paper.tex").write_text(f"{start}\n{latex}\n\\end{{document}}", "utf-8")
    command = ["pdflatex", "-halt-on-error", "paper.tex"]
    return subprocess.run(
        command, check=True, stdin=subprocess.DEVNULL, capture_output=True, text=True
    ).stdout


@pytest.mark.slow
def test_five_points_of_all_our_decoders_fit_a_column():
    found = contesting.run(dict(methods=list(DECODERS), n=60, degrees=[4, 6, 8, 10, 12], trials=2))
    assert "Figure 6" in found.latex
    assert "Overfull" not in typeset(found.latex)


@pytest.mark.filterwarnings("ignore:Glyph")
@pytest.mark.parametrize("has_math", [False, True])
def test_a_label_is_the_whole_text_and_no_file_is_named(has_math):
    found = labelled(LABELS, style="math.mplstyle" if has_math else None)
    with style.applied({"text.parse_math": str(has_math)}):
        drawn = figure.draw(found.table, about=found.about)
        caption = saving.render(drawn, ["txt"])[0].decode()
    assert [text.get_text().strip() for text in drawn.legends[0].texts] == LABELS
    assert caption.startswith(r"Share of wrong labels against the number of queries, with 95\% intervals.")
    for latex in (found.latex, caption):
        assert r"5\% \& a\_b \textbackslash{}bf" in latex
        assert "Worker-EM + ``soft'' (ours)" in latex
        assert (r"$\lambda=0.5$" in latex) == has_math
        assert "AND queries on a design of its own" in latex
        assert "mine.py" not in latex
    typeset(rf"{found.latex}\begin{{figure}}\caption{{{caption}}}\end{{figure}}")


def test_each_method_has_its_colour_the_floors_are_grey_and_the_axis_can_be_logarithmic():
    found = labelled(list("abcdefghi"))
    under = floors.table([dict(prior=[0.5, 0.5], noise=[0.1])], [4, 8])
    (axes,) = figure.draw(found.table, under, about=found.about, log=True).axes
    *curves, floor = (to_rgb(line.get_color()) for line in axes.lines)
    assert (len(set(curves)), floor in curves, len(set(floor))) == (9, False, 1)
    assert axes.get_yscale() == "log"
    assert axes.lines[-1].get_label() == "Floor for AND queries, if no pair is asked twice"


def test_rasters_have_a_journals_resolution_and_the_size_that_is_asked_for():
    found = labelled(["a"])
    with style.applied({"font.size": "10"}, style.Page(width=3.5, height=2)):
        drawn = figure.draw(found.table, about=found.about)
        png, *line_art = (Image.open(io.BytesIO(it)) for it in saving.render(drawn, ["png", "tiff", "jpg"]))
    assert png.size == (1050, 600)
    assert {(it.mode, it.size, round(it.info["dpi"][0])) for it in line_art} == {("RGB", (2100, 1200), 600)}
    assert {text.get_size() for text in (*drawn.legends[0].texts, *drawn.axes[0].get_xticklabels())} == {8.75}


def test_an_opentype_font_is_not_embedded_as_truetype():
    path = next((name for name in font_manager.findSystemFonts() if name.endswith("Roman-Regular.otf")), None)
    if not path:
        pytest.skip("Nimbus Roman is not installed")
    found = labelled(["a"])
    with style.applied():
        drawn = figure.draw(found.table, about=found.about)
        drawn.axes[0].set_xlabel("d", font=Path(path))
        (eps,) = saving.render(drawn, ["eps"])
    assert set(re.findall(rb"/FontType (\d+)", eps)) == {b"3"}
