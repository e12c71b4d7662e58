import os
import re
import shutil
import subprocess
import sys

import pandas as pd
import pytest
from project import Project, artifacts, jobs_in

pytestmark = pytest.mark.xdist_group("built")


def commented(source):
    return source + b"# edited\n"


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
        built.edited("src/lesc/decoders/shared/kmeans.py", commented),
        built.edited("src/lesc/plots/noisy_queries/survey.py", commented),
    ):
        spectral = ["merge_comparison_spectral", "queries_for_accuracy", "simulate_comparison_spectral"]
        assert built.planned("paper") == ["fig05", "fig08", "fig09", *spectral]


def test_editing_a_script_reruns_its_rules(built):
    with built.edited("scripts/draw_figure.py", commented):
        assert built.planned("paper") == [f"fig{number:02}" for number in range(1, 11)]


def test_without_snakemakes_metadata_the_records_decide(built, tmp_path):
    for name in ("results", "figures"):
        shutil.copytree(built.root / name, tmp_path / name, copy_function=shutil.copy)
    planned = built.planned("paper", "--directory", tmp_path, changes={"survey": {"trials": 6}})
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


def test_lint_asks_only_for_conda_and_every_rule_says_what_it_does(built):
    assert set(re.findall(r"^ +\* (.*):$", built.run("--lint", succeeds=False), re.M)) == {
        "Specify a conda environment or container for each rule."
    }
    rules = built.run("--list-rules").splitlines()[1:]
    assert len(rules) > 60
    assert [line for line in rules if not re.fullmatch(r"\w+ \(.+\.\)", line)] == []


@pytest.mark.parametrize("prefix", ["", "their copy/"])
def test_it_is_a_module_of_another_workflow(built, tmp_path, prefix):
    (tmp_path / "config.yaml").write_text(
        "theirs: 1\nlesc: {sweeps: {noise: [0.1], sizes: [4], trials: 2}}\n"
    )
    (tmp_path / "Snakefile").write_text(
        f"configfile: 'config.yaml'\nmodule lesc:\n    snakefile: {str(built.root / 'Snakefile')!r}\n"
        "    config: config['lesc']\n"
        + (f"    prefix: {prefix!r}\n" if prefix else "")
        + "use rule * from lesc as lesc_*\n"
        f"rule theirs:\n    input: '{prefix}results/simulations/algorithm2.csv'\n"
        "    output: 'copy.csv'\n    shell: 'cp {input:q} {output}'\n"
    )
    arguments = (
        "theirs",
        "--snakefile",
        tmp_path / "Snakefile",
        "--directory",
        tmp_path,
        "--workflow-profile",
        "none",
    )
    assert jobs_in(built.run(*arguments)) == ["lesc_merge_algorithm2", "lesc_simulate_algorithm2", "theirs"]
    assert pd.read_csv(tmp_path / "copy.csv").trials.tolist() == [2]
    assert built.planned(*arguments) == []


def test_the_docs_example_of_a_new_figure(tmp_path):
    project = Project(tmp_path / "project")
    page = (project.root / "docs/architecture.md").read_text("utf-8")
    experiment, plot, rules = re.findall(r"```python\n(.*?)```", page, re.S)
    (project.root / "src/lesc/experiments/exact_recovery/entropy.py").write_text(experiment)
    (project.root / "src/lesc/plots/exact_recovery/entropy.py").write_text(plot)
    (project.root / "workflow/report/entropy.rst").write_text("Entropy\n\nH(p).\n\nReading: In bits.\n")
    with project.edited("workflow/rules/exact_recovery.smk", lambda text: text + b"\n" + rules.encode()):
        assert jobs_in(project.run("fig_entropy")) == ["entropy", "fig_entropy"]
    assert pd.read_csv(project.root / "results/extensions/entropy.csv").bits.iloc[-1] == 1


def test_the_file_graph_shows_files_and_a_current_tree_has_no_changes(built):
    graph = built.run("--filegraph")
    assert "results/bounds/ldpc.csv" in graph
    assert "function" not in graph.replace("pair_functions", "")
    assert "results/" not in built.run("--list-changes", "params")
    listed = built.run("paper", "--list-changes", "params", changes={"survey": {"trials": 6}})
    assert re.findall(r"^\S+\.(?:csv|pdf)$", listed, re.M) == ["results/simulations/survey.csv"]


def test_commands_are_short_in_a_large_run_and_work_when_pasted(built, tmp_path):
    changes = {"comparison": {"noise": [level / 50 for level in range(24)]}}
    printed = built.run("-n", "-p", "--directory", tmp_path, changes=changes)
    commands = re.findall(r"^Shell command: (.*launch.*)", printed, re.M)
    assert len(commands) > 150
    assert max(map(len, commands)) < 300 + len(sys.executable) + len(str(built.root))
    (command,) = (command for command in commands if "logs/lemma1.log" in command)
    subprocess.run(command, shell=True, cwd=tmp_path, check=True)
    table = "results/audit/lemma1.csv"
    assert artifacts(tmp_path) == {table: (built.root / table).read_bytes()}
    assert built.planned(table, "--directory", tmp_path) == []


def test_the_papers_figures_come_first(built, tmp_path):
    def priorities(target):
        printed = built.run(target, "-n", "--directory", tmp_path).split("\nrule ")[1:]
        return {job.partition(":")[0]: "priority: 10" in job for job in printed if "log:" in job}

    assert {rule for rule, first in priorities("all").items() if first} == set(priorities("paper"))
