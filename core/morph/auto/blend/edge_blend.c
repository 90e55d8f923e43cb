/* Interpolates edge vectors in rotating frames and integrates them, a generalisation of Sederberg,
 * Gao, Wang and Mu (1993). Each ring is then scaled so that the square root of its area changes
 * linearly, as a scaled copy's does. Holes move with the outer ring around them. Nothing here
 * prevents crossing. */
#include "morph/auto/blend/edge_blend.h"

#include "base/array.h"
#include "base/error.h"

#include <stdlib.h>

/* Of a ring's length: how far along it an edge's turn is felt, for TW_BLEND_LIMBS. */
#define LIMB 0.03

/* Radians that an edge may turn within its frame there. It then shortens by at most an eighth. */
#define MAX_SLACK 1.0

/* Thin rings close by bending: closing by length alone would turn their edges round. */
#define ANGLE_COMPLIANCE 0.3

/* A ring that crosses itself can have next to no area, and must not be blown up to make up for it.
 */
#define MAX_RESCALE 3.0

/* Of its size: a pinned ring may be this far off before it is scaled, which moves what was still.
 */
#define PINNED_SLACK 0.04

/* A blend is followed in more steps than usual if an edge would turn by more radians in one, and in
 * half as many if it has many vertices. */
#define USUAL_STEPS 32
#define MAX_STEPS 96
#define MANY_VERTICES 4000
#define STEP_TURN 0.12

/* A running mean of the turns, forward or backward, is added to `turns`. */
static void add_running_mean(const tw_polar *edges, tw_ring ring, bool forward, double *turns) {
    size_t count = tw_ring_edge_count(ring);
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        total += edges[i].length[TW_FROM] + edges[i].length[TW_TO];
    }
    double mean = edges[forward ? 0 : count - 1].turn;
    /* A closed ring takes a lap to forget where the mean began. */
    for (size_t step = ring.closed ? 0 : count; total > 0 && step < 2 * count; step++) {
        size_t i = forward ? step % count : count - 1 - step % count;
        double kept =
            tw_exp(-(edges[i].length[TW_FROM] + edges[i].length[TW_TO]) / (2 * LIMB * total));
        mean = tw_lerp(edges[i].turn, mean, kept);
        turns[i] += step < count ? 0 : mean / 2;
        mean = tw_lerp(edges[i].turn, mean, kept);
    }
}

static void frame_edges(tw_edge_blend *blend, size_t index, double total) {
    const tw_decomposition *split = blend->split;
    const tw_ring_pair *pair = &split->local.pairs[index];
    const tw_polar *edges = split->edges + pair->first;
    tw_ring to = tw_pair_ring(pair, split->local.points[TW_TO]);
    double *turns = blend->turns + pair->first;
    if (blend->kind == TW_BLEND_LIMBS && pair->count > 1) {
        add_running_mean(edges, to, true, turns);
        add_running_mean(edges, to, false, turns);
    }
    double slack = blend->kind == TW_BLEND_LIMBS ? MAX_SLACK : 0;
    for (size_t i = 0; i < tw_ring_edge_count(to); i++) {
        turns[i] = blend->kind == TW_BLEND_ALIGNED
                       ? split->rings[index].motion.turn
                       : tw_clamp(turns[i], edges[i].turn - slack, edges[i].turn + slack);
        blend->ends[pair->first + i] =
            tw_vec_rotate(tw_ring_edge(to, i), tw_vec_from_angle(-turns[i]));
        size_t steps = (size_t)tw_min(fabs(turns[i]) / STEP_TURN + TW_NEAR_TIE, MAX_STEPS);
        blend->steps = steps > blend->steps ? steps : blend->steps;
        double length = edges[i].length[TW_FROM] + edges[i].length[TW_TO];
        blend->looping += fabs(edges[i].turn - turns[i]) > TW_PI + TW_TIE ? length / total : 0;
    }
}

bool tw_edge_blend_init(const tw_decomposition *split, tw_blend_kind kind, tw_edge_blend *out,
                        tw_error *error) {
    const tw_correspondence *local = &split->local;
    *out = (tw_edge_blend){split,
                           kind,
                           tw_array_create(local->count, sizeof(double)),
                           tw_array_create(local->count, sizeof(tw_vec)),
                           local->count > MANY_VERTICES ? USUAL_STEPS / 2 : USUAL_STEPS,
                           0,
                           tw_array_create(local->pair_count, sizeof(double))};
    if (!out->turns || !out->ends || !out->scales) {
        return tw_fail_memory(error);
    }
    double total = TW_TIE;
    for (size_t i = 0; i < local->count; i++) {
        total += split->edges[i].length[TW_FROM] + split->edges[i].length[TW_TO];
    }
    for (size_t i = 0; i < local->pair_count; i++) {
        frame_edges(out, i, total);
    }
    return true;
}

