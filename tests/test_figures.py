"""Figures in a journal's width, style and format, and on small grids."""

import io
import re

import numpy as np
import pandas as pd
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image
from project import ROOT

from lesc.config.figures import read_style
from lesc.contests import figure as of_contest
from lesc.pipeline import fonts
from lesc.plots import saving, style
from lesc.plots.noisy_queries import algorithm2_error, and_bp, comparison


def published(name):
    return pd.read_csv(ROOT / f"reference/{name}.csv")


def figure_9(noise=(0, 0.15, 0.3)):
    sweeps = (published(f"simulations/comparison_{name}") for name in ("algorithm2", "spectral"))
    return comparison.error_against_queries(*sweeps, methods=["algorithm2", "spectral"], noise=list(noise))


def contest(*labels):
    table = pd.concat([published("simulations/comparison_algorithm2")] * len(labels))
    methods = [[str(at), label, "and", "the ring", False] for at, label in enumerate(labels)]
    about = dict(
        methods=methods, sets=[], x="degrees", metric="error", metric_label="Error", has_oracle=False
    )
    return of_contest.draw(table, about=about, noise=[0.15, 0.3])


@pytest.mark.parametrize("width", [3.5, 7.16])
@pytest.mark.parametrize("draw", [figure_9, lambda: contest("A long label, " * 4, "b")])
def test_a_figure_has_the_width_and_all_of_it_is_on_the_page(draw, width):
    with style.applied({"savefig.bbox": "tight", "savefig.dpi": "100"}, style.Page(width)):
        figure = draw()
        (png,) = saving.render(figure, ["png"])
        box = figure.get_tightbbox()
    assert Image.open(io.BytesIO(png)).width == round(100 * width)
    assert -0.02 < box.x0 < box.x1 < width + 0.02
    assert {text.get_size() for text in figure.legends[0].texts} == {7}
    assert all(axes.get_ylabel() for axes in figure.axes if axes.get_position().x0 < 0.3)
    assert min(axes.get_position().width for axes in figure.axes) * width > 2.5


@pytest.mark.parametrize("has_math", [False, True])
def test_ticks_are_numbers_and_a_label_is_a_formula_only_if_the_style_says_so(has_math):
    own = {"axes.formatter.use_mathtext": "True", "text.parse_math": str(has_math), "svg.fonttype": "none"}
    with style.applied(own, style.Page(3.5)):
        (svg,) = saving.render(
            contest("A label that is so long that it must wrap: " * 2 + r"$\alpha = 0.5$"), ["svg"]
        )
    shown = re.sub(r"<!--.*?-->", "", svg.decode(), flags=re.S)
    assert "mathdefault" not in shown
    assert (r"\alpha" in shown, "α" in shown) == (not has_math, has_math)


@pytest.mark.parametrize("place", ["left", "center", "right"])
def test_titles_move_into_the_caption_wherever_they_stood(place):
    with style.applied({"axes.titlelocation": place}, style.Page(has_titles=False)):
        figure = figure_9([0, 0.3])
        (caption,) = saving.render(figure, ["txt"])
    assert caption.decode().splitlines() == [
        "The share of wrong labels against the number of queries.",
        "2 equal clusters.",
        r"Simulated: n = 200, 100 trials, 95\% intervals.",
        "(a) q = 0.",
        "(b) q = 0.3.",
    ]
    assert [axes.get_title(place) for axes in figure.axes] == ["(a)", "(b)"]


@style.applied()
def test_an_eps_file_looks_like_the_pdf_and_has_no_type_3_font(caplog):
    figure = and_bp.draw(
        *(published(f"extensions/{name}") for name in ("and_bp", "and_bp_gain", "noisy_floor"))
    )

    def pixels():
        canvas = FigureCanvasAgg(figure)
        canvas.draw()
        return np.asarray(canvas.buffer_rgba()).astype(int)

    saving.render(figure, ["pdf"])
    before = pixels()
    (eps,) = saving.render(figure, ["eps"])
    assert np.mean(abs(pixels() - before).max(axis=2) > 80) < 1e-3
    assert "transparency" not in caplog.text
    assert set(re.findall(rb"/FontType (\d+)", eps)) == {b"42"}


def test_what_matplotlib_says_of_fonts_becomes_one_line(tmp_path, caplog):
    with style.applied({"font.family": "No Such Font"}), pytest.warns(UserWarning) as warned:
        saving.render(contest("猫"), ["pdf"])
    (log := tmp_path / "log").write_text("\n".join([caplog.text, *(str(each.message) for each in warned)]))
    assert re.fullmatch(
        "warning: .*no font called No Such Font is.* such as 猫,.*fontlist.*--force.*",
        fonts.warning([log, log]),
    )
    assert fonts.warning([tmp_path / "absent"]) == ""


def test_a_later_line_of_a_style_may_turn_tex_off_again(tmp_path):
    (path := tmp_path / "joined.mplstyle").write_text("text.usetex: True\ntext.usetex: False\n")
    assert read_style(str(path)) == {"text.usetex": "False"}


def test_a_curve_of_one_point_has_a_marker():
    figure = algorithm2_error.by_degree(published("bounds/algorithm2_error"), 0.5, [0.1], max_degree=2)
    assert [line.get_marker() for line in figure.axes[0].lines if len(line.get_xdata())] == ["o"]


def test_the_note_of_figure_8_covers_no_marker():
    needed = published("simulations/queries_for_accuracy").assign(reached=False)
    figure = comparison.queries_for_accuracy(needed)
    figure.draw_without_rendering()
    (axes,) = figure.axes
    hollow = [line.get_window_extent() for line in axes.lines if line.get_markerfacecolor() == "none"]
    assert hollow and not axes.texts[0].get_window_extent().count_overlaps(hollow)
