#include "morph/region/canonical.h"

#include "morph/region/overlay.h"
#include "morph/sweep_line.h"

#include <stdlib.h>
#include <string.h>

/* What is closer than the least of these coincides. The first closes the gaps that rounding an
 * icon to three decimals leaves; the others protect shapes that are thin or dense throughout. */
#define SNAP_OF_SIZE 1e-4
#define SNAP_OF_THICKNESS 0.02
#define SNAP_OF_EDGE 0.02
#define MIN_SNAP 1e-10

/* Larger shapes are only resolved if they must be: it would take longer than matching them. */
#define MAX_CLEANED_VERTICES 6000

/* For resolving one keyframe: about half a second. */
#define RESOLVING_STEPS 4e7

/* A stroke is compared with the others only if there are this few. */
#define MAX_COMPARED_STROKES 256

/* Along a slanted line, so that level and upright edges do not leave the order to rounding. */
static int compare_points(tw_vec a, tw_vec b) {
    return tw_compare(a.x + 0.0137 * a.y, b.x + 0.0137 * b.y);
}

static int compare_rings(const void *left, const void *right) {
    const tw_ring *a = left;
    const tw_ring *b = right;
    int order = 0;
    for (size_t i = 0; order == 0 && i < a->count && i < b->count; i++) {
        order = compare_points(a->points[i], b->points[i]);
    }
    return order != 0 ? order : tw_compare_sizes(a->count, b->count);
}

static void reverse_points(tw_vec *points, size_t count) {
    if (count > 0) {
        tw_ring_reverse((tw_ring){points, count, false});
    }
}

static bool put_in_order(tw_workspace *work, tw_shape *shape) {
    for (tw_ring *ring = shape->rings; ring < shape->rings + shape->ring_count; ring++) {
        size_t first = 0;
        for (size_t i = 1; ring->closed && i < ring->count; i++) {
            first = compare_points(ring->points[i], ring->points[first]) < 0 ? i : first;
        }
        reverse_points(ring->points, first);
        reverse_points(ring->points + first, ring->count - first);
        reverse_points(ring->points, ring->count);
    }
    qsort(shape->rings, shape->ring_count, sizeof *shape->rings, compare_rings);
    return tw_workspace_shape(work, shape->rings, shape->ring_count, shape);
}

static double snap_distance(const tw_shape *shape) {
    double area = 0;
    for (size_t i = 0; i < shape->ring_count; i++) {
        area += fabs(tw_ring_area(shape->rings[i]));
    }
    double length = tw_shape_length(shape) + MIN_SNAP;
    double snap = tw_min(SNAP_OF_THICKNESS * 2 * area / length,
                         SNAP_OF_EDGE * length / (double)tw_shape_vertex_count(shape));
    return tw_max(tw_min(snap, SNAP_OF_SIZE * tw_box_extent(tw_shape_box(shape))), MIN_SNAP);
}

static bool a_ring_crosses_itself(tw_workspace *work, const tw_shape *shape) {
    for (size_t i = 0; i < shape->ring_count; i++) {
        if (tw_workspace_crosses(work, &(tw_shape){&shape->rings[i], 1})) {
            return true;
        }
    }
    return false;
}

/* Winds rings that do not cross by their depth in the nesting. */
static bool wind_by_depth(tw_workspace *work, tw_shape *shape) {
    size_t *parents = tw_workspace_array(work, shape->ring_count, sizeof *parents);
    if (!parents || !tw_budget_note(&work->budget, tw_shape_nesting(shape, work->budget.cancel,
                                                                    parents, work->budget.error))) {
        return false;
    }
    for (size_t i = 0; i < shape->ring_count && !work->budget.failed; i++) {
        size_t depth = 0;
        for (size_t k = parents[i]; k != TW_NONE; k = parents[k]) {
            depth++;
        }
        if ((tw_ring_area(shape->rings[i]) < 0) != (depth % 2 == 1)) {
            tw_ring_reverse(shape->rings[i]);
        }
        tw_workspace_spend(work, depth);
    }
    return !work->budget.failed;
}

