/* A Kalman smoother over a track's nodes, with variances that it estimates from them. */
#ifndef TW_CURVE_TRACK_SMOOTHER_H
#define TW_CURVE_TRACK_SMOOTHER_H

#include "base/cancel.h"
#include "curve/track/kalman.h"
#include "curve/track/nodes.h"

/* Set the nodes, `cancel` and `error`, and allocate tw_smoother_step_count steps. */
typedef struct tw_smoother {
    tw_track_nodes *nodes;
    tw_kalman_step *steps; /* node i is step overlap + i */
    ptrdiff_t count, overlap;
    double unit; /* the median leg; the rest is in this unit */
    tw_kalman_noise noise;
    double local_noise; /* as neighbouring nodes show it, which corners do not inflate */
    double max_white, max_drift;
    const tw_cancel *cancel;
    tw_error *error;
} tw_smoother;

size_t tw_smoother_step_count(const tw_track_nodes *nodes);

/* Starts afresh from the nodes, and estimates the noise and one roughness for all. `max_drift` is a
 * standard deviation. `freedom` gets the degrees of freedom for each node. */
bool tw_smoother_estimate_globally(tw_smoother *self, double max_drift, double *freedom);

/* Goes on to a roughness for each leg, and smooths. */
bool tw_smoother_estimate_locally(tw_smoother *self);

/* Multiplies every roughness, and smooths again. */
bool tw_smoother_rescale(tw_smoother *self, double factor);

/* From node i to its smoothed place. */
tw_vec tw_smoother_move(const tw_smoother *self, ptrdiff_t i);

#endif
