import io
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from operator import attrgetter

import forked
import pandas as pd
import pytest
from project import ROOT, Project, artifacts, jobs_in, snapshot, with_a_statement

from lesc.audit import tracing
from lesc.config import loading
from lesc.config.fields import Section
from lesc.support.keys import flat

pytestmark = pytest.mark.xdist_group("built")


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
        built.edited("src/lesc/decoders/shared/kmeans.py", with_a_statement),
        built.edited("src/lesc/plots/noisy_queries/survey.py", with_a_statement),
    ):
        spectral = ["merge_comparison_spectral", "queries_for_accuracy", "simulate_comparison_spectral"]
        assert built.planned("paper") == ["fig05", "fig08", "fig09", *spectral]


def test_editing_a_script_reruns_its_rules(built):
    with built.edited("scripts/draw_figure.py", with_a_statement):
        assert built.planned("paper") == [f"fig{number:02}" for number in range(1, 11)]


def test_comments_layout_docstrings_and_the_version_rerun_nothing(built):
    def reworded(source):
        assert b'"""The rows with' in source
        source = source.replace(b'"""The rows with', b'"""All rows, with')
        return b"# A comment.\n" + source.replace(b"io.StringIO()", b"io.StringIO(\n)")

    with (
        built.edited("src/lesc/support/tables.py", reworded),
        built.edited("src/lesc/__init__.py", lambda source: source.replace(b'__ = "0', b'__ = "9')),
    ):
        assert built.planned() == []


def test_without_snakemakes_metadata_the_records_find_what_is_stale(built, tmp_path):
    for name in ("results", "figures"):
        shutil.copytree(built.root / name, tmp_path / name)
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


def test_just_the_jobs_behind_the_ten_figures_come_first(built):
    planned = built.run("--forceall", "--dry-run")
    first = set(re.findall(r"^(?:local)?rule (\w+):\n(?: .*\n)*? +priority: [23]$", planned, re.M))
    build = tracing.todays_build(built.root)
    figures = (name for name in build.jobs if re.match(r"figures/fig\d\d", name))
    needed = {job.rule for name in figures for job in build.jobs_behind(name)}
    assert needed == {rule for rule in first if rule in needed or not rule.startswith("merge_")}


def test_a_key_that_a_configfile_repeats_is_refused_but_json_with_tabs_is_not(built, tmp_path):
    (file := tmp_path / "twice.yaml").write_text("sweeps: {trials: 3}\nsweeps: {n: 50}\n")
    said = built.run("fig07", "-n", "--configfile", file, succeeds=False)
    assert "twice.yaml, line 2: not valid YAML: sweeps is given twice" in said
    file.write_text('{\n\t"seed": 7\n}')
    assert "fig07" in built.planned("fig07", "--configfile", file)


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


def test_the_file_graph_shows_files(built):
    graph = built.run("--filegraph")
    assert "results/bounds/ldpc.csv" in graph
    assert "function" not in graph.replace("pair_functions", "")


def looking_flags():
    """Every flag in Snakemake's help that lists, draws or only pretends, with each value that it takes."""
    shown = subprocess.check_output([sys.executable, "-m", "snakemake", "--help"], text=True)
    kinds = r"list[\w-]*|[\w-]*(?:dag|graph|summary)|dry-run|print-compilation"
    for flag, values in re.findall(rf"^  (--(?:{kinds}))(?![\w-])(?: \[?\{{(.+?)\}})?", shown, re.M):
        yield from ([flag, value] for value in values.split(",")) if values else [[flag]]


def test_every_way_of_looking_that_works_on_a_plain_workflow_works_here(built, tmp_path):
    def works(folder, *arguments):
        return forked.snakemake(folder, *arguments, "--cores", 2)[0]

    (tmp_path / "Snakefile").write_text(
        "rule fig07:\n  output: 'a'\n  params: n=1\n  shell: 'touch {output}'\n"
    )
    assert works(tmp_path)
    flags = list(looking_flags())
    assert {"--summary", "--detailed-summary", "--list-changes", "--d3dag"} <= {flag[0] for flag in flags}
    small = Project(tmp_path / "small", only_figure_7=True)
    small.run("fig07")
    before = snapshot(small.root), snapshot(built.root)
    failing = [flag for flag in flags if not works(small.root, "fig07", "--dry-run", *flag)]
    assert [flag for flag in failing if works(tmp_path, "fig07", "--dry-run", *flag)] == []
    assert len(failing) < 3
    summary = pd.read_csv(io.StringIO(built.run("--summary").partition("output_file")[2]), sep="\t")
    assert set(summary["plan"].dropna()) == {"no update"}
    assert (snapshot(small.root), snapshot(built.root)) == before


