# Up to which density does Klein's structure beat the heap where both are at their worst?
name: density-steiner-flips
description: >-
  The two alone, so that the report tells which is ahead. At each n, m goes from 2n to n^2/4. If the
  work is n^2 for heap and n sqrt(m) for bicategory, they cross at a fixed share of n^2.
problem: steiner-forest
variants: [heap, bicategory]
instances:
  - {generator: crowd-flips, family: crowd-256, n: 256, m: {from: 2*n, to: n^2/4}}
  - {generator: crowd-flips, family: crowd-512, n: 512, m: {from: 2*n, to: n^2/4}}
  - {generator: crowd-flips, family: crowd-1024, n: 1024, m: {from: 2*n, to: n^2/4}}
repetitions: 7
