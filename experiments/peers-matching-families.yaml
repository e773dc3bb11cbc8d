# Does one call keep up with MC64 on matrices that are built to be hard?
name: peers-matching-families
description: >-
  The first solve of a process on special families, by tuned, by bneck_match_matrix (matrix-call)
  and by MC64's job 2. Needs `make peers`.
problem: matching
options: {abs: true, maximize: true}
variants:
  - tuned
  - {name: matrix-call, plugin: "${BNECK_BUILD:-../build}/peers/matrix_call.so"}
  - {name: mc64-job2, plugin: "${BNECK_BUILD:-../build}/peers/mc64_job2.so"}
instances:
  - {generator: hilo, n: 40000, bipartite: true, seeds: [1, 2, 3, 4, 5, 6]}
  - {generator: hilo, family: hilo-strays, n: 40000, strays: 20, bipartite: true, seeds: [1, 2, 3, 4, 5, 6]}
  - {generator: odd-paths, n: 200000, bipartite: true, weights: descending}
  - {generator: dead-ends, n: 200000, bipartite: true, weights: descending}
  - {generator: dense-product, n: 2000, bipartite: true}
cold: true
repetitions: 5
timeout: 5s