def test_a_command_names_its_function_values_and_files_and_works_when_pasted(built, tmp_path):
    printed = built.run("fig07", "-n", "-p", "--directory", tmp_path)
    shutil.rmtree(tmp_path / ".snakemake")
    commands = re.findall(r"^Shell command: (.*launch.*)", printed, re.M)
    simulation, _, drawing = map(shlex.split, commands)
    values = {"lesc.experiments.noisy_queries.algorithm2_sweep:simulate", "q=0.1", "sizes=[4, 20]", "n=40"}
    assert values <= set(simulation)
    assert drawing[drawing.index("--input") + 1] == "results/simulations/algorithm2.csv"
    assert not re.search(r"\.snakemake|[0-9a-f]{16}|survey", " ".join(commands))
    for command in commands:
        subprocess.run(command, shell=True, cwd=tmp_path, check=True)
    assert not (tmp_path / ".snakemake").exists()
    assert len(artifacts(tmp_path)) == 3
    assert artifacts(tmp_path).items() <= artifacts(built.root).items()
    assert built.planned("fig07", "--directory", tmp_path) == []


def test_a_studys_text_stays_text_in_a_pasted_command(built, tmp_path):
    title = 'it\'s "$HOME" $(false) `false` {shard} {{x}} \\n\nsecond line'
    (tmp_path / "a 'b'.csv").write_text("left,right,answer\na,b,{oui}\nb,c,no\n")
    study = dict(answers="a 'b'.csv", query="same", title=title, yes=["{oui}"], labels=None)
    target = ("results/studies/s/labels.csv", "--directory", tmp_path)
    printed = built.run(*target, "-n", "-p", changes={"studies": {"s": study}})
    (command,) = re.findall(r"^Shell command: (.*)", printed, re.M)
    subprocess.run(command, shell=True, cwd=tmp_path, check=True)
    record = json.loads((tmp_path / "results/records/studies/s/labels.json").read_bytes())
    assert record["parameters"]["title"] == title
    assert built.planned(*target, changes={"studies": {"s": study}}) == []


def test_each_job_knows_the_keys_of_the_config_that_decide_it(built):
    build = tracing.todays_build(built.root)
    assert build.keys_behind("figures/fig07_algorithm2.png") == {
        "seed",
        "execution.jobs_per_noise_level",
        *(f"figures.{key}" for key in ("formats", "style", "titles", "width", "height")),
        *(f"sweeps.{key}" for key in ("n", "prior", "trials", "noise", "sizes")),
    }
    assert "comparison.accuracy" not in build.keys_behind("figures/fig09_spectral_vs_and.png")
    # No key is read outside the `params` that use it, or it would be put down to the next rule.
    used = {key for job in build.makers for key in job.keys}
    assert used - {"public_crowds.source"} == set(flat(build.config))
    # Every figure reads the section `figures`, which by default gives it no parameter.
    with_own_keys = [job for job in build.makers if any(not key.startswith("figures.") for key in job.keys)]
    assert [job.rule for job in with_own_keys if not job.parameters] == []


def test_a_jobs_parameters_change_only_with_its_keys(built):
    """A rule that reads `config[…]` gets no key, so its record would omit the override."""
    small, published = (
        tracing.todays_build(built.root),
        tracing.todays_build(built.root, [ROOT / "config.yaml"]),
    )
    changed = {key for key, value in flat(small.config).items() if value != flat(published.config)[key]}
    compared = [
        job for job in small.makers if job.outputs[0] in published.jobs and job.rule != "judge_claims"
    ]
    differing = [job for job in compared if job.parameters != published.jobs[job.outputs[0]].parameters]
    assert len(differing) > 40
    assert [job.rule for job in differing if not changed & set(job.keys)] == []


def read_outside_params(rules):
    """The reads of `config`, and those of a setting that are in no rule or function."""
    outside = re.sub(r"(?m)^( *)(rule\b|def ).*\n(\1 +.*\n|\n)*", "", rules)
    sections = dict(settings=loading.load([ROOT / "config.yaml"]))
    reads = re.findall(r"\bconfig(?:\[|\.get\b)", rules)
    for alias, start, path in re.findall(r"(?:(\w+) = )?\b(\w+)\.([\w.]+)", outside):
        if start in sections and not path.startswith(
            ("studies", "methods", "contests", "all_contests", "paper_surveys")
        ):
            value = attrgetter(path)(sections[start])
            if isinstance(value, Section):
                sections[alias] = value
            else:
                reads.append(path)
    return reads


def test_no_rule_file_reads_the_config_outside_params():
    assert (
        read_outside_params("".join(path.read_text() for path in sorted(ROOT.glob("workflow/rules/*")))) == []
    )
    slips = "exact = settings.exact_recovery\nSTEP = exact.p_step\n"
    slips += "rule a:\n    params: config['seed'], exact.locality\n"
    assert read_outside_params(slips) == ["config[", "p_step"]
