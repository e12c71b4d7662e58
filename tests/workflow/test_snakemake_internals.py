"""If this fails after an upgrade of Snakemake, mend src/lesc/pipeline/snakemake_internals.py."""

import re
import subprocess
import sys

from project import ROOT

USED = {
    "workflow": "modifier.modify_path modifier.is_main_snakefile is_main_process rules get_rule localrules "
    "_build_dag _onstart _onsuccess _onerror async_run",
    "workflow.dag": "jobs needrun forcefiles check_incomplete update_needrun",
    "workflow.persistence": "params_changed input_changed code_changed incomplete cleanup",
    "workflow.get_rule('probe')": "name input output params priority",
}
SNAKEFILE = f"""
from operator import attrgetter

def report_missing():
    for owner, names in {USED!r}.items():
        for name in names.split():
            try:
                attrgetter(name)(eval(owner))
            except AttributeError:
                print(f"Snakemake no longer has {{owner}}.{{name}}")

rule probe:
    output: touch("made")

def build_dag(usual=getattr(workflow, "_build_dag", None)):
    report_missing()
    check = workflow.dag.check_incomplete

    async def check_incomplete():
        jobs = list(workflow.dag.jobs)
        print("jobs found:", len(jobs), "judged:", sum(map(workflow.dag.needrun, jobs)))
        await check()

    workflow.dag.check_incomplete = check_incomplete
    usual()

workflow._build_dag = build_dag
"""


def test_snakemake_has_what_we_use_and_calls_it_in_the_order_that_we_expect(tmp_path):
    (tmp_path / "Snakefile").write_text(SNAKEFILE)
    command = [sys.executable, "-m", "snakemake", "--dry-run", "--quiet", "all"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    said = re.findall(r"^(?:jobs found|Snakemake no longer).*", done.stdout, re.M)
    assert said == ["jobs found: 1 judged: 0"], f"{__doc__}\n{done.stderr}"


def test_no_other_file_reaches_into_the_workflow():
    files = [*ROOT.glob("src/**/*.py"), *ROOT.glob("workflow/rules/*.smk"), ROOT / "Snakefile"]
    reaching = re.compile(r"\bworkflow\.(?!current_basedir|rst|glob)[a-z_]")
    assert [path.name for path in files if reaching.search(path.read_text())] == ["snakemake_internals.py"]
