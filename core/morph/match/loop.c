#include "morph/match/loop.h"

#include "base/array.h"
#include "base/error.h"
#include "morph/polar.h"

#include <stdlib.h>

/* Of the loop's length: too little to see, and enough to survive being written with ten digits. */
static const double HAIR = 1e-7;

/* Of its length too: a cut this near a vertex is made at the vertex. */
static const double NEAR_VERTEX = 0.01;

static tw_ring without_repeats(tw_ring ring, tw_vec *room) {
    size_t count = 0;
    for (size_t i = 0; i < ring.count; i++) {
        if (count == 0 || tw_vec_distance(ring.points[i], room[count - 1]) > 0) {
            room[count++] = ring.points[i];
        }
    }
    while (ring.closed && count > 1 && tw_vec_distance(room[count - 1], room[0]) == 0) {
        count--;
    }
    return (tw_ring){room, count, ring.closed};
}

bool tw_loop_make(tw_ring ring, bool reversed, tw_loop *out, tw_error *error) {
    *out = (tw_loop){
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
    out->spread = tw_rings_spread(&out->ring, 1);
    out->edges = out->spread.radius > 0 ? tw_ring_edge_count(out->ring) : 0;
    double length = 0;
    for (size_t i = 0; i < out->edges; i++) {
        length += tw_vec_length(tw_ring_edge(out->ring, i));
        out->along[i + 1] = length / out->spread.length;
    }
    return true;
}

bool tw_loop_part(const tw_loop *loop, double from, double to, tw_loop *out, tw_error *error) {
    *out = (tw_loop){0};
    size_t first = tw_loop_find(loop, from);
    size_t last = tw_loop_find(loop, to);
    tw_ring part = {tw_array_create(last - first + 2, sizeof(tw_vec)), 0, false};
    if (!part.points) {
        return tw_fail_memory(error);
    }
    part.points[part.count++] = tw_loop_at(loop, from);
    for (size_t i = first + 1; i <= last; i++) {
        part.points[part.count++] = tw_loop_vertex(loop, i);
    }
    part.points[part.count++] = tw_loop_at(loop, to);
    bool ok = tw_loop_make(part, false, out, error);
    free(part.points);
    return ok;
}

bool tw_loop_open(const tw_loop *loop, double along, tw_loop *out, tw_error *error) {
    size_t before = tw_loop_find(loop, along + NEAR_VERTEX);
    bool at_vertex = tw_loop_along(loop, before) > along - NEAR_VERTEX;
    double start = at_vertex ? tw_loop_along(loop, before) : along;
    double last = tw_loop_along(loop, before + loop->edges - (at_vertex ? 1 : 0));
    return tw_loop_part(loop, start, tw_max(start + 1 - HAIR, (last + start + 1) / 2), out, error);
}

void tw_loop_free(tw_loop *loop) {
    free(loop->ring.points);
    free(loop->along);
    *loop = (tw_loop){0};
}

double tw_loop_along(const tw_loop *loop, size_t index) {
    size_t laps = index / loop->edges;
    return (double)laps + loop->along[index % loop->edges];
}

tw_vec tw_loop_vertex(const tw_loop *loop, size_t index) {
    return loop->ring.points[index % loop->ring.count];
}

size_t tw_loop_find(const tw_loop *loop, double along) {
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

tw_vec tw_loop_at(const tw_loop *loop, double along) {
    size_t index = tw_loop_find(loop, along);
    double start = tw_loop_along(loop, index);
    double span = tw_loop_along(loop, index + 1) - start;
    tw_vec from = tw_loop_vertex(loop, index);
    tw_vec edge = tw_vec_sub(tw_loop_vertex(loop, index + 1), from);
    return tw_vec_mul_add(from, edge, span > 0 ? tw_min((along - start) / span, 1) : 0);
}

size_t tw_loop_landmark(const tw_loop *loop) {
    size_t best = 0;
    double farthest = 0;
    for (size_t i = 0; i < loop->ring.count; i++) {
        double distance = tw_vec_distance(loop->ring.points[i], loop->spread.centre);
        if (distance > farthest * (1 + TW_TIE)) {
            farthest = distance;
            best = i;
        }
    }
    return best;
}

double tw_aim_miss(tw_aim aim, double turn) {
    double chosen = tw_turn_choose(turn - aim.expected, aim.turn);
    /* Between equal turns each way, clockwise wins. */
    return fabs(chosen) / TW_PI * (chosen < 0 ? 1 + TW_NEAR_TIE : 1);
}

bool tw_fit_evenly(tw_fit *fit, tw_pin start, tw_error *error) {
    free(fit->pins);
    fit->pins = tw_array_create(2, sizeof *fit->pins);
    if (!fit->pins) {
        return tw_fail_memory(error);
    }
    fit->pins[0] = start;
    fit->pins[1] = (tw_pin){{start.along[TW_FROM] + 1, start.along[TW_TO] + 1}};
    fit->count = 2;
    return true;
}

bool tw_fit_add(tw_fit *fit, size_t *capacity, tw_pin pin, tw_error *error) {
    tw_pin *pins = tw_array_grow(fit->pins, capacity, fit->count + 1, sizeof *pins);
    if (!pins) {
        return tw_fail_memory(error);
    }
    fit->pins = pins;
    pins[fit->count++] = pin;
    return true;
}

void tw_fit_free(tw_fit *fit) {
    free(fit->pins);
    *fit = (tw_fit){0};
}
