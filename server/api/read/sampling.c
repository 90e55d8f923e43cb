#include "api/read/sampling.h"

#include "curve/splines/points.h"

/* Of the length. A distance that is the length as printed may be a little beyond it. */
#define END_SLACK 1e-6

static bool read_distances(const tw_node *node, void *record) {
    tw_layer_path *path = record;
    double length = tw_path_length(path->curve);
    double *distances = NULL;
    /* After a failure it is read again, so that the error gives the true length. */
    if (!tw_node_numbers(node, 0, length * (1 + END_SLACK), &distances, &path->sampling.count) &&
        !tw_node_numbers(node, 0, length, &distances, &path->sampling.count)) {
        return false;
    }
    for (size_t i = 0; i < path->sampling.count; i++) {
        distances[i] = tw_min(distances[i], length);
    }
    path->sampling.at = distances;
    return true;
}

const tw_field tw_sampling_fields[] = {
    [TW_SAMPLE_GRAIN] = {"grain", TW_STEPS(tw_layer_path, sampling.count),
                         TW_DEFAULT(TW_DEFAULT_GRAIN), .exclusive = true},
    [TW_SAMPLE_STEPS] = {"steps", TW_STEPS(tw_layer_path, sampling.count), .exclusive = true},
    [TW_SAMPLE_SPACING] = {"spacing",
                           TW_POSITIVE(tw_layer_path, sampling.distance, TW_MAX_COORDINATE),
                           .exclusive = true},
    [TW_SAMPLE_AT] = {"at", TW_FIELD_LIST, .read = read_distances, .exclusive = true},
    [TW_SAMPLE_TOLERANCE] = {"tolerance",
                             TW_POSITIVE(tw_layer_path, sampling.distance, TW_MAX_COORDINATE),
                             .exclusive = true},
    {0},
};

bool tw_sampling_read(const tw_node *document, tw_layer_path *path) {
    const tw_field *given = tw_fields_first_given(document, tw_sampling_fields);
    path->sampling_given = given != NULL;
    path->sampling.kind = given ? (tw_sampling_kind)(given - tw_sampling_fields) : TW_SAMPLE_GRAIN;
    return tw_fields_read(document, tw_sampling_fields, path);
}
