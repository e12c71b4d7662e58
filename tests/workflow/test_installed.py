import os
import site
import subprocess
import sys
import venv

import pytest
import yaml
from project import ROOT, SMALL, artifacts, jobs_in

pytestmark = pytest.mark.xdist_group("built")


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """`lesc reproduce` from a wheel built from the sdist, not activated, with nowhere to put Numba's cache.

    The dependencies are borrowed from this environment. tests/installs.sh installs them afresh.
    """
    work = tmp_path_factory.mktemp("installed") / "with spaces"
    subprocess.run(
        [sys.executable, "-m", "build", "--no-isolation", "--outdir", work, ROOT],
        check=True,
        capture_output=True,
    )
    venv.create(work / "env", symlinks=True)
    install = ["--python", work / "env/bin/python", "install", "--no-deps", "--no-index", *work.glob("*.whl")]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True, capture_output=True)
    (packages,) = work.glob("env/lib/*/site-packages")
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    # Permissions do not stop root, but a file where a folder is wanted does.
    for cache in list(packages.rglob("__pycache__")):
        cache.rename(cache.with_name("moved"))
        cache.touch()
    (work / "cache").mkdir()
    (work / "cache/numba").touch()
    environment = {"PATH": os.defpath, "HOME": str(work), "XDG_CACHE_HOME": str(work / "cache")}

    def reproduce(*arguments):
        command = [work / "env/bin/lesc", "reproduce", "--directory", work / "my run", *arguments]
        done = subprocess.run(
            command, cwd=work, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
        )
        assert done.returncode == 0, done.stdout[-3000:]
        return done.stdout

    return reproduce, work / "my run"


def test_the_wheel_gives_the_checkouts_bytes_and_keeps_an_edited_config(installed, built):
    reproduce, directory = installed
    assert "write_report" in reproduce("-n")
    assert (directory / "config.yaml").read_bytes() == (ROOT / "config.yaml").read_bytes()
    (directory / "config.yaml").write_bytes(edited := SMALL.read_text().encode("utf-16"))
    reproduce("--forcerun", "fig09", "--", "fig09", "fig01")
    made = artifacts(directory)
    assert len(made) == 9
    assert made.items() <= artifacts(built.root).items()
    assert "Unlocked" in reproduce("--unlock")
    assert (directory / "config.yaml").read_bytes() == edited


def test_the_large_config_fills_a_cluster_and_each_sweep_has_resources(installed):
    output = installed[0]("-n", "--configfile=configs/large.yaml", "--directory", "large")
    jobs = jobs_in(output)
    parts = [rule for rule in jobs if rule.startswith("simulate_")]
    assert len(parts) > 500
    profile = yaml.safe_load((ROOT / "profiles/slurm/config.yaml").read_text())
    assert set(parts) <= set(profile["set-resources"]) <= set(jobs)
