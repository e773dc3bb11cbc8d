/* Finds edges by their ends, for reading solutions that name them so. */
#ifndef INSTANCE_EDGE_INDEX_H
#define INSTANCE_EDGE_INDEX_H

#include "bneck.h"

/* Each vertex's arcs, ordered by head and weight. A vertex is sorted when first asked for. */
struct edge_index {
    const bneck_graph *graph;
    bneck_arc *arcs;
    bool *is_sorted;
    bool *is_taken;     /* by edge */
    uint32_t *skips[2]; /* by arc: how many below it, and above it, are known to be taken */
};

struct arc_range {
    const bneck_arc *first, *end;
};

/* False without memory. The caller frees the index in any case. */
bool index_edges(struct edge_index *index, const bneck_graph *graph);
void free_edge_index(struct edge_index *index);

/* Lightest first. */
struct arc_range arcs_between(struct edge_index *index, uint32_t tail, uint32_t head);

/* The arc that is nearest in weight, or the lightest for NaN. O(log m), amortised. NULL if the
 * range is empty, or has only taken edges where a free one is wanted. */
const bneck_arc *nearest_arc(struct edge_index *index, struct arc_range range, double weight,
                             bool wants_free);

#endif
