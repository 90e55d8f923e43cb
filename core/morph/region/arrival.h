/* When a front that starts from part of a face's boundary, its base, reaches each point of it. */
#ifndef TW_MORPH_ARRIVAL_H
#define TW_MORPH_ARRIVAL_H

#include "morph/region/mesh.h"

typedef struct tw_arrival {
    double time;   /* 0 on the base, and 1 for the last points */
    size_t rank;   /* 0 on the base, and then in order; TW_NONE on a seam, where fronts meet */
    size_t parent; /* the neighbour that the front comes from, unless on the base or a seam */
    bool blocked;  /* passing it now would join two fronts */
} tw_arrival;

/* One for each point of the mesh, which gains points where fronts need them. `on_base` is for the
 * `boundary_count` points of its boundary. NULL if the work failed, or some part is never reached.
 */
tw_arrival *tw_arrival_times(tw_workspace *work, tw_mesh *mesh, const bool *on_base,
                             size_t boundary_count);

#endif
