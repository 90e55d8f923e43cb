/* Rings are cut by the method of Sutherland and Hodgman (1974). Where it cuts one in two, the
 * pieces stay joined by an edge that is run both ways, and has no area. */
#include "api/input/svg/cut.h"

#include "curve/flatten.h"

/* Of an outline's diagonal: a fifth of a pixel if that is 1,000 pixels long. */
#define FLATNESS 2e-4
#define STEPS_PER_LINE 16
#define MAX_DASH_LENGTHS 32

typedef struct line_writer {
    tw_svg_tree *tree;
    tw_outline *out;
    bool filled;
    bool drawing; /* a subpath is under way */
    tw_vec start, at;
} line_writer;

static bool line_to(void *context, tw_vec to) {
    line_writer *w = context;
    const tw_file *file = w->tree->file;
    tw_error error;
    bool added = tw_svg_spend(w->tree, STEPS_PER_LINE) &&
                 tw_file_check_limit(file, TW_LIMIT_POINTS, (double)w->out->segment_count) &&
                 (tw_outline_add(w->out, tw_segment_line(w->at, to), !w->drawing, &error) ||
                  tw_file_fail_with(file, &error));
    w->drawing = true;
    w->at = to;
    return added;
}

static bool close_subpath(void *context) {
    line_writer *w = context;
    if (!w->drawing) {
        return true;
    }
    w->out->subpaths[w->out->subpath_count - 1].closed = true;
    bool closed = tw_vec_equal(w->at, w->start) || line_to(w, w->start);
    w->drawing = false;
    return closed;
}

static bool end_subpath(line_writer *w) {
    bool ended = !w->filled || close_subpath(w);
    w->drawing = false;
    return ended;
}

static bool move_to(void *context, tw_vec to) {
    line_writer *w = context;
    bool ended = end_subpath(w);
    w->start = w->at = to;
    return ended;
}

/* Goes on from the last line if this one starts where that ended, or if the ring is filled. */
static bool add_line(line_writer *w, tw_vec from, tw_vec to) {
    bool joined = w->drawing && tw_vec_equal(w->at, from);
    return (joined || (w->drawing && w->filled ? line_to(w, from) : move_to(w, from))) &&
           line_to(w, to);
}

bool tw_svg_flatten(tw_svg_tree *tree, const tw_outline *outline, bool filled, tw_outline *out) {
    *out = (tw_outline){0};
    line_writer w = {.tree = tree, .out = out, .filled = filled};
    tw_path_sink sink = {.move = move_to, .line = line_to, .close = close_subpath, .context = &w};
    double size = tw_vec_length(tw_box_size(tw_outline_bounds(outline)));
    return tw_outline_flatten(outline, size > 0 ? FLATNESS * size : 1, &sink) && end_subpath(&w);
}

/* Times the edge's length. */
static double distance_beyond(const tw_segment *edge, tw_vec point) {
    return tw_vec_cross(tw_vec_sub(point, edge->from), tw_vec_sub(edge->to, edge->from));
}

double tw_svg_overshoot(const tw_outline *lines, const tw_segment *edge) {
    double worst = -INFINITY;
    for (size_t i = 0; i < lines->segment_count; i++) {
        worst = tw_max(worst, tw_max(distance_beyond(edge, lines->segments[i].from),
                                     distance_beyond(edge, lines->segments[i].to)));
    }
    return worst / tw_vec_distance(edge->from, edge->to);
}

static bool cut_subpath(line_writer *w, const tw_segment *lines, tw_subpath subpath,
                        const tw_segment *edge) {
    bool whole = true;
    for (const tw_segment *line = lines; line < lines + subpath.count; line++) {
        double before = distance_beyond(edge, line->from);
        double after = distance_beyond(edge, line->to);
        whole = whole && before <= 0 && after <= 0;
        if (tw_min(before, after) >= 0 && tw_max(before, after) > 0) {
            continue;
        }
        tw_vec crossing = tw_vec_lerp(line->from, line->to, before / (before - after));
        if (!add_line(w, before > 0 ? crossing : line->from, after > 0 ? crossing : line->to)) {
            return false;
        }
    }
    return whole && subpath.closed ? close_subpath(w) : end_subpath(w);
}

