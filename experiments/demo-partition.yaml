name: demo-partition
description: >-
  Hochbaum and Pathria split a graph in half with one subset-sum test for each edge, or with a
  binary search over the edges. How much does the binary search save?
problem: partition
variants: [iterative, binary-search]
instances:
  - generator: full-tables
    n: {from: 128, to: 2048, factor: 2}
repetitions: 3
timeout: 10s
counters: [cycles, instructions, l1d-misses, cache-misses]
counter_source: any
