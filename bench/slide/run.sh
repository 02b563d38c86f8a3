#!/usr/bin/env bash
# Times okabe slide against the plain C loop, whole process against whole process, at 1,000 values of ky.
#
#   bench/slide/run.sh [RECORD.AT2...]
#
# It times the first record alone, and a suite of 200 copies of those given (by default the synthetic example).
# It needs a C compiler and hyperfine; with taskset it also times okabe on one core.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
[ $# -gt 0 ] || set -- "$root/examples/records/synthetic-a.AT2"
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

(cd "$root" && CGO_ENABLED=0 go build -o "$work/okabe" ./cmd/okabe)
"${CC:-cc}" -O3 -march=native -o "$work/baseline" "$root/bench/slide/baseline.c" -lm
records=("$@")
mkdir "$work/suite"
for i in $(seq 100 299); do
    cp "${records[(i - 100) % $#]}" "$work/suite/$i.AT2"
done
cd "$work"

compare() {
    local okabe="./okabe slide --ky 0.0005:0.5:0.0005 --csv $*"
    local commands=(-n "C loop" "./baseline 0.0005 0.5 0.0005 $*" -n okabe "$okabe")
    if command -v taskset >/dev/null; then
        commands+=(-n "okabe, one core" "taskset -c 0 $okabe")
    fi
    hyperfine -N --warmup 1 --min-runs 5 "${commands[@]}"
}
echo "One record"
compare suite/100.AT2
echo "200 records"
compare suite/*.AT2
