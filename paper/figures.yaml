# The paper's figures after the first, which is examples/three-comparisons.yaml.
figures:
  - name: arborescence-times
    variants: [dijkstra-binary, dijkstra-fibonacci, splitting, camerini]
    families: [growth-arborescence/gnm, growth-arborescence/key-drops]
    show: [measured, over-bound]
    width: 12cm
    caption: >-
      Arborescences on sparse graphs. On gnm, all four times rise against their bounds.
  - name: matching-k
    metric: operations
    families: [matching-k/clique-paths]
    width: 10cm
    caption: >-
      The approximate matching against its parameter k, with the three published or corrected
      choices marked. The horizontal line is binary search, which has no k; its marker only identifies it.
  - name: network-density
    variants: [quadtree, bicategory, edge-splitting]
    families: [density-steiner-rivals/gnm, density-steiner-rivals/crowd-flips, density-steiner-rivals/chord-flips]
    caption: >-
      Klein's bicategory structure and its rivals, by density. The family crowd-flips is built against the
      structure, and chord-flips against both rivals.
