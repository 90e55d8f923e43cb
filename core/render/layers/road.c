/* The whole path is flattened, seen or not, so the tolerance has a floor. Beyond a zoom of some
 * thousands, the polyline strays from the curve by more than a pixel. */
#include "render/layers/road.h"

#include "base/array.h"

#include <stdlib.h>

/* Of a segment's mean length. It holds a segment to a few thousand points. */
static const double finest_tolerance = 1e-7;
/* Bounds the points over all segments in the same way. */
static const double most_points = 1e6;

enum {
    POINTS_PER_CHECK = 1024
};

struct tw_road_point {
    tw_vec at;
    double s;
    size_t subpath;
};

typedef struct builder {
    tw_road *road;
    const tw_budget *budget;
    tw_error *error;
} builder;

static bool add_point(void *context, const tw_sample *sample, size_t subpath) {
    builder *to = context;
    tw_road *road = to->road;
    struct tw_road_point *points =
        tw_array_grow(road->points, &road->capacity, road->count + 1, sizeof *points);
    if (!points) {
        return tw_fail_memory(to->error);
    }
    road->points = points;
    points[road->count++] = (struct tw_road_point){{sample->x, sample->y}, sample->s, subpath};
    return road->count % POINTS_PER_CHECK != 0 || tw_budget_check(to->budget, to->error);
}

bool tw_road_create(const tw_path *path, const tw_view *view, const tw_budget *budget, tw_road *out,
                    tw_error *error) {
    double segments = (double)tw_path_outline(path)->segment_count;
    /* A bend of length L takes about sqrt(L / tolerance) points. */
    double share = tw_max(finest_tolerance, pow(segments / most_points, 2));
    tw_sampling sampling = {.kind = TW_SAMPLE_TOLERANCE,
                            .distance = tw_max(2 * TW_SKETCH_TOLERANCE / view->scale.x,
                                               share * tw_path_length(path) / segments)};
    *out = (tw_road){0};
    builder to = {out, budget, error};
    return tw_sampling_walk(&sampling, path, add_point, &to);
}

/* The first point, after the very first, that lies beyond `s`; or else the last. */
static size_t find_beyond(const tw_road *road, double s) {
    size_t low = 1;
    size_t high = road->count - 1;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (road->points[middle].s > s) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

static tw_vec point_between(const struct tw_road_point *a, const struct tw_road_point *b,
                            double s) {
    double u = b->s > a->s ? tw_clamp((s - a->s) / (b->s - a->s), 0, 1) : 1;
    return tw_vec_lerp(a->at, b->at, u);
}

void tw_road_sketch(const tw_road *road, double from, double to, tw_sketch *sketch) {
    if (road->count < 2) {
        return;
    }
    bool joined = false;
    for (size_t i = find_beyond(road, from); i < road->count; i++) {
        const struct tw_road_point *a = &road->points[i - 1];
        const struct tw_road_point *b = &road->points[i];
        if (a->subpath == b->subpath) {
            if (!joined) {
                tw_sketch_move(sketch, point_between(a, b, from));
            }
            tw_sketch_line(sketch, point_between(a, b, to));
        }
        joined = a->subpath == b->subpath;
        if (b->s >= to) {
            return;
        }
    }
}

void tw_road_free(tw_road *road) {
    free(road->points);
    *road = (tw_road){0};
}
