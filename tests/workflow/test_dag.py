import os
import shutil

import pandas as pd
import pytest
from project import artifacts, jobs_in

pytestmark = pytest.mark.xdist_group("built")

FIGURES = [
    "01_exact_recovery",
    "02_approximate_recovery",
    "03_error_vs_degree",
    "04_error_vs_noise",
    "05_survey",
    "06_algorithm1",
    "07_algorithm2",
    "08_queries_for_accuracy",
    "09_spectral_vs_and",
    "10_ldpc_comparison",
]
SWEEP = "q size queries trials error ci_low ci_high"
COLUMNS = {
    "bounds/ldpc": "locality c rate reading p_max",
    "bounds/miller_burshtein": "locality c rate reading p_max",
    "bounds/gallager": "locality p rate",
    "bounds/any_query": "locality p rate",
    "bounds/distortion_floor": "locality p rate reading distortion",
    "bounds/same_cluster_distortion": "p rate achievable conjectured",
    "bounds/and_distortion": "n m p distortion",
    "bounds/algorithm2_error": "p q d error",
    "simulations/algorithm1": SWEEP,
    "simulations/algorithm2": SWEEP,
}


def commented(source):
    return source + b"# edited\n"


def test_the_fixed_names_exist(built):
    for name in FIGURES:
        assert (built.root / f"figures/fig{name}.pdf").read_bytes().startswith(b"%PDF")
        assert (built.root / f"figures/fig{name}.png").read_bytes().startswith(b"\x89PNG")
    for name, columns in COLUMNS.items():
        assert pd.read_csv(built.root / f"results/{name}.csv")[columns.split()].notna().all(axis=None)


def test_no_job_warns(built):
    logs = {path.name: path.read_text() for path in built.root.glob("logs/**/*.log")}
    assert len(logs) > 25
    assert [name for name, log in logs.items() if "Warning" in log] == []


def test_a_second_run_does_nothing_even_after_touching_the_sources(built):
    for name in ("config.yaml", "src/lesc/oracle.py", "scripts/compute_table.py"):
        os.utime(built.root / name)
    assert "Nothing to be done" in built.run()


def test_a_config_value_reruns_only_its_users(built):
    changes = {"survey": {"trials": 6}, "approximate_recovery": {"locality": 3}}
    assert built.planned("paper", changes=changes) == [
        "fig02",
        "fig05",
        "simulated_survey",
        "theorem6_distortion_floor",
    ]


def test_editing_a_module_reruns_what_imports_it_and_editing_a_plot_no_simulation(built):
    with (
        built.edited("src/lesc/decoders/kmeans.py", commented),
        built.edited("src/lesc/plots/survey.py", commented),
    ):
        spectral = ["merge_comparison_spectral", "queries_for_accuracy", "simulate_comparison_spectral"]
        assert built.planned("paper") == ["fig05", "fig08", "fig09", *spectral]


def test_editing_a_script_reruns_its_rules(built):
    with built.edited("scripts/draw_figure.py", commented):
        assert built.planned("paper") == [f"fig{number:02}" for number in range(1, 11)]


def test_without_snakemakes_metadata_nothing_is_trusted(built, tmp_path):
    for name in ("results", "figures"):
        shutil.copytree(built.root / name, tmp_path / name)
    planned = built.planned("fig05", "--directory", tmp_path, changes={"survey": {"trials": 6}})
    assert planned == ["fig05", "simulated_survey"]


def test_alone_on_one_core_and_split_finer_the_bytes_are_the_same(built, tmp_path):
    changes = {"execution": {"jobs_per_noise_level": 2}}
    ran = jobs_in(built.run("fig07", "--directory", tmp_path, cores=1, changes=changes))
    assert ran == ["fig07", "merge_algorithm2", "simulate_algorithm2", "simulate_algorithm2"]
    alone = artifacts(tmp_path)
    assert len(alone) == 3
    assert alone.items() <= artifacts(built.root).items()

    table = "results/simulations/algorithm2.csv"
    changes["sweeps"] = {"noise": [0.05, 0.1]}
    ran = jobs_in(built.run(table, "--directory", tmp_path, changes=changes))
    assert ran == ["merge_algorithm2", "simulate_algorithm2", "simulate_algorithm2"]
    assert set(alone[table].splitlines()) < set((tmp_path / table).read_bytes().splitlines())


def test_a_bad_config_stops_before_any_job(built):
    output = built.run("--config", "sweeps={sizes: [3]}", succeeds=False)
    assert output.strip().splitlines()[-1].startswith("Config error: sweeps.sizes[0]: must be even")
    assert "Traceback" not in output


def test_lint_is_clean(built):
    assert "good condition" in built.run("--lint")
