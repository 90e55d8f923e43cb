/* Noding: splits the edges of rings wherever they meet, so that they meet only at their ends. */
#ifndef TW_MORPH_NODING_H
#define TW_MORPH_NODING_H

#include "morph/ring.h"
#include "morph/workspace.h"

typedef struct tw_noded_edge {
    size_t nodes[2];
    int windings[2]; /* for each shape, how much higher its winding number is on the left */
    size_t ring;     /* one that it came from */
} tw_noded_edge;

typedef struct tw_noding {
    tw_vec *nodes;
    tw_noded_edge *edges;
    size_t node_count, edge_count;
    bool rings_cross; /* edges of two different rings crossed in their middles */
} tw_noding;

/* Takes every ring as closed. What is within `snap` coincides, and edges that cancel are dropped.
 * False if the work failed, or the rings cross too often for the budget. */
bool tw_node_rings(tw_workspace *work, const tw_shape shapes[2], double snap, tw_noding *out);

#endif
