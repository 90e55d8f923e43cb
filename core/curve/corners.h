/* The places where a path's heading jumps, and where it turns back. */
#ifndef TW_CURVE_CORNERS_H
#define TW_CURVE_CORNERS_H

#include "curve/path.h"

/* Degrees. A path that turns by this much in one place turns back. */
#define TW_CUSP_ANGLE 170

typedef struct tw_corner {
    double turn;        /* radians, from 0 to π */
    double max_radius;  /* of an arc that rounds it, and leaves room for its neighbours' arcs */
    bool from_rounding; /* a smooth join but for rounded coordinates */
} tw_corner;

/* The corner at the start of a span; its `turn` is 0 if there is none. That of span 0 is where a
 * closed path meets itself. */
tw_corner tw_path_corner(const tw_path *path, size_t span);

/* A place where the path turns back: at once, or in a hairpin too small to have been meant. */
typedef struct tw_cusp {
    size_t span;               /* it lies at the start of this one */
    double s, half_width;      /* the turn lies within s ± half_width */
    double heading0, heading1; /* before and after the turn */
    size_t next_span;          /* where the search goes on */
} tw_cusp;

/* Moves `cusp`, which starts as {0}, to the next one. Returns false if there is none, and its
 * `span` is then 0. */
bool tw_path_next_cusp(const tw_path *path, tw_cusp *cusp);

#endif
