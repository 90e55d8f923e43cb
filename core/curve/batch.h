/* Samples of a path, with an array for each field so that loops over them vectorise. */
#ifndef TW_CURVE_BATCH_H
#define TW_CURVE_BATCH_H

#include "base/simd.h"
#include "tween.h"

/* It is large, so set only `count` and `s`, and do not clear it. */
typedef struct tw_sample_batch {
    size_t count;
    double s[TW_BATCH_SIZE];
    double x[TW_BATCH_SIZE], y[TW_BATCH_SIZE];
    double heading[TW_BATCH_SIZE], curvature[TW_BATCH_SIZE];
    size_t span[TW_BATCH_SIZE]; /* the row of the arc length table that each lies on */
} tw_sample_batch;

/* The size of the batch that starts at item `first` of `total`. */
static inline size_t tw_batch_count(size_t first, size_t total) {
    return total - first < TW_BATCH_SIZE ? total - first : TW_BATCH_SIZE;
}

static inline tw_sample tw_batch_sample(const tw_sample_batch *batch, size_t i) {
    return (tw_sample){batch->x[i], batch->y[i], batch->s[i], batch->heading[i],
                       batch->curvature[i]};
}

static inline void tw_batch_set_sample(tw_sample_batch *batch, size_t i, tw_sample sample) {
    batch->x[i] = sample.x;
    batch->y[i] = sample.y;
    batch->s[i] = sample.s;
    batch->heading[i] = sample.heading;
    batch->curvature[i] = sample.curvature;
}

#endif
