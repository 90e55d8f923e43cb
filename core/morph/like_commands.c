#include "morph/like_commands.h"

#include "base/array.h"
#include "base/error.h"

#include <stdlib.h>

/* For one segment. Flattening the keyframes themselves has been held to the caller's limits, but a
 * straight curve counted as one edge there. */
#define MAX_PIECES 4096

static bool are_alike(const tw_part *a, const tw_part *b, bool *curved) {
    const tw_outline *from = a->outline;
    const tw_outline *to = b->outline;
    bool alike = from && to && from->segment_count == to->segment_count &&
                 from->subpath_count == to->subpath_count && a->ring_count == from->subpath_count &&
                 b->ring_count == to->subpath_count;
    for (size_t i = 0; alike && i < from->subpath_count; i++) {
        alike = from->subpaths[i].count == to->subpaths[i].count;
    }
    for (size_t i = 0; alike && i < from->segment_count; i++) {
        alike = from->segments[i].kind == to->segments[i].kind;
        *curved |= from->segments[i].kind != TW_SEGMENT_LINE;
    }
    return alike;
}

bool tw_have_like_commands(const tw_keyframe pair[2]) {
    bool curved = false;
    bool alike = pair[0].part_count > 0 && pair[0].part_count == pair[1].part_count;
    for (size_t i = 0; alike && i < pair[0].part_count; i++) {
        alike = are_alike(&pair[0].parts[i], &pair[1].parts[i], &curved);
    }
    return alike && (curved || tw_shape_vertex_count(&pair[0].shape) !=
                                   tw_shape_vertex_count(&pair[1].shape));
}

static size_t pieces_for(const tw_part *const parts[2], const double tolerances[2],
                         size_t segment) {
    double count = 1;
    for (int end = 0; end < 2; end++) {
        const tw_segment *at = &parts[end]->outline->segments[segment];
        count = at->kind == TW_SEGMENT_LINE
                    ? count
                    : tw_max(count, tw_segment_chords(at, 0, 1, tolerances[end]));
    }
    return (size_t)tw_min(count, MAX_PIECES);
}

static bool add_subpath(const tw_part *const parts[2], const double tolerances[2], size_t index,
                        const bool closed[2], tw_shape out[2], tw_error *error) {
    tw_subpath subpath = parts[0]->outline->subpaths[index];
    size_t count = 1;
    for (size_t i = subpath.first; i < subpath.first + subpath.count; i++) {
        count += pieces_for(parts, tolerances, i);
    }
    tw_vec *points = tw_array_create(count, sizeof *points);
    bool ok = points || tw_fail_memory(error);
    for (int end = 0; ok && end < 2; end++) {
        tw_ring ring = {points, 1, closed[end]};
        points[0] = parts[end]->outline->segments[subpath.first].from;
        for (size_t i = subpath.first; i < subpath.first + subpath.count; i++) {
            size_t pieces = pieces_for(parts, tolerances, i);
            for (size_t k = 1; k <= pieces; k++) {
                points[ring.count++] =
                    tw_segment_point(&parts[end]->outline->segments[i], (double)k / (double)pieces);
            }
        }
        ok = tw_shape_append(&out[end], &(tw_shape){&ring, 1}, error);
    }
    free(points);
    return ok;
}

bool tw_flatten_alike(const tw_keyframe pair[2], const tw_cancel *cancel, tw_shape out[2],
                      tw_error *error) {
    out[0] = out[1] = (tw_shape){0};
    bool ok = true;
    for (size_t p = 0; ok && p < pair[0].part_count; p++) {
        const tw_part *const parts[2] = {&pair[0].parts[p], &pair[1].parts[p]};
        double tolerances[2] = {tw_outline_tolerance(parts[0]->outline, parts[0]->tolerance),
                                tw_outline_tolerance(parts[1]->outline, parts[1]->tolerance)};
        for (size_t i = 0; ok && i < parts[0]->ring_count; i++) {
            bool closed[2] = {pair[0].shape.rings[out[0].ring_count].closed,
                              pair[1].shape.rings[out[1].ring_count].closed};
            ok = tw_cancel_check(cancel, error) &&
                 add_subpath(parts, tolerances, i, closed, out, error);
        }
    }
    return ok;
}
