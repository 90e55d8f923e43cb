/* A layer's channels sampled into a table: places on a path, poses, an easing's values, or the
 * vertices of an outline. */
#ifndef TW_API_WRITE_SAMPLES_H
#define TW_API_WRITE_SAMPLES_H

#include "api/write/table.h"
#include "timing/motion.h"

bool tw_samples_write(const tw_layer *layer, const tw_table_syntax *syntax, tw_output *out);

/* Of writing the samples of every layer, as text. */
tw_estimate tw_samples_estimate(const tw_animation *animation);

/* Steps through the poses of a layer's timeline, a batch at a time. */
typedef struct tw_pose_walk {
    const tw_layer *layer;
    size_t next, count;
    tw_cursor cursor;
} tw_pose_walk;

static inline tw_pose_walk tw_pose_walk_start(const tw_layer *layer) {
    return (tw_pose_walk){layer, .count = (size_t)tw_timeline_count(&layer->timeline)};
}

/* False once there are no more. */
bool tw_pose_walk_next(tw_pose_walk *walk, tw_pose_batch *poses);

/* One frame of a morph, with its pose applied. */
typedef struct tw_outline_sample {
    size_t index;
    double t;
    const tw_frame *frame;
    bool crossing;
} tw_outline_sample;

/* Hands `sink` each frame of the layer's timeline, until it returns false. */
bool tw_samples_walk_outline(const tw_layer *layer, tw_output *out,
                             bool (*sink)(void *context, const tw_outline_sample *sample),
                             void *context);

#endif
