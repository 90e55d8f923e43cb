/* A triangulation of a polygon with holes. */
#ifndef TW_MORPH_MESH_H
#define TW_MORPH_MESH_H

#include "morph/ring.h"
#include "morph/workspace.h"

/* Triangle t has the half-edges 3t to 3t + 2, and lies on their left. */
typedef struct tw_mesh_edge {
    size_t origin;
    size_t twin; /* TW_NONE on the boundary */
} tw_mesh_edge;

typedef struct tw_mesh {
    tw_vec *points;
    size_t *leaving; /* a half-edge from each point: for one on the boundary, the one along it */
    tw_mesh_edge *edges;
    size_t point_count, edge_count, point_capacity;
} tw_mesh;

static inline size_t tw_mesh_next(size_t edge) {
    return edge % 3 == 2 ? edge - 2 : edge + 1;
}

static inline size_t tw_mesh_previous(size_t edge) {
    return edge % 3 == 0 ? edge + 2 : edge - 1;
}

/* The constrained Delaunay triangulation of what lies left of the rings, which may touch. Its
 * points are the rings' vertices, in order. False if the work failed, or rounding left a gap. */
bool tw_mesh_delaunay(tw_workspace *work, const tw_shape *boundary, tw_mesh *out);

/* The fan from `centre`, which must see all of the ring, and becomes the last point. */
bool tw_mesh_fan(tw_workspace *work, tw_ring ring, tw_vec centre, tw_mesh *out);

/* Adds a point in the middle of an inner edge. False if the mesh is full. */
bool tw_mesh_split(tw_mesh *mesh, size_t edge);

/* Lists a point's neighbours, turning from +x toward +y, and returns their count. For a point on
 * the boundary, the first is the next point along it. */
size_t tw_mesh_neighbours(const tw_mesh *mesh, size_t point, size_t *out);

#endif