bool tw_svg_cut_along(tw_svg_tree *tree, tw_outline *lines, const tw_segment *edge, bool filled) {
    tw_outline kept = {0};
    line_writer w = {.tree = tree, .out = &kept, .filled = filled};
    bool cut = true;
    for (size_t i = 0; cut && i < lines->subpath_count; i++) {
        cut = cut_subpath(&w, lines->segments + lines->subpaths[i].first, lines->subpaths[i], edge);
    }
    tw_outline_free(lines);
    *lines = kept;
    return cut;
}

/* Lengths of dashes and gaps in turn. */
typedef struct dash_pattern {
    double lengths[MAX_DASH_LENGTHS];
    size_t count;
    double period; /* 0 if the stroke is solid */
    double offset;
} dash_pattern;

static dash_pattern pattern_of(const tw_svg_state *state) {
    const char *text = state->properties.of[TW_SVG_DASH_ARRAY];
    tw_svg_units units = tw_svg_diagonal_units(state);
    dash_pattern p = {.offset = tw_svg_length(state->properties.of[TW_SVG_DASH_OFFSET], units, 0)};
    double length;
    while (p.count < MAX_DASH_LENGTHS && tw_svg_next_length(&text, units, &length)) {
        if (length < 0) {
            return (dash_pattern){0};
        }
        p.lengths[p.count++] = length;
        p.period += length;
    }
    p.period *= p.count % 2 == 1 ? 2 : 1;
    return p;
}

bool tw_svg_is_dashed(const tw_svg_state *state) {
    return pattern_of(state).period > 0;
}

/* `scale` is the user units in one unit of the pattern. */
static bool dash_subpath(line_writer *w, const tw_segment *lines, size_t count,
                         const dash_pattern *p, double scale) {
    size_t index = 0;
    double phase = fmod(p->offset, p->period);
    /* From the start of the line at hand to the end of the dash or gap at hand. */
    double left = (p->lengths[0] - (phase < 0 ? phase + p->period : phase)) * scale;
    while (left < 0 || (left == 0 && p->lengths[index % p->count] > 0)) {
        left += p->lengths[++index % p->count] * scale;
    }
    for (const tw_segment *line = lines; line < lines + count; line++) {
        double length = tw_vec_distance(line->from, line->to);
        tw_vec from = line->from;
        while (left < length) {
            tw_vec to = tw_vec_lerp(line->from, line->to, left / length);
            if (index % 2 == 0 && !(add_line(w, from, to) && end_subpath(w))) {
                return false;
            }
            from = to;
            left += p->lengths[++index % p->count] * scale;
        }
        if (index % 2 == 0 && !add_line(w, from, line->to)) {
            return false;
        }
        left -= length;
    }
    return end_subpath(w);
}

bool tw_svg_dash(tw_svg_tree *tree, const tw_svg_state *state, const tw_outline *outline,
                 tw_outline *out) {
    *out = (tw_outline){0};
    tw_outline lines;
    bool dashed = tw_svg_flatten(tree, outline, false, &lines);
    double length = 0;
    for (size_t i = 0; i < lines.segment_count; i++) {
        length += tw_vec_distance(lines.segments[i].from, lines.segments[i].to);
    }
    double claimed = tw_svg_length(tw_svg_get(state->element, "pathLength"), (tw_svg_units){0}, 0);
    dash_pattern pattern = pattern_of(state);
    double scale =
        claimed > 0 && isnormal(length / claimed * pattern.period) ? length / claimed : 1;
    line_writer w = {.tree = tree, .out = out};
    for (size_t i = 0; dashed && i < lines.subpath_count; i++) {
        dashed = dash_subpath(&w, lines.segments + lines.subpaths[i].first, lines.subpaths[i].count,
                              &pattern, scale);
    }
    tw_outline_free(&lines);
    return dashed;
}
