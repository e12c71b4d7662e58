"""The plots and the bounds, as a researcher calls them."""

import importlib
import inspect
import os
import pkgutil
import subprocess
import sys

import matplotlib as mpl
import numpy as np
import pandas as pd
import pytest
from project import ROOT

import lesc.bounds
import lesc.plots
from lesc.bounds import (
    algorithm2_error,
    and_designs,
    arguments,
    converses,
    density_evolution,
    distortion,
    local_floors,
)
from lesc.config.figures import read_style
from lesc.plots import saving, style
from lesc.plots.exact_recovery import ldpc_comparison, rates
from lesc.plots.noisy_queries import algorithm2_error as error_plots
from lesc.plots.noisy_queries import comparison

VALUES = dict(
    p=0.2, q=0.1, rho=0.9, beta=0.3, target=0.1, delta=0.1, failure_chance=0.1, rate=0.3, degree=4,
    m=3, factor=0.5, answers=3, size=3, n=8, locality=4, d=4, anchors=4, ones=3,
    at_least=2, weight=2, c=3, groups=2, radius=2, k=3, failure=0.1,
)  # fmt: skip
OTHERS = dict(
    prior=[0.5, 0.3, 0.2], query="and", reading="printed", bits=True, degrees=[1, 2],
    channel=density_evolution.and_channel(3, 0.1),
)  # fmt: skip


def functions_in(package):
    for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        for name, value in vars(importlib.import_module(found.name)).items():
            if inspect.isfunction(value) and value.__module__ == found.name and name[0] != "_":
                yield value


BOUNDS = [function for function in functions_in(lesc.bounds) if hasattr(function, "__wrapped__")]


def published(name):
    return pd.read_csv(ROOT / f"reference/{name}.csv")


@pytest.mark.parametrize("bound", BOUNDS, ids=lambda bound: f"{bound.__module__[12:]}.{bound.__name__}")
def test_a_bound_takes_a_list_for_each_number_and_refuses_a_negative_one(bound):
    names = inspect.signature(bound).parameters
    given = {name: value for name, value in (VALUES | OTHERS).items() if name in names}
    at_point = np.ravel(bound(**given))[0]
    numbers = given.keys() & VALUES
    assert bound(**given | {name: [[given[name]]] for name in numbers}).tolist() == [[at_point]]
    for name in numbers:
        with pytest.raises(ValueError, match=f"{name} must be a.* (between|or more)"):
            bound(**given | {name: [given[name], -1]})
        with pytest.raises(ValueError, match=f"{name} must be .*, not nan"):
            bound(**given | {name: np.nan})


@pytest.mark.parametrize(
    "call",
    [
        "ldpc.largest_prior(1, 10)",
        "ldpc.largest_prior([3, 10], 10)",
        "ldpc.empty_up_to(2, 10)",
        "ldpc.largest_prior(3, 10.5)",
        "ldpc_threshold.threshold(6, 6)",
        "miller_burshtein.largest_prior(2, 10, 'printed')",
        "miller_burshtein.largest_prior(3, 10, 'as printed')",
        "distortion.floor(0.5, 0.5, 2, 'base 2')",
        "silent_columns.printed_error(100, 2, 10, 0.1)",
        "near_rivals.bound(100, 3, 0.01, 2)",
        "groups.lemma1_bound(10, 0.6, True)",
        "groups.theorem1_bound(1, 0.1)",
        "groups.failure(5, 6, 0.1)",
        "adaptive.least_distortion(4, 4, 0.3)",
        "and_distortion.printed(1, 7, 0.5)",
        "algorithm1_error.at_most([0.5, 0.5], 0.1, 1)",
        "algorithm2_error.with_known_sizes(5, 6, 0.1, 2)",
        "anchors.error(5, 0.1, 7)",
        "converses.any_query_term(0.3, 10, 0.1)",
        "local_floors.most_elements(10, 3, 2)",
        "query_laws.theorem9([0.5, 0.5], 0.6, 0.1)",
        "query_laws.theorem10([1, 1, 1], 0.7, 0.1)",
    ],
)
def test_a_bound_refuses_arguments_outside_its_hypotheses(call):
    with pytest.raises(ValueError, match="must"):
        eval(call, vars(lesc.bounds))


def test_a_new_bound_may_have_a_default_and_must_give_each_number_a_range():
    def scaled(p: float, n: int = 2) -> float:
        return p * n

    def stretched(stretch: float) -> float:
        return stretch

    assert arguments.bound()(scaled)([0.1, 0.2]).tolist() == [0.2, 0.4]
    with pytest.raises(TypeError, match="a range for stretch"):
        arguments.bound()(stretched)


def test_arguments_broadcast():
    found = distortion.floor([[0.5], [0.3]], [0.1, 0.3, 2], 2)
    assert found.tolist() == [[distortion.floor(p, rate, 2) for rate in (0.1, 0.3, 2)] for p in (0.5, 0.3)]
    assert distortion.floor(0.5, [0.1, 0.3, 2], 2).tolist() == found[0].tolist()
    assert isinstance(distortion.floor(0.5, 0.3, 2), float)
    assert converses.any_query([[0.1, 0.2]], 4).shape == (1, 2)


