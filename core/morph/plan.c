#include "morph/plan.h"

#include "base/array.h"
#include "base/error.h"
#include "morph/auto/auto.h"
#include "morph/match/match.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* For the bounds, frames are sampled so often in each unit of u, up to a most. A whole turn then
 * takes steps of 11°, and padding by second differences covers what lies between them. */
#define BOUNDS_STEPS 32
#define MAX_BOUNDS_STEPS 512

/* A coordinate this near to where going straight would put it is put there, so that a 0 which
 * should stay 0 is not written as 7e-15. */
#define ROUNDING 1e-13

static bool prepare_edges(tw_plan *plan, tw_turn turn, tw_error *error) {
    const tw_correspondence *map = &plan->map;
    plan->edges = tw_array_create(map->count, sizeof *plan->edges);
    plan->motions = tw_array_create(map->pair_count, sizeof *plan->motions);
    double *scratch = tw_array_create(map->count, sizeof *scratch);
    bool ok = (plan->edges && plan->motions && scratch) || tw_fail_memory(error);
    for (size_t i = 0; ok && i < map->pair_count; i++) {
        const tw_ring_pair *pair = &map->pairs[i];
        tw_ring from = tw_pair_ring(pair, map->points[TW_FROM]);
        tw_ring to = tw_pair_ring(pair, map->points[TW_TO]);
        if (plan->method == TW_MORPH_VECTOR) {
            tw_polar_by_edge(from, to, turn, plan->edges + pair->first);
        } else {
            tw_polar *edges = plan->edges + pair->first;
            double angle = tw_polar_by_ring(from, to, turn, edges, scratch);
            plan->motions[i] =
                (tw_ring_motion){{tw_polar_centre(edges, from), tw_polar_centre(edges, to)}, angle};
        }
    }
    free(scratch);
    return ok;
}

bool tw_plan_prepare(tw_plan *plan, tw_turn turn, tw_error *error) {
    static const char *const names[] = {[TW_MORPH_LINEAR] = "linear",
                                        [TW_MORPH_VECTOR] = "vector",
                                        [TW_MORPH_INTRINSIC] = "intrinsic"};
    bool lasts = true;
    for (size_t i = 0; plan->presences && i < plan->map.count; i++) {
        lasts &= plan->presences[i] == TW_LASTING;
    }
    if (lasts) {
        free(plan->presences);
        plan->presences = NULL;
    }
    if (plan->method == TW_MORPH_AUTO) {
        return true;
    }
    plan->name = names[plan->method];
    return plan->method == TW_MORPH_LINEAR || prepare_edges(plan, turn, error);
}

static bool mark_absent_rings(tw_plan *plan, const tw_shape shapes[2], tw_error *error) {
    plan->presences = tw_array_create(plan->map.count, sizeof *plan->presences);
    for (size_t r = 0; plan->presences && r < plan->map.pair_count; r++) {
        tw_presence presence = tw_pair_is_absent(&plan->map, r, shapes, TW_FROM) ? TW_APPEARING
                               : tw_pair_is_absent(&plan->map, r, shapes, TW_TO) ? TW_VANISHING
                                                                                 : TW_LASTING;
        for (size_t i = 0; i < plan->map.pairs[r].count; i++) {
            plan->presences[plan->map.pairs[r].first + i] = presence;
        }
    }
    return plan->presences || tw_fail_memory(error);
}

tw_cost tw_plan_cost(tw_morph_options options, double rings, double vertices, double *scratch) {
    tw_cost cost = {2e-6 + 1e-6 * rings + 1.5e-6 * vertices, 800 + 300 * rings + 120 * vertices};
    *scratch += 200 * vertices;
    if (options.match != TW_MATCH_INDEX) {
        cost = tw_cost_add(cost, tw_match_cost(rings, vertices, scratch));
    }
    return options.method == TW_MORPH_AUTO
               ? tw_cost_add(cost, tw_auto_cost(rings, vertices, scratch))
               : cost;
}

bool tw_plan_as_written(tw_plan *plan, const tw_shape shapes[2], tw_morph_options options,
                        tw_range range, const tw_cancel *cancel, tw_error *error) {
    assert(options.match != TW_MATCH_DEFAULT);
    bool by_index = options.match == TW_MATCH_INDEX;
    bool ok = by_index ? tw_correspondence_by_index(shapes, cancel, &plan->map, error)
                       : plan->method == TW_MORPH_AUTO ||
                             tw_match_shapes(shapes, options.turn, 0, cancel, &plan->map, error);
    if (ok && plan->method == TW_MORPH_AUTO) {
        tw_auto_request request = {shapes, by_index ? &plan->map : NULL, options.turn, range,
                                   INFINITY};
        tw_auto_result result;
        ok = tw_auto_plan(&request, cancel, &result, error);
        tw_correspondence_free(&plan->map);
        plan->name = result.name;
        plan->map = result.map;
        plan->trajectory = result.trajectory;
    }
    return ok && (by_index || mark_absent_rings(plan, shapes, error)) &&
           tw_plan_prepare(plan, options.turn, error);
}

