#!/usr/bin/env bash
# Proves slurm-shard.sbatch and okabe merge on a one-node Slurm of its own. CI does not run it.
#
#   apt-get install slurmctld slurmd slurm-client munge iproute2
#   scripts/slurm-proof.sh          # as root
#
# The daemons run in new network, host-name and process namespaces: they have only a loopback
# interface, and end with the script. Their key, settings and state are in a temporary folder.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

if [ "${1:-}" != --inside ]; then
    work=$(mktemp -d)
    trap 'rm -r "$work"' EXIT
    chmod 755 "$work" # munged asks for it
    (cd "$root" && CGO_ENABLED=0 go build -o "$work/okabe" ./cmd/okabe)
    unshare --net --uts --pid --mount-proc --kill-child bash "$root/scripts/slurm-proof.sh" --inside "$work"
    exit
fi
cd "$2"
export OKABE=$PWD/okabe SLURM_CONF=$PWD/slurm.conf

fail() {
    echo "FAILED: $*" >&2
    tail -n 15 ./*.log >&2
    exit 1
}

# await WHAT COMMAND... waits up to three minutes for the command to succeed.
await() {
    local deadline=$((SECONDS + 180))
    until "${@:2}"; do
        [ $SECONDS -lt $deadline ] || fail "waiting for $1"
        sleep 0.2
    done
}
node_idle() { [ "$(sinfo -h -o %T 2>/dev/null)" = idle ]; }
queue_empty() { [ -z "$(squeue -h)" ]; }
writing() { [ -n "$(find "$1" -name '.okabe-*' -size +0 2>/dev/null)" ]; }
submit() { sbatch --parsable --array="$1" "$root/scripts/slurm-shard.sbatch" "${@:2}" | cut -d';' -f1; }

start_slurm() {
    hostname localhost
    ip link set lo up
    ip address add 127.0.0.2/8 dev lo # without a second address, the resolver takes IPv4 to be off
    mkdir state spool
    cat >slurm.conf <<END
ClusterName=proof
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$PWD/munge.socket,cred_expire=5
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES
END
    mungekey --create --keyfile="$PWD/munge.key"
    munged --foreground --key-file="$PWD/munge.key" --socket="$PWD/munge.socket" \
        --pid-file="$PWD/munge.pid" --seed-file="$PWD/munge.seed" >munged.log 2>&1 &
    await munged test -S munge.socket
    slurmctld -D >slurmctld.log 2>&1 &
    slurmd -D >slurmd.log 2>&1 &
    await "the node" node_idle
    listening=$(ss -Hltun | awk '{print $5}' | sort)
    if [ -z "$listening" ] || grep -qv '^127\.0\.0\.1:' <<<"$listening"; then
        fail "the daemons listen on $listening"
    fi
    echo "ok: $(sinfo --version) listens only on ${listening//$'\n'/ and }"
}

same() {
    "$OKABE" merge "$1" -o merged.csv || fail "merging $1"
    cmp merged.csv "$2" || fail "$1 differs from $2"
    echo "ok: $3 ($(wc -l <merged.csv) lines, byte for byte)"
}

refused() {
    if "$OKABE" merge "$1" -o refused.csv 2>refusal || ! grep -q "$2" refusal || [ -e refused.csv ]; then
        fail "merge did not refuse with \"$2\""
    fi
    echo "ok: $(cat refusal)"
}

start_slurm

python3 "$root/bench/batch/rows.py" 1000000 >cases.csv
"$OKABE" batch cases.csv -o whole.csv 2>whole.log
job=$(submit 1-4 4 thrusts batch cases.csv)
await "a task to write" writing thrusts
scontrol requeue "${job}_1"
await "the array" queue_empty
grep -q 'interrupted\|stopped' "okabe-$job-1.log" || fail "the first task was not caught while it wrote"
same thrusts whole.csv "batch in 4 shards, one of them requeued while it wrote"

rm thrusts/2.csv*
refused thrusts "missing: 2"
truncate -s -100 thrusts/3.csv
submit 2 4 thrusts batch cases.csv >/dev/null
await "the array" queue_empty
refused thrusts "cut short"
submit 3 4 thrusts batch cases.csv >/dev/null
await "the array" queue_empty
same thrusts whole.csv "after running those two again"

mkdir records
for i in $(seq 10 29); do
    for record in "$root"/examples/records/*; do cp "$record" "records/$i-${record##*/}"; done
done
"$OKABE" slide records --ky 0.01:0.5:0.01 --csv >sliding.csv
submit 1-3 3 slides slide records --ky 0.01:0.5:0.01 >/dev/null
await "the array" queue_empty
same slides sliding.csv "slide in 3 shards"

scontrol shutdown
