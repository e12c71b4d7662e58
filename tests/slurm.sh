#!/usr/bin/env bash
# Runs the small config through a one-node Slurm on loopback, and compares it with a local run.
# Opt-in, for a disposable Debian machine, as root: apt-get install slurmctld slurmd slurm-client; make test-slurm
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
conf=/etc/slurm/slurm.conf  # The executor plugin drops SLURM_CONF, so the file must be at the default place.

refuse() { echo "error: $1" >&2; exit 2; }
command -v slurmctld slurmd sbatch >/dev/null || refuse "Slurm is not installed"
[ "$(id -u)" = 0 ] || refuse "the daemons need root"
[ ! -e $conf ] && [ ! -L $conf ] || refuse "$conf exists, and is left alone"
! pgrep -x 'slurm(ctl)?d' >/dev/null || refuse "Slurm is already running"

work=$(mktemp -d)
daemons=()
finish() {
    [ ${#daemons[@]} = 0 ] || { timeout 10 scancel --user=root || true; kill "${daemons[@]}" || true; wait; }
    if grep -qsF "$work" $conf; then rm $conf; fi
    rm -rf "$work"
}
trap finish EXIT
node=$(hostname -s)
mkdir "$work/state" "$work/spool"
set -o noclobber
cat >$conf <<CONF
ClusterName=lesc
SlurmctldHost=$node(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SlurmUser=root
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
MinJobAge=86400
NodeName=$node NodeAddr=127.0.0.1 CPUs=$(nproc) RealMemory=4000
PartitionName=main Nodes=$node Default=YES State=UP
CONF
slurmctld -D >"$work/slurmctld.log" 2>&1 & daemons+=($!)
slurmd -D >"$work/slurmd.log" 2>&1 & daemons+=($!)
for _ in $(seq 30); do [ "$(sinfo -h -o %T 2>/dev/null)" = idle ] && break; sleep 1; done
[ "$(sinfo -h -o %T)" = idle ] || { tail "$work"/*.log; refuse "the node did not come up"; }

reproduce() { "$root/.venv/bin/lesc" reproduce --configfile "$root/tests/data/small.yaml" --directory "$@"; }
reproduce "$work/local"
# Without an accounting database only squeue knows of the jobs.
reproduce "$work/cluster" --profile profiles/slurm --slurm-status-command squeue --slurm-no-account \
    --slurm-init-seconds-before-status-checks 2 --seconds-between-status-checks 2

submitted=$(squeue -h -t completed | wc -l)
[ "$submitted" -gt 0 ] || refuse "no job went through Slurm"
diff -r -x records -x provenance.json -x report.html "$work/local/results" "$work/cluster/results"
diff -r "$work/local/figures" "$work/cluster/figures"
echo "$submitted jobs ran under Slurm, and all tables and figures are the same bytes as the local run's."
