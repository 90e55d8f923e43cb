/* One path, motion, easing or morph, as channels over its own time: a pose (position and heading),
 * an outline, and paint. A channel that a layer does not have is left zero. Start from {0}. */
#ifndef TW_ANIMATION_LAYER_H
#define TW_ANIMATION_LAYER_H

#include "animation/outline_channel.h"
#include "base/transform.h"
#include "curve/sampling.h"
#include "geo/projection.h"
#include "timing/playback.h"
#include "timing/timeline.h"

typedef struct tw_style tw_style;

typedef enum tw_layer_kind {
    TW_LAYER_PATH,   /* a path, on which nothing moves */
    TW_LAYER_MOTION, /* a path and a pose */
    TW_LAYER_EASING, /* the graph of its easing */
    TW_LAYER_MORPH,  /* an outline, which may ride a path with a pose */
} tw_layer_kind;

/* A path, and the places on it that an answer lists. */
typedef struct tw_layer_path {
    tw_path *curve;
    tw_sampling sampling; /* where the layer has no pose */
    bool sampling_given;
    bool construction; /* each sample has de Casteljau's construction */
    double smooth;     /* of a measured track: the RMS distance that it keeps from its points */
    bool on_earth;     /* the curve is in metres, on `map` */
    tw_projection map; /* all zero until a layer of the animation has needed one */
} tw_layer_path;

typedef struct tw_pose_channel {
    tw_motion *motion;
    bool orient;      /* what rides the path turns with its heading */
    double wheelbase; /* 0 if no steering angle is wanted */
} tw_pose_channel;

/* It owns all that it points to, except its style. */
typedef struct tw_layer {
    tw_layer_kind kind;
    double duration;      /* of one play; 0 for a path, 1 for an easing */
    tw_playback playback; /* from the animation's time to the layer's */
    tw_timeline timeline; /* the times of its samples */
    tw_easing *easing;    /* NULL for linear */

    tw_layer_path path;
    tw_pose_channel pose;
    tw_outline_channel outline;
    const tw_style *style;
} tw_layer;

/* Where the pose puts the outline. */
typedef struct tw_outline_pose {
    tw_vec centre;          /* of the outline: the point that rides the path */
    tw_transform transform; /* of an offset from the centre */
    double s;               /* along the path */
} tw_outline_pose;

/* The identity if the outline rides no path. */
tw_outline_pose tw_layer_outline_pose(const tw_layer *layer, double t);

static inline tw_vec tw_outline_pose_apply(const tw_outline_pose *pose, tw_vec point) {
    return tw_transform_apply(pose->transform, tw_vec_sub(point, pose->centre));
}

/* Of building its outline and holding its channels, whatever is then written. */
tw_cost tw_layer_cost(const tw_layer *layer);

void tw_layer_free(tw_layer *layer);

#endif
