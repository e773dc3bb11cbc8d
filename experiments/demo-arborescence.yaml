name: demo-arborescence
description: >-
  On sparse graphs, Gabow and Tarjan's repeated splitting has the better bound, m log* n against
  n log n + m for Dijkstra's algorithm with a Fibonacci heap. Does it win in practice?
problem: arborescence
variants: [dijkstra-fibonacci, splitting]
instances:
  - generator: twin
    n: {from: 1024, to: 65536, factor: 2}
    m: 4*n
    seeds: {from: 1, to: 6, step: 1}
repetitions: 3
timeout: 10s
counters: [cycles, instructions, l1d-misses, cache-misses]
counter_source: any
