#include "api/input/svg/shapes.h"

#include "base/array.h"
#include "curve/arc.h"
#include "curve/splines/points.h"
#include "curve/svg_parse.h"

typedef struct shape {
    const tw_file *file;
    tw_svg_state *state;
    tw_outline *out;
    tw_error error;
} shape;

static bool add(shape *s, tw_segment segment) {
    return tw_file_check_limit(s->file, TW_LIMIT_POINTS, (double)s->out->segment_count) &&
           (tw_outline_add(s->out, segment, false, &s->error) ||
            tw_file_fail_with(s->file, &s->error));
}

static bool close_outline(shape *s) {
    if (s->out->segment_count == 0) {
        return true;
    }
    tw_vec first = s->out->segments[0].from;
    tw_vec last = s->out->segments[s->out->segment_count - 1].to;
    s->out->subpaths[0].closed = true;
    return tw_vec_equal(first, last) || add(s, tw_segment_line(last, first));
}

/* Either of `rx` and `ry` stands in for the other. */
static tw_vec radii_of(const tw_svg_state *state) {
    tw_vec radii = tw_svg_pair(state, "rx", "ry", (tw_vec){-1, -1});
    return (tw_vec){tw_max(radii.x < 0 ? radii.y : radii.x, 0),
                    tw_max(radii.y < 0 ? radii.x : radii.y, 0)};
}

/* Goes round `points`. Every `arc_stride`-th leg, ending with the last, is a quarter ellipse. */
static bool add_loop(shape *s, const tw_vec *points, size_t count, size_t arc_stride,
                     tw_vec radii) {
    tw_svg_arc quarter = {.radii = radii, .clockwise = true};
    for (size_t i = 1; i <= count; i++) {
        tw_vec from = points[i - 1];
        tw_vec to = points[i % count];
        if (!tw_vec_equal(from, to) &&
            !add(s, i % arc_stride == 0 ? tw_arc_from_svg(from, quarter, to)
                                        : tw_segment_line(from, to))) {
            return false;
        }
    }
    return close_outline(s);
}

static bool add_rect(shape *s) {
    tw_vec low = tw_svg_pair(s->state, "x", "y", (tw_vec){0, 0});
    tw_vec size = tw_svg_pair(s->state, "width", "height", (tw_vec){0, 0});
    tw_vec high = tw_vec_add(low, size);
    tw_vec r = radii_of(s->state);
    r = r.x > 0 && r.y > 0 ? (tw_vec){tw_min(r.x, size.x / 2), tw_min(r.y, size.y / 2)}
                           : (tw_vec){0, 0};
    tw_vec near = tw_vec_add(low, r);
    /* Where the corners meet, no sliver of a side is left between them. */
    tw_vec far = {2 * r.x < size.x ? high.x - r.x : near.x,
                  2 * r.y < size.y ? high.y - r.y : near.y};
    const tw_vec points[] = {{near.x, low.y}, {far.x, low.y},   {high.x, near.y}, {high.x, far.y},
                             {far.x, high.y}, {near.x, high.y}, {low.x, far.y},   {low.x, near.y}};
    return size.x <= 0 || size.y <= 0 || add_loop(s, points, TW_COUNT(points), 2, r);
}

static bool add_oval(shape *s, tw_vec r) {
    tw_vec c = tw_svg_pair(s->state, "cx", "cy", (tw_vec){0, 0});
    const tw_vec points[] = {
        {c.x + r.x, c.y}, {c.x, c.y + r.y}, {c.x - r.x, c.y}, {c.x, c.y - r.y}};
    return r.x <= 0 || r.y <= 0 || add_loop(s, points, TW_COUNT(points), 1, r);
}

static bool add_circle(shape *s) {
    double r =
        tw_svg_length(tw_svg_get(s->state->element, "r"), tw_svg_diagonal_units(s->state), 0);
    return add_oval(s, (tw_vec){r, r});
}

static bool add_ellipse(shape *s) {
    return add_oval(s, radii_of(s->state));
}

static bool add_line(shape *s) {
    return add(s, tw_segment_line(tw_svg_pair(s->state, "x1", "y1", (tw_vec){0, 0}),
                                  tw_svg_pair(s->state, "x2", "y2", (tw_vec){0, 0})));
}

static void note_error(const shape *s) {
    tw_notes_add(s->file->notes,
                 "The <%s> at line %d of the SVG file has an error, and is drawn only up to it.",
                 s->state->element->tag, s->state->element->line);
}

static bool add_polyline(shape *s) {
    const char *text = tw_svg_get(s->state->element, "points");
    tw_vec last = {0};
    for (bool first = true; text && *text; first = false) {
        tw_vec point;
        if (!tw_svg_next_number(&text, &point.x) || !tw_svg_next_number(&text, &point.y)) {
            note_error(s);
            break;
        }
        if (!first && !add(s, tw_segment_line(last, point))) {
            return false;
        }
        last = point;
    }
    return true;
}

static bool add_polygon(shape *s) {
    return add_polyline(s) && close_outline(s);
}

static bool add_path(shape *s) {
    const char *data = tw_svg_get(s->state->element, "d");
    if (!data || !*data || strcmp(data, "none") == 0) {
        return true;
    }
    /* The limit on coordinates holds once they are transformed. */
    tw_svg_limits limits = {(size_t)s->file->limits->max[TW_LIMIT_POINTS], TW_MAX_COORDINATE};
    size_t points = 0;
    if (tw_svg_parse(data, strlen(data), limits, s->out, &points, &s->error)) {
        s->state->data = data;
        if (points == 1) { /* a lone move, which draws nothing */
            tw_outline_free(s->out);
        }
        return true;
    }
    if (s->error.status != TW_INVALID) {
        return tw_file_fail_with(s->file, &s->error);
    }
    note_error(s);
    return true;
}

bool tw_svg_shape_outline(const tw_file *file, tw_svg_state *state, tw_outline *out) {
    static const struct {
        const char *tag;
        bool (*add)(shape *s);
    } shapes[] = {
        {"path", add_path},       {"rect", add_rect}, {"circle", add_circle},
        {"ellipse", add_ellipse}, {"line", add_line}, {"polyline", add_polyline},
        {"polygon", add_polygon},
    };
    for (size_t i = 0; i < TW_COUNT(shapes); i++) {
        if (tw_svg_is(state->element, shapes[i].tag)) {
            return shapes[i].add(&(shape){.file = file, .state = state, .out = out});
        }
    }
    return true;
}
