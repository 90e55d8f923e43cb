/* The five ways to sample a path. */
#ifndef TW_CURVE_SAMPLING_H
#define TW_CURVE_SAMPLING_H

#include "base/cancel.h"
#include "curve/path.h"

/* The grain when nothing says how to sample. */
#define TW_DEFAULT_GRAIN 20

typedef enum tw_sampling_kind {
    TW_SAMPLE_GRAIN,     /* `count` equal parameter steps in each segment */
    TW_SAMPLE_STEPS,     /* `count` equal distances */
    TW_SAMPLE_SPACING,   /* one every `distance`, and the end */
    TW_SAMPLE_AT,        /* at the `count` distances in `at` */
    TW_SAMPLE_TOLERANCE, /* few points, their polyline within `distance` of the curve */
} tw_sampling_kind;

typedef struct tw_sampling {
    tw_sampling_kind kind;
    size_t count;
    double distance;
    const double *at;
} tw_sampling;

/* Gets each sample in order, with the subpath that it lies on. Returns false to stop. */
typedef bool tw_sample_sink(void *context, const tw_sample *sample, size_t subpath);

/* How many samples there will be, found without making them. For a tolerance it is an estimate. */
double tw_sampling_count(const tw_sampling *sampling, const tw_path *path);

/* Returns false if the sink stopped it. */
bool tw_sampling_walk(const tw_sampling *sampling, const tw_path *path, tw_sample_sink *sink,
                      void *context);

#endif
