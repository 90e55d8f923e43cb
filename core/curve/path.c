#include "curve/path.h"

#include "base/array.h"
#include "base/error.h"
#include "curve/arc_length_table.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

struct tw_path {
    tw_outline outline;
    tw_arc_length_table table;
    tw_keypoint *keypoints;
    size_t keypoint_count;
    tw_keypoint_role role;
};

static bool ends_by(const tw_span *span, const tw_segment *segment, double t) {
    return span->segment < segment || (span->segment == segment && span->t1 <= t);
}

/* The first span that lies beyond parameter `t` of a segment, or the count if none does. */
static size_t span_after(const tw_path *path, const tw_segment *segment, double t) {
    size_t low = 0;
    size_t high = path->table.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (ends_by(&path->table.spans[middle], segment, t)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static double distance_to(const tw_path *path, size_t index, const tw_segment *segment, double t) {
    if (index >= path->table.count) {
        return path->table.length;
    }
    const tw_span *span = &path->table.spans[index];
    double s = span->s0 + (span->segment == segment ? tw_span_distance(span, t) : 0);
    return tw_min(s, index + 1 < path->table.count ? span[1].s0 : path->table.length);
}

tw_path *tw_path_with_keypoints(tw_outline *outline, tw_keypoint *keypoints, size_t count,
                                tw_keypoint_role role, const tw_cancel *cancel, tw_error *error) {
    tw_path *path = keypoints ? malloc(sizeof *path) : NULL;
    if (!path) {
        tw_outline_free(outline);
        free(keypoints);
        tw_fail_memory(error);
        return NULL;
    }
    assert(outline->segment_count > 0);
    *path = (tw_path){*outline, .keypoints = keypoints, .keypoint_count = count, .role = role};
    *outline = (tw_outline){0};
    if (!tw_arc_length_table_init(&path->outline, cancel, &path->table, error)) {
        tw_path_free(path);
        return NULL;
    }
    const tw_span *spans = path->table.spans;
    for (size_t i = 0, next = 0; i < count; i++) {
        double whole = tw_min(floor(keypoints[i].s), (double)(path->outline.segment_count - 1));
        const tw_segment *segment = &path->outline.segments[(size_t)whole];
        double t = keypoints[i].s - whole;
        if (next > 0 && !ends_by(&spans[next - 1], segment, t)) {
            next = span_after(path, segment, t); /* it lies before the last, if only by rounding */
        }
        while (next < path->table.count && ends_by(&spans[next], segment, t)) {
            next++;
        }
        keypoints[i].s = distance_to(path, next, segment, t);
    }
    return path;
}

tw_path *tw_path_from_outline(tw_outline *outline, const tw_cancel *cancel, tw_error *error) {
    size_t count = outline->segment_count + outline->subpath_count;
    tw_keypoint *keypoints = tw_array_create(count, sizeof *keypoints);
    for (size_t i = 0; keypoints && i < outline->subpath_count; i++) {
        size_t first = outline->subpaths[i].first;
        keypoints[first + i] = (tw_keypoint){outline->segments[first].from, (double)first};
        for (size_t j = first; j < first + outline->subpaths[i].count; j++) {
            keypoints[j + i + 1] = (tw_keypoint){outline->segments[j].to, (double)(j + 1)};
        }
    }
    return tw_path_with_keypoints(outline, keypoints, count, TW_KEYPOINTS_ON_CURVE, cancel, error);
}

static bool append_outline(tw_outline *to, const tw_outline *from, tw_error *error) {
    for (size_t i = 0; i < from->subpath_count; i++) {
        tw_subpath subpath = from->subpaths[i];
        for (size_t j = 0; j < subpath.count; j++) {
            if (!tw_outline_add(to, from->segments[subpath.first + j], j == 0, error)) {
                return false;
            }
            to->subpaths[to->subpath_count - 1].closed = subpath.closed;
        }
    }
    return true;
}

/* Gives the outline its own copy of what its Béziers of high degree point to. */
static bool copy_deltas(tw_outline *outline) {
    size_t total = 0;
    for (size_t i = 0; i < outline->segment_count; i++) {
        total +=
            outline->segments[i].kind == TW_SEGMENT_BEZIER ? outline->segments[i].bezier.degree : 0;
    }
    tw_vec *next = outline->deltas = total > 0 ? tw_array_create(total, sizeof *next) : NULL;
    for (size_t i = 0; next && i < outline->segment_count; i++) {
        tw_segment *segment = &outline->segments[i];
        if (segment->kind == TW_SEGMENT_BEZIER) {
            segment->bezier.deltas =
                memcpy(next, segment->bezier.deltas, segment->bezier.degree * sizeof *next);
            next += segment->bezier.degree;
        }
    }
    return next || total == 0;
}

tw_path *tw_path_join(tw_path *const *parts, size_t count, const tw_cancel *cancel,
                      tw_error *error) {
    tw_outline outline = {0};
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        total += parts[i]->keypoint_count;
        if (!append_outline(&outline, &parts[i]->outline, error)) {
            tw_outline_free(&outline);
            return NULL;
        }
    }
    tw_keypoint *keypoints =
        copy_deltas(&outline) ? tw_array_create(total, sizeof *keypoints) : NULL;
    tw_path *path = tw_path_with_keypoints(&outline, keypoints, 0, parts[0]->role, cancel, error);
    double start = 0;
    for (size_t i = 0, spans = 0; path && i < count; i++) {
        spans += parts[i]->table.count;
        double end = spans < path->table.count ? path->table.spans[spans].s0 : path->table.length;
        for (size_t j = 0; j < parts[i]->keypoint_count; j++) {
            tw_keypoint keypoint = parts[i]->keypoints[j];
            keypoint.s =
                keypoint.s < parts[i]->table.length ? tw_min(start + keypoint.s, end) : end;
            path->keypoints[path->keypoint_count++] = keypoint;
        }
        start = end;
    }
    return path;
}

void tw_path_free(tw_path *path) {
    if (path) {
        tw_outline_free(&path->outline);
        free(path->table.spans);
        free(path->keypoints);
        free(path);
    }
}

double tw_path_length(const tw_path *path) {
    return path ? path->table.length : NAN;
}

bool tw_path_closed(const tw_path *path) {
    return path && path->outline.subpath_count == 1 && path->outline.subpaths[0].closed;
}

tw_cost tw_path_cost(const tw_path *path) {
    const tw_segment *first = &path->outline.segments[0];
    double degree = first->kind == TW_SEGMENT_BEZIER ? (double)first->bezier.degree
                    : path->outline.deltas           ? 3
                                                     : 0;
    size_t bytes = path->outline.segment_capacity * sizeof *first +
                   path->table.capacity * sizeof(tw_span) +
                   path->keypoint_count * sizeof(tw_keypoint);
    return (tw_cost){1e-7 * (1 + degree), (double)bytes};
}

double tw_path_heading_per_lap(const tw_path *path) {
    return path->table.heading_per_lap;
}

tw_box tw_path_bounds(const tw_path *path) {
    return path ? path->table.bounds : (tw_box){{NAN, NAN}, {NAN, NAN}};
}

const tw_outline *tw_path_outline(const tw_path *path) {
    return &path->outline;
}

const tw_keypoint *tw_path_keypoints(const tw_path *path, size_t *count) {
    *count = path->keypoint_count;
    return path->keypoints;
}

tw_keypoint_role tw_path_keypoint_role(const tw_path *path) {
    return path->role;
}

const tw_span *tw_path_spans(const tw_path *path, size_t *count) {
    *count = path->table.count;
    return path->table.spans;
}

size_t tw_path_subpath_of_span(const tw_path *path, size_t span) {
    size_t segment = path->table.count > 0
                         ? (size_t)(path->table.spans[span].segment - path->outline.segments)
                         : 0;
    size_t low = 0;
    size_t high = path->outline.subpath_count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(path->outline.subpaths[middle].first <= segment ? &low : &high) = middle;
    }
    return low;
}

