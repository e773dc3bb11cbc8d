name: demo-matching
description: >-
  Gabow and Tarjan save a factor of √(log n) over plain binary search by testing with approximate
  matchings. Does that pay? odd-paths is built to be hard for the binary search, and late-pairs for
  the approximate method.
problem: matching
variants: [binary-search, approximate]
instances:
  - generator: odd-paths
    n: {from: 512, to: 16384, factor: 2}
    bipartite: true
  # On smaller graphs the first stage is still a large part of the approximate method's work.
  - generator: late-pairs
    n: {from: 16384, to: 262144, factor: 2}
    bipartite: true
  - generator: gnm
    n: {from: 256, to: 4096, factor: 2}
    m: 8*n
    bipartite: true
    seeds: {from: 1, to: 6, step: 1}
repetitions: 3
# With one seed, the operations need counting and simulating only once.
solver_seed: 1
timeout: 20s
counters: [cycles, instructions, l1d-misses, cache-misses]
counter_source: any
figures:
  - {name: times, caption: Time against the size of the graph.}
