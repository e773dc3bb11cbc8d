#!/usr/bin/env bash
# Usage: bench-commands.sh [SEEDS] >results/reference/commands.tsv
# Times one whole `bneck solve` on one core, and its steps, for each seed (default: 6) of the large
# workloads and for each public file. Run it on a quiet machine, after `make data all`.
set -euo pipefail
cd "$(dirname "$0")/.."
bneck=${BNECK_BUILD:-build}/bneck
data=${BNECK_DATA:-data}
seeds=${1:-6}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Takes the problem, the workload's name, the row's name, the file and any options.
time_command() {
    local problem=$1 workload=$2 name=$3 start
    shift 3
    start=$(date +%s%N)
    taskset -c 0 "$bneck" solve "$problem" "$@" >"$scratch/result"
    awk -v OFS='\t' -v problem="$problem" -v workload="$workload" -v name="$name" \
        -v micros=$((($(date +%s%N) - start) / 1000)) '{ at[$1] = $2 }
        END { print problem, workload, name, at["read_seconds"], at["seconds"], at["verify_seconds"], micros / 1e6 }' \
        "$scratch/result"
}

# Takes the problem, the workload's name, the generator's call, the file's extension and any options.
measure() {
    local problem=$1 workload=$2 call=$3 file=$scratch/instance.$4
    shift 4
    for seed in $(seq "$seeds"); do
        "$bneck" generate "$call" --problem "$problem" --seed "$seed" -o "$file"
        time_command "$problem" "$workload" "$seed" "$file" "$@"
    done
}

# Takes the problem, the workload's name, the file and any options. As with a generated file, the
# system has it in memory.
measure_file() {
    cksum "$3" >/dev/null
    time_command "$1" "$2" "$(basename "$3")" "${@:3}"
}

printf 'problem\tworkload\tinstance\tread\tsolve\tverify\twhole\n'
measure arborescence random 'gnm n=1e6 m=8*n' gr
measure arborescence twin 'twin n=1e6 m=8*n' gr
measure arborescence grid 'grid n=1e6' gr
measure paths random 'gnm n=1e6 m=8*n' gr
measure spanning-tree random 'gnm n=1e6 m=4*n' gr
measure spanning-tree grid 'grid n=1e6' gr
measure matching '8 in each row' 'planted-rows n=2e6 bipartite=true' mtx --abs --maximize
measure matching 'scaled grid' 'scaled-grid n=500000 bipartite=true' mtx --abs --maximize
measure matching dense 'complete n=4000 bipartite=true' mtx --abs --maximize
measure matching 'general graph' 'gnm n=1e6 m=4*n' gr
measure max-flow frames 'genrmf n=65536 side=32' max
measure max-flow image 'image n=250002' max
measure max-flow random 'gnm n=1e5 m=8*n' max
measure partition random 'gnm n=1e6 m=4*n connected=true' gr
measure steiner-forest random 'gnm n=1e6 m=4*n' stp
measure steiner-forest grid 'grid n=1e6' stp
measure steiner-forest 'random, pairs' 'gnm n=1e6 m=4*n pairs=far' stp
measure steiner-forest 'grid, pairs' 'grid n=1e6 pairs=near' stp
for file in "$data"/graphs/*.{gr,graph,csv,konect,tsp}; do
    measure_file arborescence 'public graphs' "$file" --partial
done
for file in "$data"/graphs/{*.gr,*.graph,*.csv,*.konect,gr120.tsp}; do
    measure_file spanning-tree 'public graphs' "$file" --partial
done
for file in "$data"/matrices/{bayer10,bcspwr10,bcsstk13,lp_e226,mhd1280b,plskz362,west0479,zenios}.mtx \
    "$data"/more-matrices/*.mtx; do
    measure_file matching 'public matrices' "$file" --abs --maximize
done
measure_file max-flow 'public networks' "$data/graphs/rome99.gr" --source 100 --target 2000
measure_file max-flow 'public networks' "$data/graphs/flights-airport.csv" --source ATL --target LAX
measure_file max-flow 'public networks' "$data/graphs/foodweb-baydry.konect" --source 1 --target 128
