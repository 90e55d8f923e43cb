/* Compares every edge with every other, so it is left out for large rings. There the elastic match
 * finds the same thing to within a sample. */
#include "morph/match/shared_boundary.h"

#include "base/array.h"
#include "base/error.h"

#include <stdlib.h>

#define MAX_PAIRS 2e6 /* of edges: about 5 ms */

/* Of the shorter ring. Shapes drawn on one grid can share less than this by chance. */
#define MUCH 0.45

/* Where edge `i` of the first ring and edge `j` of the second run together, if they do. */
static bool shared_stretch(const tw_measured_ring loops[2], size_t i, size_t j,
                           tw_anchor_pair ends[2]) {
    const tw_measured_ring *from = &loops[TW_FROM];
    const tw_measured_ring *to = &loops[TW_TO];
    tw_vec edge = tw_ring_edge(from->ring, i);
    tw_vec other = tw_ring_edge(to->ring, j);
    tw_vec start = tw_vec_sub(to->ring.points[j], from->ring.points[i]);
    double slack = TW_TIE * (fabs(edge.x) + fabs(edge.y));
    if (fabs(tw_vec_cross(edge, start)) > slack || fabs(tw_vec_cross(edge, other)) > slack) {
        return false;
    }
    double low = tw_vec_dot(start, edge) / tw_vec_dot(edge, edge);
    double span = tw_vec_dot(other, edge) / tw_vec_dot(edge, edge);
    double fractions[2] = {tw_max(low, 0), tw_min(low + span, 1)};
    if (fractions[1] - fractions[0] <= TW_NEAR_TIE) {
        return false;
    }
    for (int k = 0; k < 2; k++) {
        ends[k].along[TW_FROM] = tw_lerp(from->along[i], from->along[i + 1], fractions[k]);
        ends[k].along[TW_TO] = tw_lerp(to->along[j], to->along[j + 1], (fractions[k] - low) / span);
    }
    return true;
}

static int compare_stretches(const void *left, const void *right) {
    double a = ((const tw_anchor_pair *)left)->along[TW_FROM];
    double b = ((const tw_anchor_pair *)right)->along[TW_FROM];
    return (a > b) - (a < b);
}

/* Counts the laps of the second ring. False if the stretches are in another order there, or if
 * something would have to grow from nothing. */
static bool put_in_order(tw_anchor_pair *anchors, size_t count) {
    qsort(anchors, count / 2, 2 * sizeof *anchors, compare_stretches);
    anchors[count] = (tw_anchor_pair){{anchors[0].along[TW_FROM] + 1, anchors[0].along[TW_TO] + 1}};
    for (size_t i = 2; i <= count; i += 2) {
        if (i < count && anchors[i].along[TW_TO] < anchors[0].along[TW_TO]) {
            anchors[i].along[TW_TO] += 1;
            anchors[i + 1].along[TW_TO] += 1;
        }
        double from = anchors[i].along[TW_FROM] - anchors[i - 1].along[TW_FROM];
        double to = anchors[i].along[TW_TO] - anchors[i - 1].along[TW_TO];
        if (from < -TW_TIE || to < -TW_TIE || (from > TW_TIE) != (to > TW_TIE)) {
            return false;
        }
    }
    return true;
}

bool tw_shared_boundary_align(const tw_measured_ring loops[2], tw_alignment *fit, tw_error *error) {
    const tw_measured_ring *from = &loops[TW_FROM];
    const tw_measured_ring *to = &loops[TW_TO];
    if ((double)from->edges * (double)to->edges > MAX_PAIRS) {
        return true;
    }
    size_t most = 2 * (from->edges + to->edges);
    tw_anchor_pair *anchors = tw_array_create(most + 1, sizeof *anchors);
    if (!anchors) {
        return tw_fail_memory(error);
    }
    size_t count = 0;
    double shared = 0;
    for (size_t i = 0; i < from->edges; i++) {
        for (size_t j = 0; j < to->edges && count < most; j++) {
            if (shared_stretch(loops, i, j, anchors + count)) {
                shared += anchors[count + 1].along[TW_FROM] - anchors[count].along[TW_FROM];
                count += 2;
            }
        }
    }
    if (shared * from->moments.length > MUCH * tw_min(from->moments.length, to->moments.length) &&
        put_in_order(anchors, count)) {
        *fit = (tw_alignment){.anchors = anchors, .count = count + 1};
    } else {
        free(anchors);
    }
    return true;
}
