# The paper's figures after the first, which is examples/three-comparisons.yaml.
figures:
  - name: arborescence-times
    variants: [dijkstra-binary, dijkstra-fibonacci, splitting, camerini]
    families: [growth-arborescence/gnm, growth-arborescence/key-drops]
    show: [measured, over-bound]
    caption: >-
      Arborescences on sparse graphs. On gnm, times tend to grow faster than their bounds as the
      graph outgrows the caches.
  - name: arborescence-density
    variants: [dijkstra-fibonacci, splitting, hybrid]
    families: [density-arborescence/gnm, density-arborescence/key-drops]
    caption: Arborescences on graphs of growing density.
  - name: rounds
    metric: rounds
    variants: [splitting, splitting-doubling, camerini]
    families: [rounds-of-splitting/all-rounds]
    width: 10cm
    caption: The rounds of the tower, of doubling and of halving.
  - name: matching-bounds
    metric: operations
    variants: [incremental, binary-search, approximate]
    families:
      - matching-variants/random-bipartite
      - matching-variants/clique-paths
      - matching-variants/triangle-chains
    show: [measured, over-bound]
    caption: The three published matching algorithms against their bounds.
  - name: matching-k
    metric: operations
    families: [matching-k/clique-paths]
    width: 12cm
    caption: >-
      The approximate matching against its parameter k, with the three published or corrected
      choices marked.
  - name: partition-bounds
    metric: operations
    variants: [iterative, union-find, binary-search, dynamic]
    families: [growth-partition/all-tests, growth-partition/full-tables]
    show: [measured, over-bound]
    caption: >-
      The partition variants. On all-tests every test but the last passes, and on full-tables each
      fills a large table.
  - name: network-density
    variants: [scan, heap, bicategory, kou-markowsky-berman, mehlhorn]
    families: [density-steiner/crowd-flips, density-steiner/gnm-group]
    caption: >-
      Network design by density. Left: pairs of terminals on a family whose hub changes its activity
      at every step. Right: one group on a random graph.
