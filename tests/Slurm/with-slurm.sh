#!/usr/bin/env bash
# Runs a command beside a one-node Slurm cluster of its own, which has no network but loopback and ends with the command.
# Needs root, and Debian's slurmctld, slurmd, slurm-client, munge and iproute2.
set -euo pipefail

if [[ ${RUMTEST_IN_SLURM:-} != 1 ]]; then
  for program in slurmctld slurmd sbatch munged mungekey ip unshare; do
    command -v "$program" >/dev/null || { echo "$program is missing. Install slurmctld, slurmd, slurm-client, munge and iproute2." >&2; exit 1; }
  done
  RUMTEST_IN_SLURM=1 exec unshare --net --uts bash "$0" "$@"
fi

ip link set lo up
# Slurm resolves names with AI_ADDRCONFIG, for which 127.0.0.1 alone does not count as having IPv4.
ip address add 127.0.0.2/8 dev lo
hostname localhost
home=$(mktemp -d)
chmod 755 "$home"
mkdir "$home/state" "$home/spool"
daemons=()
stop() {
  timeout 5 scancel --me 2>/dev/null || true
  kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$home"
}
trap stop EXIT

export SLURM_CONF=$home/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=rumtest
SlurmctldHost=localhost
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$home/munge.socket
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
MailProg=/bin/true
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES
CONF

await() {
  local deadline=$((SECONDS + 30))
  while ((SECONDS < deadline)); do "$@" && return; sleep 0.2; done
  echo "Slurm did not start." >&2
  cat "$home"/*.log >&2
  exit 1
}
idle() { [[ $(timeout 2 sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }

mungekey --create --keyfile="$home/munge.key"
munged --foreground --force --key-file="$home/munge.key" --socket="$home/munge.socket" --pid-file="$home/munge.pid" --seed-file="$home/munge.seed" 2>"$home/munged.log" &
daemons+=($!)
await test -S "$home/munge.socket"
slurmctld -D 2>"$home/slurmctld.log" &
daemons+=($!)
slurmd -D 2>"$home/slurmd.log" &
daemons+=($!)
await idle

"$@"