/* In this form a vertex that has nowhere to go stays exactly where it is. */
static tw_vec go_straight(const tw_correspondence *map, size_t vertex, double u) {
    tw_vec from = map->points[TW_FROM][vertex];
    return tw_vec_mul_add(from, tw_vec_sub(map->points[TW_TO][vertex], from), u);
}

static void blend_edges(const tw_plan *plan, double u, tw_vec *points) {
    const tw_correspondence *map = &plan->map;
    for (size_t i = 0; i < map->pair_count; i++) {
        const tw_ring_pair *pair = &map->pairs[i];
        const tw_polar *edges = plan->edges + pair->first;
        if (plan->method == TW_MORPH_VECTOR) {
            tw_blend_vector(edges, go_straight(map, pair->first, u), u, tw_pair_ring(pair, points));
        } else {
            tw_vec centre =
                tw_ring_motion_rider(&plan->motions[pair->root], &plan->motions[i], u, 1);
            tw_blend_intrinsic(edges, centre, u, tw_pair_ring(pair, points));
        }
    }
}

static double tidy(double value, double straight) {
    return fabs(value - straight) < ROUNDING ? straight : value;
}

void tw_plan_blend(const tw_plan *plan, double u, tw_vec *points) {
    const tw_correspondence *map = &plan->map;
    if (u == 0 || u == 1) {
        memcpy(points, map->points[u == 0 ? TW_FROM : TW_TO], map->count * sizeof *points);
    } else if (plan->method == TW_MORPH_LINEAR) {
        for (size_t i = 0; i < map->count; i++) {
            points[i] = go_straight(map, i, u);
        }
    } else {
        if (plan->method == TW_MORPH_AUTO && plan->paths) {
            tw_path_clock clock = {.waypoints = plan->waypoints,
                                   .u = tw_clamp(u, plan->reach.min, plan->reach.max)};
            for (size_t i = 0; i < map->count; i++) {
                points[i] = tw_vertex_path_at(&plan->paths[i], &clock);
            }
        } else if (plan->method == TW_MORPH_AUTO) {
            tw_trajectory_blend(&plan->trajectory, map->pairs, u, points);
        } else {
            blend_edges(plan, u, points);
        }
        for (size_t i = 0; i < map->count; i++) {
            tw_vec straight = go_straight(map, i, u);
            points[i] = (tw_vec){tidy(points[i].x, straight.x), tidy(points[i].y, straight.y)};
        }
    }
    tw_points_rotate(points, map->count, (tw_vec){plan->unit, 0});
}

/* Holds a vertex's course through three samples. Half the second difference covers an arc between
 * them, and also a kink. */
static tw_box path_box(tw_vec before, tw_vec at, tw_vec after) {
    tw_vec pad = {fabs((before.x - at.x) + (after.x - at.x)) / 2,
                  fabs((before.y - at.y) + (after.y - at.y)) / 2};
    tw_box box = tw_box_add(tw_box_add((tw_box){at, at}, before), after);
    return (tw_box){tw_vec_sub(box.min, pad), tw_vec_add(box.max, pad)};
}

bool tw_plan_bounds(const tw_plan *plan, tw_range range, const tw_cancel *cancel, tw_box *box,
                    tw_error *error) {
    size_t count = plan->map.count;
    double wanted = plan->method == TW_MORPH_LINEAR ? 2 : BOUNDS_STEPS * (range.max - range.min);
    size_t steps = (size_t)tw_clamp(ceil(wanted), 2, MAX_BOUNDS_STEPS);
    tw_vec *scratch = tw_array_create(3 * count, sizeof *scratch);
    bool ok = scratch || tw_fail_memory(error);
    for (size_t step = 0; ok && step <= steps; step++) {
        tw_vec *after = scratch + step % 3 * count;
        const tw_vec *at = scratch + (step + 2) % 3 * count;
        const tw_vec *before = scratch + (step + 1) % 3 * count;
        tw_plan_blend(plan, tw_lerp(range.min, range.max, (double)step / (double)steps), after);
        for (size_t i = 0; step >= 2 && i < count; i++) {
            *box = tw_box_union(*box, path_box(before[i], at[i], after[i]));
        }
        ok = tw_cancel_check(cancel, error);
    }
    free(scratch);
    return ok;
}

void tw_plan_free(tw_plan *plan) {
    tw_correspondence_free(&plan->map);
    free(plan->presences);
    free(plan->paths);
    free(plan->waypoints);
    free(plan->edges);
    free(plan->motions);
    tw_trajectory_free(&plan->trajectory);
    *plan = (tw_plan){0};
}
