/* The front that sweeps one face of an overlay, as paths of ring vertices. */
#ifndef TW_MORPH_FRONT_H
#define TW_MORPH_FRONT_H

#include "morph/plans/proposal.h"
#include "morph/region/arrival.h"

typedef struct tw_front {
    tw_mesh mesh;
    tw_arrival *arrivals;
    size_t boundary_count;
    bool backward; /* it is on the base at u = 1, and not at 0 */
    /* For each point, from starts[point] on: its neighbours in turn, beginning after its parent.
     * TW_NONE stands for the outside. */
    size_t *starts, *neighbours;
    size_t *ascents; /* where paths go on from a point that is nobody's parent */
    size_t *route, *tried;
} tw_front;

/* The mesh, arrivals, boundary count and direction are set. */
bool tw_front_prepare(tw_workspace *work, tw_front *front);

/* Adds the paths that start at a point of the base to the latest ring. They come in order, from the
 * side of the next point along the boundary to the side of the previous. */
bool tw_front_add_paths(tw_workspace *work, tw_front *front, size_t point, tw_proposal *proposal);

#endif
