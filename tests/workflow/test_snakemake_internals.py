"""If this fails after an upgrade of Snakemake, mend src/lesc/pipeline/snakemake_internals.py."""

import re
import subprocess
import sys

import pytest
from project import ROOT

LATER_OR_OLDER = {
    "too old": "import snakemake; snakemake.__version__ = '9.13.4'",
    "a method has moved": "import snakemake.api as api; del api.Workflow._build_dag",
    "the DAG has changed": "import lesc.pipeline.snakemake_internals as ours; ours.OF_DAG += ' moved'",
}


@pytest.mark.parametrize("change", LATER_OR_OLDER.values(), ids=LATER_OR_OLDER)
def test_another_snakemake_gets_one_line(tmp_path, change):
    program = f"{change}; from snakemake.cli import main; main()"
    command = [sys.executable, "-c", program, "fig01", "-n", "-s", ROOT / "Snakefile"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode
    assert "Traceback" not in done.stderr
    assert "It needs 9.27 or a later 9.x" in done.stderr.splitlines()[-1]


def test_no_other_file_reaches_into_the_workflow():
    files = [*ROOT.glob("src/**/*.py"), *ROOT.glob("workflow/rules/*.smk"), ROOT / "Snakefile"]
    reaching = re.compile(r"\bworkflow\.(?!current_basedir|rst|glob)[a-z_]")
    assert [path.name for path in files if reaching.search(path.read_text())] == ["snakemake_internals.py"]


def test_snakemakes_rate_limit_is_left_alone(tmp_path):
    command = [sys.executable, "-m", "snakemake", "results/bounds/gallager.csv", "-c1", "--verbose"]
    done = subprocess.run([*command, "-s", ROOT / "Snakefile"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "Submitting maximum" in done.stdout + done.stderr
