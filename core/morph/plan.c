/* Matches two keyframes and prepares the method asked for. Both work on copies that are scaled by
 * a power of two to a size near 1, so any unit of length gives the same digits. */
#include "morph/plan.h"

#include "base/array.h"
#include "base/error.h"
#include "morph/auto/choose.h"
#include "morph/match/match.h"

#include <stdlib.h>
#include <string.h>

/* For the bounds, frames are sampled so often in each unit of u, up to a most. A whole turn then
 * takes steps of 11°, and padding by second differences covers what lies between them. */
enum {
    BOUNDS_STEPS = 32,
    MAX_BOUNDS_STEPS = 512
};

/* A coordinate this near to where going straight would put it is put there, so that a 0 which
 * should stay 0 is not written as 7e-15. */
static const double ROUNDING = 1e-13;

static bool prepare_edges(tw_plan *plan, tw_turn turn, tw_error *error) {
    const tw_pairing *pairing = &plan->pairing;
    plan->edges = tw_array_create(pairing->count, sizeof *plan->edges);
    plan->spins = tw_array_create(pairing->link_count, sizeof *plan->spins);
    double *scratch = tw_array_create(pairing->count, sizeof *scratch);
    bool ok = (plan->edges && plan->spins && scratch) || tw_fail_memory(error);
    for (size_t i = 0; ok && i < pairing->link_count; i++) {
        const tw_link *link = &pairing->links[i];
        tw_ring from = tw_link_ring(link, pairing->points[TW_FROM]);
        tw_ring to = tw_link_ring(link, pairing->points[TW_TO]);
        if (plan->method == TW_MORPH_VECTOR) {
            tw_polar_by_edge(from, to, turn, plan->edges + link->first);
        } else {
            tw_polar *edges = plan->edges + link->first;
            double angle = tw_polar_by_ring(from, to, turn, edges, scratch);
            plan->spins[i] =
                (tw_spin){{tw_polar_centre(edges, from), tw_polar_centre(edges, to)}, angle};
        }
    }
    free(scratch);
    return ok;
}

static bool prepare(tw_plan *plan, const tw_shape shapes[2], tw_morph_options options,
                    tw_range range, const tw_cancel *cancel, tw_error *error) {
    static const char *const names[] = {[TW_MORPH_LINEAR] = "linear",
                                        [TW_MORPH_VECTOR] = "vector",
                                        [TW_MORPH_INTRINSIC] = "intrinsic"};
    if (plan->method == TW_MORPH_AUTO) {
        tw_choice choice;
        bool ok = tw_choose(shapes, options, range, cancel, &choice, error);
        plan->name = choice.name;
        plan->pairing = choice.pairing;
        plan->track = choice.track;
        return ok;
    }
    plan->name = names[plan->method];
    bool ok = plan->by_index
                  ? tw_pairing_by_index(shapes, cancel, &plan->pairing, error)
                  : tw_match_shapes(shapes, options.turn, 0, cancel, &plan->pairing, error);
    return ok && (plan->method == TW_MORPH_LINEAR || prepare_edges(plan, options.turn, error));
}

bool tw_plan_make(const tw_shape shapes[2], tw_morph_options options, tw_range range,
                  const tw_cancel *cancel, tw_plan *out, tw_error *error) {
    *out = (tw_plan){.method = options.method, .by_index = options.match == TW_MATCH_INDEX};
    size_t counts[2];
    for (int end = 0; end < 2; end++) {
        counts[end] = tw_shape_vertex_count(&shapes[end]);
        tw_box box = tw_points_box(shapes[end].rings[0].points, counts[end]);
        out->unit = tw_max(out->unit, tw_box_unit(box));
    }
    tw_shape scaled[2] = {{0}, {0}};
    bool ok = true;
    for (int end = 0; ok && end < 2; end++) {
        ok = tw_shape_copy(&shapes[end], &scaled[end], error);
        if (ok) {
            tw_points_rotate(scaled[end].rings[0].points, counts[end], (tw_vec){1 / out->unit, 0});
        }
    }
    ok = ok && prepare(out, scaled, options, range, cancel, error);
    tw_shape_free(&scaled[TW_FROM]);
    tw_shape_free(&scaled[TW_TO]);
    return ok;
}

