# At which densities is Klein's structure the fastest way to connect terminals?
name: density-steiner
description: >-
  At n = 512, from m = 2n to a nearly complete graph: one group and pairs on random graphs, pairs
  that are hard for heap and bicategory at once, and one group that is hard for a growing tree. An
  eighth of the vertices are terminals, and in crowd-flips at least half. The tuned variant runs
  without its local search.
problem: steiner-forest
variants:
  - scan
  - heap
  - bicategory
  - kou-markowsky-berman
  - takahashi-matsuyama
  - mehlhorn
  - {variant: tuned, params: {rounds: 0}}
instances:
  - {generator: gnm, family: gnm-group, n: 512, m: &m [2*n, 4*n, 8*n, 16*n, 32*n, 64*n, 128*n, 250*n], terminals: n/8}
  - {generator: gnm, family: gnm-pairs, n: 512, m: *m, terminals: n/8, pairs: far}
  - {generator: crowd-flips, n: 512, m: {from: 2*n, to: 128*n}}
  - {generator: closing-in, n: 512, m: {from: 2*n, to: 128*n}}
repetitions: 7