def test_weights_and_a_common_label_give_the_right_value():
    assert algorithm2_error.error([1, 1], 0.1, 10) == pytest.approx(0.0624, abs=1e-4)
    assert distortion.same_cluster_conjectured(0.9, 0.3) == pytest.approx(0.036, abs=1e-4)
    assert converses.gallager(0.99, 10) == pytest.approx(converses.gallager(0.01, 10))
    with pytest.raises(ValueError, match=r"between 0 and 0\.5, not 0\.9"):
        and_designs.least_distortion(0.9, 1)


def test_without_a_rare_label_the_local_floor_is_zero():
    with np.errstate(divide="ignore"):
        assert local_floors.distortion(0, [0, 0.3], 2).tolist() == [0, 0]


def test_a_plot_is_in_our_style_and_leaves_the_callers_settings():
    with mpl.rc_context({"font.size": 20, "axes.labelcolor": "red"}):
        before = dict(mpl.rcParams)
        figure = error_plots.by_noise(published("bounds/algorithm2_error"), [0.5], 100)
        style.panels()
        assert dict(mpl.rcParams) == before
    assert (figure.axes[0].xaxis.label.get_size(), figure.axes[0].xaxis.label.get_color()) == (8, "black")
    plots = [plot for plot in functions_in(lesc.plots) if plot.__annotations__["return"] is mpl.figure.Figure]
    assert len(plots) > 20 and all(hasattr(plot, "__wrapped__") for plot in plots)


@pytest.mark.parametrize(
    ("plot", "names", "asked"),
    [
        (error_plots.by_noise, ["bounds/algorithm2_error"], dict(p=[0.5, 0.123], degree=100)),
        (error_plots.by_degree, ["bounds/algorithm2_error"], dict(p=0.123, noise=[0.1], max_degree=9)),
        (rates.draw, ["bounds/ldpc", "bounds/gallager", "bounds/any_query"], dict(locality=0.123)),
        (ldpc_comparison.draw, ["bounds/ldpc", "bounds/miller_burshtein"], dict(localities=[7, 0.123])),
        (
            comparison.error_against_queries,
            ["simulations/comparison_spectral"],
            dict(methods=["spectral"], noise=[0.123]),
        ),
    ],
)
def test_a_value_that_the_table_lacks_is_an_error(plot, names, asked):
    with pytest.raises(ValueError, match=r"no rows with \w+ = 0\.123; it has \d"):
        plot(*map(published, names), **asked)


@pytest.mark.parametrize(
    ("backend", "kept"), [("module://matplotlib_inline.backend_inline", None), ("pdf", "pdf")]
)
def test_a_plot_needs_no_backend_and_leaves_the_callers(backend, kept):
    program = "import os, lesc.showing, matplotlib; print(matplotlib.get_backend(auto_select=False))"
    program += "; print(os.environ['MPLBACKEND'])"
    said = subprocess.check_output([sys.executable, "-c", program], env=os.environ | dict(MPLBACKEND=backend))
    assert said.decode().split() == [str(kept), backend]


def test_every_format_is_the_same_each_time(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    sweep = published("simulations/comparison_spectral")

    @style.applied()
    def files():
        figure = comparison.error_against_queries(sweep, methods=["spectral"], noise=[0.1])
        return saving.render(figure, ["pdf", "eps", "svg", "tiff", "jpg", "txt"])

    first = files()
    assert [content[:2] for content in first] == [b"%P", b"%!", b"<?", b"II", b"\xff\xd8", b"Th"]
    assert first == files()


def test_a_style_file_is_read_as_matplotlib_reads_it(tmp_path):
    path = tmp_path / "mine.mplstyle"
    lines = '# A comment\n\ngrid.color: "#112233"  # grey\nfont.serif: Times, Georgia\naxes.grid : False\n'
    path.write_text(lines)
    assert mpl.RcParams(read_style(str(path))) == mpl.rc_params_from_file(path, use_default_template=False)
    for faulty in ("font.sise: 9", "font.size: big", "text.usetex: True"):
        path.write_text(lines + faulty)
        with pytest.raises(ValueError, match=r"mine\.mplstyle, line 6"):
            read_style(str(path))


@style.applied()
def test_the_ticks_of_a_narrow_log_axis_do_not_overlap():
    figure, (axes,) = style.panels()
    axes.plot([0.0095569, 0.0095958], [1, 1])
    style.log_axis(axes, "x", (1, 3))
    figure.draw_without_rendering()
    low, high = axes.get_xlim()
    shown = [label for label in axes.get_xticklabels() if low <= label.get_position()[0] <= high]
    boxes = [label.get_window_extent() for label in shown]
    assert len(boxes) >= 2 and all(box.count_overlaps(boxes) == 1 for box in boxes)


def test_the_python_pages_example_of_a_bound(tmp_path):
    page = (ROOT / "docs/python.md").read_text("utf-8").partition("## The bounds")[2]
    example = page.partition("```python\n")[2].partition("```")[0]
    subprocess.run(
        [sys.executable, "-c", example], cwd=tmp_path, env=os.environ | dict(MPLBACKEND="agg"), check=True
    )
    assert (tmp_path / "theorems.png").read_bytes().startswith(b"\x89PNG")
