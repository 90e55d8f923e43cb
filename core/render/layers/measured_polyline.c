/* The whole path is flattened, seen or not, so the tolerance has a floor. Beyond a zoom of some
 * thousands, the polyline strays from the curve by more than a pixel. */
#include "render/layers/measured_polyline.h"

#include "base/array.h"

#include <stdlib.h>

/* Of a segment's mean length. It holds a segment to a few thousand points. */
#define MIN_TOLERANCE 1e-7
/* Bounds the points over all segments in the same way. */
#define MAX_POINTS 1e6

#define POINTS_PER_CHECK 1024

#define USUAL_POINTS_PER_SEGMENT 8
#define SECONDS_PER_POINT 3e-7

struct tw_measured_polyline_point {
    tw_vec at;
    double s;
    double length; /* along the polyline, which is a little shorter than the path */
    size_t subpath;
};

typedef struct collector {
    tw_measured_polyline *polyline;
    const tw_cancel *cancel;
    tw_error *error;
} collector;

static bool add_point(void *context, const tw_sample *sample, size_t subpath) {
    collector *to = context;
    tw_measured_polyline *polyline = to->polyline;
    struct tw_measured_polyline_point *points =
        tw_array_grow(polyline->points, &polyline->capacity, polyline->count + 1, sizeof *points);
    if (!points) {
        return tw_fail_memory(to->error);
    }
    polyline->points = points;
    struct tw_measured_polyline_point added = {{sample->x, sample->y}, sample->s, 0, subpath};
    if (polyline->count > 0) {
        const struct tw_measured_polyline_point *last = &points[polyline->count - 1];
        added.length =
            last->length + (last->subpath == subpath ? tw_vec_distance(last->at, added.at) : 0);
    }
    points[polyline->count++] = added;
    return polyline->count % POINTS_PER_CHECK != 0 || tw_cancel_check(to->cancel, to->error);
}

bool tw_measured_polyline_init(const tw_path *path, const tw_view *view, const tw_cancel *cancel,
                               tw_measured_polyline *out, tw_error *error) {
    double segments = (double)tw_path_outline(path)->segment_count;
    /* A bend of length L takes about sqrt(L / tolerance) points. */
    double fraction = tw_max(MIN_TOLERANCE, tw_pow(segments / MAX_POINTS, 2));
    tw_sampling sampling = {.kind = TW_SAMPLE_TOLERANCE,
                            .distance = tw_max(2 * TW_DRAW_TOLERANCE / view->scale.x,
                                               fraction * tw_path_length(path) / segments)};
    tw_box box = tw_path_bounds(path);
    *out = (tw_measured_polyline){
        .bounds = tw_box_add(tw_box_add(tw_box_empty(), tw_view_map(view, box.min)),
                             tw_view_map(view, box.max))};
    collector to = {out, cancel, error};
    return tw_sampling_walk(&sampling, path, add_point, &to);
}

tw_cost tw_measured_polyline_cost(const tw_path *path) {
    double points = USUAL_POINTS_PER_SEGMENT * (double)tw_path_outline(path)->segment_count;
    return (tw_cost){SECONDS_PER_POINT * points,
                     2 * sizeof(struct tw_measured_polyline_point) * points};
}

/* The first point, after the very first, that lies beyond `s`; or else the last. */
static size_t find_beyond(const tw_measured_polyline *polyline, double s) {
    size_t low = 1;
    size_t high = polyline->count - 1;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (polyline->points[middle].s > s) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

static tw_vec point_between(const struct tw_measured_polyline_point *a,
                            const struct tw_measured_polyline_point *b, double s) {
    double u = b->s > a->s ? tw_clamp((s - a->s) / (b->s - a->s), 0, 1) : 1;
    return tw_vec_lerp(a->at, b->at, u);
}

void tw_measured_polyline_draw(const tw_measured_polyline *polyline, double from, double to,
                               tw_path_builder *builder) {
    if (polyline->count < 2) {
        return;
    }
    if (polyline->lengths_only && from == 0 &&
        tw_box_contains(builder->guard, polyline->bounds.min) &&
        tw_box_contains(builder->guard, polyline->bounds.max)) {
        const struct tw_measured_polyline_point *b = &polyline->points[find_beyond(polyline, to)];
        double last_edge = b[-1].subpath == b->subpath
                               ? tw_vec_distance(b[-1].at, point_between(b - 1, b, to))
                               : 0;
        builder->op.length = (b[-1].length + last_edge) * builder->view.scale.x;
        tw_builder_move(builder, polyline->points[0].at);
        return;
    }
    bool joined = false;
    for (size_t i = find_beyond(polyline, from); i < polyline->count; i++) {
        const struct tw_measured_polyline_point *a = &polyline->points[i - 1];
        const struct tw_measured_polyline_point *b = &polyline->points[i];
        if (a->subpath == b->subpath) {
            if (!joined) {
                tw_builder_move(builder, point_between(a, b, from));
            }
            tw_builder_line(builder, point_between(a, b, to));
        }
        joined = a->subpath == b->subpath;
        if (b->s >= to) {
            return;
        }
    }
}

void tw_measured_polyline_free(tw_measured_polyline *polyline) {
    free(polyline->points);
    *polyline = (tw_measured_polyline){0};
}
