/* Blends edges, lays them end to end, and scales each ring so that the square root of its area
 * changes evenly, as a copy's does. Holes ride on the outer ring around them. */
#include "morph/auto/guide.h"

#include "base/array.h"
#include "base/error.h"

#include <stdlib.h>

/* Of a ring's length: how far along it an edge's turn is felt, for TW_GUIDE_LIMBS. */
static const double LIMB = 0.03;

/* Radians that an edge may turn within its frame there. It then shortens by at most an eighth. */
static const double MAX_SLACK = 1;

/* Thin rings close by bending: closing by length alone would turn their edges round. */
static const double GIVE = 0.3;

/* A ring that crosses itself can have next to no area, and must not be blown up to make up for it.
 */
static const double MAX_RESCALE = 3;

/* Of its size: a pinned ring may be this far off before it is scaled, which moves what was still.
 */
static const double PINNED_SLACK = 0.04;

/* A guide is followed in more steps than usual if an edge would turn by more radians in one, and in
 * half as many if it has many vertices. */
enum {
    USUAL_STEPS = 32,
    MAX_STEPS = 96,
    MANY_VERTICES = 4000
};
static const double STEP_TURN = 0.12;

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
            exp(-(edges[i].length[TW_FROM] + edges[i].length[TW_TO]) / (2 * LIMB * total));
        mean = tw_lerp(edges[i].turn, mean, kept);
        turns[i] += step < count ? 0 : mean / 2;
        mean = tw_lerp(edges[i].turn, mean, kept);
    }
}

static void frame_edges(tw_guide *guide, size_t index, double total) {
    const tw_course *course = guide->course;
    const tw_link *link = &course->local.links[index];
    const tw_polar *edges = course->edges + link->first;
    tw_ring to = tw_link_ring(link, course->local.points[TW_TO]);
    double *turns = guide->turns + link->first;
    if (guide->kind == TW_GUIDE_LIMBS && link->count > 1) {
        add_running_mean(edges, to, true, turns);
        add_running_mean(edges, to, false, turns);
    }
    double slack = guide->kind == TW_GUIDE_LIMBS ? MAX_SLACK : 0;
    for (size_t i = 0; i < tw_ring_edge_count(to); i++) {
        turns[i] = guide->kind == TW_GUIDE_ALIGNED
                       ? course->rings[index].spin.turn
                       : tw_clamp(turns[i], edges[i].turn - slack, edges[i].turn + slack);
        guide->ends[link->first + i] =
            tw_vec_rotate(tw_ring_edge(to, i), tw_vec_from_angle(-turns[i]));
        size_t steps = (size_t)tw_min(fabs(turns[i]) / STEP_TURN + TW_NEAR_TIE, MAX_STEPS);
        guide->steps = steps > guide->steps ? steps : guide->steps;
        double length = edges[i].length[TW_FROM] + edges[i].length[TW_TO];
        guide->looping += fabs(edges[i].turn - turns[i]) > TW_PI + TW_TIE ? length / total : 0;
    }
}

bool tw_guide_make(const tw_course *course, tw_guide_kind kind, tw_guide *out, tw_error *error) {
    const tw_pairing *local = &course->local;
    *out = (tw_guide){course,
                      kind,
                      tw_array_create(local->count, sizeof(double)),
                      tw_array_create(local->count, sizeof(tw_vec)),
                      local->count > MANY_VERTICES ? USUAL_STEPS / 2 : USUAL_STEPS,
                      0,
                      tw_array_create(local->link_count, sizeof(double))};
    if (!out->turns || !out->ends || !out->scales) {
        return tw_fail_memory(error);
    }
    double total = TW_TIE;
    for (size_t i = 0; i < local->count; i++) {
        total += course->edges[i].length[TW_FROM] + course->edges[i].length[TW_TO];
    }
    for (size_t i = 0; i < local->link_count; i++) {
        frame_edges(out, i, total);
    }
    return true;
}

void tw_guide_free(tw_guide *guide) {
    free(guide->turns);
    free(guide->ends);
    free(guide->scales);
    *guide = (tw_guide){0};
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

double tw_guide_rescale(const tw_course *course, size_t link, const tw_vec *pose, double u) {
    const tw_ring_course *ring = &course->rings[link];
    if (ring->areas[TW_FROM] * ring->areas[TW_TO] <= 0) {
        return 1;
    }
    double area = tw_ring_area(tw_link_ring(&course->local.links[link], pose));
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
static void shape_ring(tw_guide *guide, size_t index, double u, tw_vec *pose) {
    const tw_course *course = guide->course;
    const tw_link *link = &course->local.links[index];
    tw_ring from = tw_link_ring(link, course->local.points[TW_FROM]);
    tw_ring ring = tw_link_ring(link, pose);
    tw_vec turn = tw_vec_from_angle(u * course->rings[index].spin.turn);
    for (size_t i = 0; i < ring.count; i++) {
        size_t at = link->first + i;
        tw_vec frame =
            guide->kind == TW_GUIDE_ALIGNED ? turn : tw_vec_from_angle(u * guide->turns[at]);
        ring.points[i] =
            tw_vec_rotate(blend_vector(tw_ring_edge(from, i), guide->ends[at], u), frame);
    }
    tw_lay_end_to_end(ring, GIVE);
    double scale = tw_guide_rescale(course, index, pose, u);
    tw_points_translate(ring.points, ring.count,
                        tw_vec_scale(tw_course_centre(course, link, pose), -1));
    tw_points_rotate(ring.points, ring.count, (tw_vec){scale, 0});
    guide->scales[index] = scale;
}

void tw_guide_pose(tw_guide *guide, double u, tw_vec *pose) {
    const tw_pairing *local = &guide->course->local;
    for (size_t i = 0; i < local->link_count; i++) {
        shape_ring(guide, i, u, pose);
    }
    for (size_t i = 0; i < local->link_count; i++) {
        const tw_link *link = &local->links[i];
        const tw_ring_course *rings = guide->course->rings;
        tw_points_translate(
            pose + link->first, link->count,
            tw_spin_rider(&rings[link->root].spin, &rings[i].spin, u, guide->scales[link->root]));
    }
}
