/* What a morph will take, from its counts alone. The rates are from tests/bench/morph-speed.js. */
#include "morph/morph.h"

/* For each interval, each ring and each vertex in it. What a hard case takes beyond this is bounded
 * by the effort allowed to `auto`, and by the caller's budget. */
typedef struct rates {
    tw_cost interval, ring, vertex;
    double room; /* bytes for each vertex, held only while its interval is planned */
} rates;

static const rates BLENDING = {{2e-6, 800}, {1e-6, 300}, {1.5e-6, 120}, 200};
static const rates MATCHING = {{3e-3, 0}, {3e-5, 0}, {1e-6, 0}, 300};
static const rates CHOOSING = {{5e-5, 3000}, {3e-5, 300}, {1.5e-5, 530}, 2000};

static size_t interval_vertices(const tw_keyframe pair[2], tw_match match) {
    size_t from = tw_shape_vertex_count(&pair[0].shape);
    return tw_morph_by_index(pair, match) ? from : from + tw_shape_vertex_count(&pair[1].shape);
}

static void add_work(const rates *work, double rings, double vertices, tw_cost *cost,
                     double *room) {
    cost->seconds +=
        work->interval.seconds + rings * work->ring.seconds + vertices * work->vertex.seconds;
    cost->bytes += work->interval.bytes + rings * work->ring.bytes + vertices * work->vertex.bytes;
    *room += vertices * work->room;
}

tw_cost tw_morph_cost(const tw_keyframe *keyframes, size_t count, tw_morph_options options) {
    tw_cost cost = {0, 0};
    double most_room = 0;
    for (const tw_keyframe *pair = keyframes; pair + 1 < keyframes + count; pair++) {
        double rings = tw_max((double)pair[0].shape.ring_count, (double)pair[1].shape.ring_count);
        double vertices = (double)interval_vertices(pair, options.match);
        double room = 0;
        add_work(&BLENDING, rings, vertices, &cost, &room);
        if (!tw_morph_by_index(pair, options.match)) {
            add_work(&MATCHING, rings, vertices, &cost, &room);
        }
        if (options.method == TW_MORPH_AUTO) {
            add_work(&CHOOSING, rings, vertices, &cost, &room);
        }
        most_room = tw_max(most_room, room);
    }
    cost.bytes += most_room;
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
