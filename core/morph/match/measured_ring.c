#include "morph/match/measured_ring.h"

#include "base/array.h"
#include "base/error.h"
#include "morph/edge_interpolation.h"

#include <assert.h>
#include <stdlib.h>

/* Of the ring's length: too little to see, and enough to survive being written with ten digits. */
#define HAIR 1e-7

/* Of its length too: a cut this near a vertex is made at the vertex. */
#define NEAR_VERTEX 0.01

static tw_ring without_repeats(tw_ring ring, tw_vec *scratch) {
    size_t count = 0;
    for (size_t i = 0; i < ring.count; i++) {
        if (count == 0 || tw_vec_distance(ring.points[i], scratch[count - 1]) > 0) {
            scratch[count++] = ring.points[i];
        }
    }
    while (ring.closed && count > 1 && tw_vec_distance(scratch[count - 1], scratch[0]) == 0) {
        count--;
    }
    return (tw_ring){scratch, count, ring.closed};
}

bool tw_measured_ring_init(tw_ring ring, bool reversed, tw_measured_ring *out, tw_error *error) {
    *out = (tw_measured_ring){
        .ring.points = tw_array_create(ring.count, sizeof(tw_vec)),
        .along = tw_array_create(ring.count + 1, sizeof(double)),
    };
    if (!out->ring.points || !out->along) {
        return tw_fail_memory(error);
    }
    out->ring = without_repeats(ring, out->ring.points);
    if (reversed) {
        tw_ring_reverse(out->ring);
    }
    out->moments = tw_rings_moments(&out->ring, 1);
    out->edges = out->moments.radius > 0 ? tw_ring_edge_count(out->ring) : 0;
    double length = 0;
    for (size_t i = 0; i < out->edges; i++) {
        length += tw_vec_length(tw_ring_edge(out->ring, i));
        out->along[i + 1] = length / out->moments.length;
    }
    return true;
}

bool tw_measured_part(const tw_measured_ring *loop, double from, double to, tw_measured_ring *out,
                      tw_error *error) {
    *out = (tw_measured_ring){0};
    size_t first = tw_measured_find(loop, from);
    size_t last = tw_measured_find(loop, to);
    tw_ring part = {tw_array_create(last - first + 2, sizeof(tw_vec)), 0, false};
    if (!part.points) {
        return tw_fail_memory(error);
    }
    part.points[part.count++] = tw_measured_at(loop, from);
    for (size_t i = first + 1; i <= last; i++) {
        part.points[part.count++] = tw_measured_vertex(loop, i);
    }
    part.points[part.count++] = tw_measured_at(loop, to);
    bool ok = tw_measured_ring_init(part, false, out, error);
    free(part.points);
    return ok;
}

bool tw_measured_open(const tw_measured_ring *loop, double along, tw_measured_ring *out,
                      tw_error *error) {
    size_t before = tw_measured_find(loop, along + NEAR_VERTEX);
    bool at_vertex = tw_measured_along(loop, before) > along - NEAR_VERTEX;
    double start = at_vertex ? tw_measured_along(loop, before) : along;
    double last = tw_measured_along(loop, before + loop->edges - (at_vertex ? 1 : 0));
    return tw_measured_part(loop, start, tw_max(start + 1 - HAIR, (last + start + 1) / 2), out,
                            error);
}

void tw_measured_free(tw_measured_ring *loop) {
    free(loop->ring.points);
    free(loop->along);
    *loop = (tw_measured_ring){0};
}

double tw_measured_along(const tw_measured_ring *loop, size_t index) {
    assert(loop->edges > 0);
    size_t laps = index / loop->edges;
    return (double)laps + loop->along[index % loop->edges];
}

tw_vec tw_measured_vertex(const tw_measured_ring *loop, size_t index) {
    return loop->ring.points[index % loop->ring.count];
}

size_t tw_measured_find(const tw_measured_ring *loop, double along) {
    double laps = loop->ring.closed ? floor(along) : 0;
    size_t low = 0;
    size_t high = loop->edges;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (laps + loop->along[middle] <= along) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return (size_t)laps * loop->edges + low;
}

tw_vec tw_measured_at(const tw_measured_ring *loop, double along) {
    size_t index = tw_measured_find(loop, along);
    double start = tw_measured_along(loop, index);
    double span = tw_measured_along(loop, index + 1) - start;
    tw_vec from = tw_measured_vertex(loop, index);
    tw_vec edge = tw_vec_sub(tw_measured_vertex(loop, index + 1), from);
    return tw_vec_mul_add(from, edge, span > 0 ? tw_min((along - start) / span, 1) : 0);
}

size_t tw_measured_landmark(const tw_measured_ring *loop) {
    size_t best = 0;
    double farthest = 0;
    for (size_t i = 0; i < loop->ring.count; i++) {
        double distance = tw_vec_distance(loop->ring.points[i], loop->moments.centre);
        if (distance > farthest * (1 + TW_TIE)) {
            farthest = distance;
            best = i;
        }
    }
    return best;
}

double tw_rotation_penalty(tw_rotation_prior prior, double turn) {
    double chosen = tw_turn_choose(turn - prior.expected, prior.turn);
    /* Between equal turns each way, clockwise wins. */
    return fabs(chosen) / TW_PI * (chosen < 0 ? 1 + TW_NEAR_TIE : 1);
}

bool tw_alignment_evenly(tw_alignment *fit, tw_anchor_pair start, tw_error *error) {
    free(fit->anchors);
    fit->anchors = tw_array_create(2, sizeof *fit->anchors);
    if (!fit->anchors) {
        return tw_fail_memory(error);
    }
    fit->anchors[0] = start;
    fit->anchors[1] = (tw_anchor_pair){{start.along[TW_FROM] + 1, start.along[TW_TO] + 1}};
    fit->count = 2;
    return true;
}

bool tw_alignment_add(tw_alignment *fit, size_t *capacity, tw_anchor_pair anchor, tw_error *error) {
    tw_anchor_pair *anchors =
        tw_array_grow(fit->anchors, capacity, fit->count + 1, sizeof *anchors);
    if (!anchors) {
        return tw_fail_memory(error);
    }
    fit->anchors = anchors;
    anchors[fit->count++] = anchor;
    return true;
}

void tw_alignment_free(tw_alignment *fit) {
    free(fit->anchors);
    *fit = (tw_alignment){0};
}