void tw_edge_blend_free(tw_edge_blend *blend) {
    free(blend->turns);
    free(blend->ends);
    free(blend->scales);
    *blend = (tw_edge_blend){0};
}

/* In overshoot, the vector never shrinks through nothing to point the other way. */
static tw_vec blend_vector(tw_vec from, tw_vec to, double u) {
    tw_vec blend = tw_vec_lerp(from, to, u);
    tw_vec passed = u < 0 ? from : to;
    double square = tw_vec_dot(passed, passed);
    if ((u >= 0 && u <= 1) || square == 0) {
        return blend;
    }
    double along = tw_vec_dot(blend, passed) / square;
    double kept = tw_keep_positive(along, 1);
    tw_vec across = tw_vec_mul_add(blend, passed, -along);
    return tw_vec_mul_add(tw_vec_scale(passed, kept), across, kept / (kept + (kept - along)));
}

double tw_area_correction(const tw_decomposition *split, size_t pair, const tw_vec *pose,
                          double u) {
    const tw_ring_decomposition *ring = &split->rings[pair];
    if (ring->areas[TW_FROM] * ring->areas[TW_TO] <= 0) {
        return 1;
    }
    double area = tw_ring_area(tw_pair_ring(&split->local.pairs[pair], pose));
    double side = sqrt(tw_max(ring->areas[TW_FROM] > 0 ? area : -area, 0));
    double sides[2] = {sqrt(fabs(ring->areas[TW_FROM])), sqrt(fabs(ring->areas[TW_TO]))};
    double wanted = tw_keep_positive(tw_lerp(sides[TW_FROM], sides[TW_TO], u),
                                     tw_min(sides[TW_FROM], sides[TW_TO]));
    if (ring->pinned) {
        /* A part that grows out of a still shape adds area evenly, and that is as good. */
        double even =
            sqrt(tw_max(tw_lerp(fabs(ring->areas[TW_FROM]), fabs(ring->areas[TW_TO]), u), 0));
        wanted = tw_clamp(side, (1 - PINNED_SLACK) * tw_min(wanted, even),
                          (1 + PINNED_SLACK) * tw_max(wanted, even));
    }
    return side * MAX_RESCALE > wanted ? wanted / side : MAX_RESCALE;
}

/* Lays the ring out around the origin, and notes what it was scaled by. */
static void shape_ring(tw_edge_blend *blend, size_t index, double u, tw_vec *pose) {
    const tw_decomposition *split = blend->split;
    const tw_ring_pair *pair = &split->local.pairs[index];
    tw_ring from = tw_pair_ring(pair, split->local.points[TW_FROM]);
    tw_ring ring = tw_pair_ring(pair, pose);
    tw_vec turn = tw_vec_from_angle(u * split->rings[index].motion.turn);
    for (size_t i = 0; i < ring.count; i++) {
        size_t at = pair->first + i;
        tw_vec frame =
            blend->kind == TW_BLEND_ALIGNED ? turn : tw_vec_from_angle(u * blend->turns[at]);
        ring.points[i] =
            tw_vec_rotate(blend_vector(tw_ring_edge(from, i), blend->ends[at], u), frame);
    }
    tw_integrate_edges(ring, ANGLE_COMPLIANCE);
    double scale = tw_area_correction(split, index, pose, u);
    tw_points_translate(ring.points, ring.count,
                        tw_vec_scale(tw_decomposition_centre(split, pair, pose), -1));
    tw_points_rotate(ring.points, ring.count, (tw_vec){scale, 0});
    blend->scales[index] = scale;
}

void tw_edge_blend_pose(tw_edge_blend *blend, double u, tw_vec *pose) {
    const tw_correspondence *local = &blend->split->local;
    for (size_t i = 0; i < local->pair_count; i++) {
        shape_ring(blend, i, u, pose);
    }
    for (size_t i = 0; i < local->pair_count; i++) {
        const tw_ring_pair *pair = &local->pairs[i];
        const tw_ring_decomposition *rings = blend->split->rings;
        tw_points_translate(pose + pair->first, pair->count,
                            tw_ring_motion_rider(&rings[pair->root].motion, &rings[i].motion, u,
                                                 blend->scales[pair->root]));
    }
}
