# The figure of the README and of `make demo`, for `bneck report --figures`.
figures:
  - name: three-comparisons
    metric: operations
    families:
      - demo-arborescence/twin
      - demo-matching/odd-paths
      - demo-matching/late-pairs
      - demo-partition/full-tables
    show: [measured, over-bound]
    width: page
    caption: >-
      The three main comparisons, in counted operations. Each matching algorithm has a hard family
      of its own. We begin late-pairs at 16,384 vertices, since lower terms weigh heavily below that.