/* A corner has unbounded curvature, but the start of a subpath is no corner. */
tw_sample tw_path_on_span(const tw_path *path, const tw_span *span, double t, double s) {
    tw_sample sample = tw_span_sample(span, t, s);
    if (t <= span->t0 && tw_span_starts_at_corner(span)) {
        size_t index = (size_t)(span - path->table.spans);
        if (tw_path_subpath_of_span(path, index - 1) == tw_path_subpath_of_span(path, index)) {
            sample.curvature = span->kink > 0 ? INFINITY : -INFINITY;
        }
    }
    return sample;
}

tw_sample tw_path_on_segment(const tw_path *path, size_t segment, double t) {
    const tw_segment *on = &path->outline.segments[segment];
    tw_sample sample = {0};
    if (path->table.count > 0) {
        size_t index = span_after(path, on, t);
        double s = distance_to(path, index, on, t);
        bool arriving = index == path->table.count || (t >= 1 && index > 0);
        const tw_span *span = &path->table.spans[index - arriving];
        double span_t = arriving ? span->t1 : span->segment == on ? t : span->t0;
        sample = tw_path_on_span(path, span, span_t, s);
        if (span->segment == on) {
            return sample;
        }
    }
    sample.x = on->from.x; /* a segment of length 0 takes the rest from its neighbour */
    sample.y = on->from.y;
    return sample;
}