/* In this form a vertex that has nowhere to go stays exactly where it is. */
static tw_vec go_straight(const tw_pairing *pairing, size_t vertex, double u) {
    tw_vec from = pairing->points[TW_FROM][vertex];
    return tw_vec_mul_add(from, tw_vec_sub(pairing->points[TW_TO][vertex], from), u);
}

static void blend_edges(const tw_plan *plan, double u, tw_vec *points) {
    const tw_pairing *pairing = &plan->pairing;
    for (size_t i = 0; i < pairing->link_count; i++) {
        const tw_link *link = &pairing->links[i];
        const tw_polar *edges = plan->edges + link->first;
        if (plan->method == TW_MORPH_VECTOR) {
            tw_blend_vector(edges, go_straight(pairing, link->first, u), u,
                            tw_link_ring(link, points));
        } else {
            tw_vec centre = tw_spin_rider(&plan->spins[link->root], &plan->spins[i], u, 1);
            tw_blend_intrinsic(edges, centre, u, tw_link_ring(link, points));
        }
    }
}

static double tidy(double value, double straight) {
    return fabs(value - straight) < ROUNDING ? straight : value;
}

void tw_plan_blend(const tw_plan *plan, double u, tw_vec *points) {
    const tw_pairing *pairing = &plan->pairing;
    if (u == 0 || u == 1) {
        memcpy(points, pairing->points[u == 0 ? TW_FROM : TW_TO], pairing->count * sizeof *points);
    } else if (plan->method == TW_MORPH_LINEAR) {
        for (size_t i = 0; i < pairing->count; i++) {
            points[i] = go_straight(pairing, i, u);
        }
    } else {
        if (plan->method == TW_MORPH_AUTO) {
            tw_track_blend(&plan->track, pairing->links, u, points);
        } else {
            blend_edges(plan, u, points);
        }
        for (size_t i = 0; i < pairing->count; i++) {
            tw_vec straight = go_straight(pairing, i, u);
            points[i] = (tw_vec){tidy(points[i].x, straight.x), tidy(points[i].y, straight.y)};
        }
    }
    tw_points_rotate(points, pairing->count, (tw_vec){plan->unit, 0});
}

/* Holds a vertex's course through three samples. Half the second difference covers an arc between
 * them, and also a kink. */
static tw_box course_box(tw_vec before, tw_vec at, tw_vec after) {
    tw_vec pad = {fabs((before.x - at.x) + (after.x - at.x)) / 2,
                  fabs((before.y - at.y) + (after.y - at.y)) / 2};
    tw_box box = tw_box_add(tw_box_add((tw_box){at, at}, before), after);
    return (tw_box){tw_vec_sub(box.min, pad), tw_vec_add(box.max, pad)};
}

bool tw_plan_bounds(const tw_plan *plan, tw_range range, const tw_cancel *cancel, tw_box *box,
                    tw_error *error) {
    size_t count = plan->pairing.count;
    double wanted = plan->method == TW_MORPH_LINEAR ? 2 : BOUNDS_STEPS * (range.max - range.min);
    size_t steps = (size_t)tw_clamp(ceil(wanted), 2, MAX_BOUNDS_STEPS);
    tw_vec *room = tw_array_create(3 * count, sizeof *room);
    bool ok = room || tw_fail_memory(error);
    for (size_t step = 0; ok && step <= steps; step++) {
        tw_vec *after = room + step % 3 * count;
        const tw_vec *at = room + (step + 2) % 3 * count;
        const tw_vec *before = room + (step + 1) % 3 * count;
        tw_plan_blend(plan, tw_lerp(range.min, range.max, (double)step / (double)steps), after);
        for (size_t i = 0; step >= 2 && i < count; i++) {
            *box = tw_box_union(*box, course_box(before[i], at[i], after[i]));
        }
        ok = tw_cancel_check(cancel, error);
    }
    free(room);
    return ok;
}

void tw_plan_free(tw_plan *plan) {
    tw_pairing_free(&plan->pairing);
    free(plan->edges);
    free(plan->spins);
    tw_track_free(&plan->track);
    *plan = (tw_plan){0};
}