static bool resolve(tw_workspace *work, const tw_shape *shape, tw_fill_rule rule, bool crossing,
                    tw_shape *out) {
    double snap = snap_distance(shape);
    tw_noding noding;
    tw_overlay overlay;
    if (!tw_node_rings(work, (tw_shape[2]){*shape, {0}}, snap, &noding)) {
        return false;
    }
    bool nonzero = rule == TW_FILL_DEFAULT
                       ? crossing && (noding.rings_cross || !a_ring_crosses_itself(work, shape))
                       : rule == TW_FILL_NONZERO;
    if (!tw_overlay_init(work, &noding, nonzero, &overlay) ||
        !tw_overlay_rings(work, &overlay, TW_COVER_FIRST, out)) {
        return false;
    }
    size_t count = 0;
    for (size_t i = 0; i < out->ring_count; i++) {
        if (fabs(tw_ring_area(out->rings[i])) > snap * tw_ring_length(out->rings[i])) {
            out->rings[count++] = out->rings[i];
        }
    }
    out->ring_count = count;
    /* If it only merged neighbouring vertices, they are kept. */
    if (!crossing && count == shape->ring_count &&
        tw_shape_vertex_count(out) < tw_shape_vertex_count(shape) &&
        fabs(tw_shape_length(out) - tw_shape_length(shape)) < 4 * snap) {
        return tw_workspace_shape(work, shape->rings, count, out) && wind_by_depth(work, out);
    }
    return count > 0;
}

static void drop_repeats(tw_ring *ring) {
    size_t count = 1;
    for (size_t i = 1; i < ring->count; i++) {
        if (!tw_vec_equal(ring->points[i], ring->points[count - 1])) {
            ring->points[count++] = ring->points[i];
        }
    }
    ring->count = count - (ring->closed && count > 1 &&
                           tw_vec_equal(ring->points[0], ring->points[count - 1]));
}

bool tw_canonical_fill(tw_workspace *work, const tw_shape *shape, tw_fill_rule rule, tw_shape *out,
                       bool *resolved) {
    bool crossing = tw_workspace_crosses(work, shape);
    if (crossing || tw_shape_vertex_count(shape) <= MAX_CLEANED_VERTICES ||
        (rule == TW_FILL_NONZERO && shape->ring_count > 1)) {
        double limit = tw_step_budget_limit_to(&work->budget, RESOLVING_STEPS);
        *resolved = resolve(work, shape, rule, crossing, out);
        work->budget.limit = limit;
        if (!*resolved) {
            return tw_workspace_shape(work, shape->rings, shape->ring_count, out);
        }
    } else {
        *resolved = tw_workspace_shape(work, shape->rings, shape->ring_count, out) &&
                    wind_by_depth(work, out);
    }
    for (size_t i = 0; *resolved && i < out->ring_count; i++) {
        drop_repeats(&out->rings[i]);
    }
    return *resolved && put_in_order(work, out);
}

/* A closed stroke that comes back the way it went is an open one. */
static void open_if_retraced(tw_ring *ring) {
    bool retraced = ring->closed && ring->count % 2 == 0;
    for (size_t i = 1; retraced && i < ring->count; i++) {
        retraced = tw_vec_equal(ring->points[i], ring->points[ring->count - i]);
    }
    if (retraced || ring->count == 1) {
        *ring = (tw_ring){ring->points, ring->count / 2 + 1, false};
    }
}

static bool lies_on(tw_ring ring, tw_ring other) {
    bool on = true;
    for (size_t i = 0; on && i < ring.count; i++) {
        tw_vec edge = i < tw_ring_edge_count(ring) ? tw_ring_edge(ring, i) : (tw_vec){0, 0};
        on = tw_ring_distance(other, ring.points[i]) <= TW_TIE &&
             tw_ring_distance(other, tw_vec_mul_add(ring.points[i], edge, 0.5)) <= TW_TIE;
    }
    return on;
}

bool tw_canonical_strokes(tw_workspace *work, const tw_shape *shape, tw_shape *out) {
    if (!tw_workspace_shape(work, shape->rings, shape->ring_count, out)) {
        return false;
    }
    for (tw_ring *ring = out->rings; ring < out->rings + out->ring_count; ring++) {
        drop_repeats(ring);
        open_if_retraced(ring);
        if (ring->closed ? tw_ring_area(*ring) < 0
                         : compare_points(ring->points[0], ring->points[ring->count - 1]) > 0) {
            tw_ring_reverse(*ring);
        }
    }
    bool compared = out->ring_count <= MAX_COMPARED_STROKES &&
                    tw_shape_vertex_count(out) <= MAX_CLEANED_VERTICES;
    for (size_t i = out->ring_count; compared && i-- > 0;) {
        for (size_t k = 0; k < out->ring_count; k++) {
            if (k != i && lies_on(out->rings[i], out->rings[k])) {
                out->rings[i] = out->rings[--out->ring_count];
                break;
            }
        }
    }
    return put_in_order(work, out);
}
