#include "curve/sampling.h"

#include "curve/simplify.h"

/* Of the path's length: a regular sample this near the end is the end, to the promised accuracy. */
#define SAME_DISTANCE 1e-9

double tw_sampling_count(const tw_sampling *sampling, const tw_path *path) {
    const tw_outline *outline = tw_path_outline(path);
    switch (sampling->kind) {
    case TW_SAMPLE_GRAIN:
        return (double)outline->segment_count * (double)sampling->count +
               (double)outline->subpath_count;
    case TW_SAMPLE_STEPS:
        return (double)sampling->count + 1;
    case TW_SAMPLE_SPACING:
        return ceil(tw_path_length(path) * (1 - SAME_DISTANCE) / sampling->distance) + 1;
    case TW_SAMPLE_AT:
        return (double)sampling->count;
    default:
        return tw_simplify_estimate(path, sampling->distance);
    }
}

static bool walk_grain(const tw_path *path, size_t grain, tw_sample_sink *sink, void *context) {
    const tw_outline *outline = tw_path_outline(path);
    for (size_t i = 0; i < outline->subpath_count; i++) {
        size_t end = outline->subpaths[i].first + outline->subpaths[i].count;
        for (size_t segment = outline->subpaths[i].first; segment < end; segment++) {
            for (size_t step = 0; step < grain + (segment + 1 == end); step++) {
                tw_sample sample = tw_path_on_segment(path, segment, (double)step / (double)grain);
                if (!sink(context, &sample, i)) {
                    return false;
                }
            }
        }
    }
    return true;
}

static double distance_at(const tw_sampling *sampling, double length, size_t i, size_t count) {
    if (sampling->kind == TW_SAMPLE_AT) {
        return sampling->at[i];
    }
    if (i + 1 == count) {
        return length;
    }
    return sampling->kind == TW_SAMPLE_STEPS ? length * (double)i / (double)sampling->count
                                             : (double)i * sampling->distance;
}

static bool walk_distances(const tw_sampling *sampling, const tw_path *path, tw_sample_sink *sink,
                           void *context) {
    size_t count = (size_t)tw_sampling_count(sampling, path);
    double length = tw_path_length(path);
    tw_cursor cursor = {0};
    tw_sample_batch batch;
    for (size_t first = 0; first < count; first += batch.count) {
        batch.count = tw_batch_count(first, count);
        for (size_t i = 0; i < batch.count; i++) {
            batch.s[i] = distance_at(sampling, length, first + i, count);
        }
        tw_path_sample_batch(path, &batch, &cursor);
        for (size_t i = 0; i < batch.count; i++) {
            tw_sample sample = tw_batch_sample(&batch, i);
            if (!sink(context, &sample, tw_path_subpath_of_span(path, batch.span[i]))) {
                return false;
            }
        }
    }
    return true;
}

bool tw_sampling_walk(const tw_sampling *sampling, const tw_path *path, tw_sample_sink *sink,
                      void *context) {
    switch (sampling->kind) {
    case TW_SAMPLE_GRAIN:
        return walk_grain(path, sampling->count, sink, context);
    case TW_SAMPLE_TOLERANCE:
        return tw_simplify_walk(path, sampling->distance, sink, context);
    default:
        return walk_distances(sampling, path, sink, context);
    }
}
