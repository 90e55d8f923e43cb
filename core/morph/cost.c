/* What a morph will take, from its counts alone. The rates are from tests/bench/morph-speed.js. */
#include "morph/morph.h"

static const tw_cost PER_VERTEX = {1e-6, 200};

static size_t interval_vertices(const tw_keyframe pair[2], tw_match match) {
    size_t from = tw_shape_vertex_count(&pair[0].shape);
    return tw_morph_by_index(pair, match) ? from : from + tw_shape_vertex_count(&pair[1].shape);
}

tw_cost tw_morph_cost(const tw_keyframe *keyframes, size_t count, tw_morph_options options) {
    tw_cost cost = {0, 0};
    for (size_t i = 0; i + 1 < count; i++) {
        double vertices = (double)interval_vertices(&keyframes[i], options.match);
        cost.seconds += vertices * PER_VERTEX.seconds;
        cost.bytes += vertices * PER_VERTEX.bytes;
    }
    return cost;
}

size_t tw_morph_vertex_estimate(const tw_keyframe *keyframes, size_t count,
                                tw_morph_options options) {
    size_t most = 0;
    for (size_t i = 0; i + 1 < count; i++) {
        size_t vertices = interval_vertices(&keyframes[i], options.match);
        most = vertices > most ? vertices : most;
    }
    return most;
}
