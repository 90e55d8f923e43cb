/* How one vertex moves: along a route, or else straight, in a frame that travels and turns. */
#ifndef TW_MORPH_VERTEX_PATH_H
#define TW_MORPH_VERTEX_PATH_H

#include "morph/ring_motion.h"

typedef struct tw_waypoint {
    tw_vec point; /* in the frame */
    double u;
} tw_waypoint;

typedef struct tw_vertex_path {
    tw_vec ends[2];
    tw_ring_motion frame; /* {0} stands still */
    size_t first, count;  /* its route, in order of u. It waits at both ends of it. */
} tw_vertex_path;

/* Evaluates paths at one time. It remembers the last rotation, which neighbours mostly share. */
typedef struct tw_path_clock {
    const tw_waypoint *waypoints;
    double u;
    double turn;
    tw_vec turned, back;
} tw_path_clock;

tw_vec tw_vertex_path_at(const tw_vertex_path *path, tw_path_clock *clock);

/* The factor on the width of a stroke that has gone this fraction of the way to nothing. It keeps
 * most of its width while it is long, and then thins so that no dot is left. */
static inline double tw_thinning(double gone) {
    return 1 - tw_clamp(gone, 0, 1) * tw_clamp(gone, 0, 1);
}

#endif
