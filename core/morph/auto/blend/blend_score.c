#include "morph/auto/blend/blend_score.h"

#include "base/array.h"
#include "morph/sweep_line.h"

#include <stdlib.h>

#define PROBES 5

#define PROBE_STEPS 30.0 /* for each vertex */

/* Where blends do as well, the one whose vertices go straightest is taken. */
static const double bias[TW_BLEND_COUNT] = {0, 0.01, 0.015};

#define CROSSING_COST 0.05 /* for a blend that always crosses, before it is tried */
#define DRIFT_COST 3.0     /* for each size that a pinned part moves */

static double outline_length(const tw_correspondence *map, const tw_vec *pose) {
    double length = 0;
    for (size_t i = 0; i < map->pair_count; i++) {
        length += tw_ring_length(tw_pair_ring(&map->pairs[i], pose));
    }
    return length;
}

/* How far the part of the main ring that should keep still has moved, on average. */
static double drift(const tw_decomposition *split, const tw_vec *pose) {
    const tw_ring_pair *pair = &split->local.pairs[split->main];
    double sum = 0;
    for (size_t i = pair->first; split->rings[split->main].pinned && i < pair->first + pair->count;
         i++) {
        sum += split->weights[i] * tw_vec_distance(pose[i], split->local.points[TW_FROM][i]);
    }
    return sum;
}

static double distortion_at(const tw_decomposition *split, const tw_vec *pose, double u,
                            double size) {
    const tw_correspondence *local = &split->local;
    double wanted = tw_lerp(outline_length(local, local->points[TW_FROM]),
                            outline_length(local, local->points[TW_TO]), u);
    double perimeter = wanted > 0 ? outline_length(local, pose) / wanted - 1 : 0;
    double area = 2 * tw_log(tw_area_correction(split, split->main, pose, u));
    return fabs(perimeter) + fabs(area) + DRIFT_COST * drift(split, pose) / size;
}

bool tw_scored_blend_init(const tw_decomposition *split, const tw_contact_solver *solver,
                          tw_blend_kind kind, tw_scored_blend *out) {
    const tw_correspondence *local = &split->local;
    tw_step_budget *budget = solver->budget;
    *out = (tw_scored_blend){.distortion = bias[kind]};
    tw_vec *pose = tw_array_create(local->count, sizeof *pose);
    tw_ring *rings = tw_array_create(local->pair_count, sizeof *rings);
    bool ok = ((pose && rings) || tw_fail_memory(budget->error)) &&
              tw_edge_blend_init(split, kind, &out->blend, budget->error);
    for (int i = 0; ok && !budget->failed && i < PROBES; i++) {
        double u = (i + 0.5) / PROBES;
        tw_edge_blend_pose(&out->blend, u, pose);
        tw_shape shape = tw_correspondence_shape(local, pose, u, rings);
        bool crossing = false;
        ok = tw_shape_crossing(&shape, budget->cancel, &crossing, budget->error);
        out->distortion += distortion_at(split, pose, u, tw_contacts_size(solver, u)) / PROBES;
        out->crossing += crossing ? 1.0 / PROBES : 0;
        tw_budget_spend(budget, PROBE_STEPS * (double)local->count);
    }
    free(pose);
    free(rings);
    return tw_budget_note(budget, ok) && !budget->failed;
}

/* Contact can press a crossing out, but hardly a loop. */
double tw_blend_expected_cost(const tw_scored_blend *scored) {
    return scored->distortion + scored->crossing * (CROSSING_COST + scored->blend.looping);
}

double tw_blend_cost_unresolved(const tw_scored_blend *scored) {
    return scored->distortion + scored->crossing;
}

double tw_blend_distortion(const tw_scored_blend *scored) {
    return scored->distortion;
}

tw_scored_blend *tw_scored_blend_best(tw_scored_blend blends[TW_BLEND_COUNT], unsigned tried,
                                      tw_blend_cost_function *score) {
    tw_scored_blend *best = NULL;
    for (unsigned kind = 0; kind < TW_BLEND_COUNT; kind++) {
        if (!(tried >> kind & 1) && (!best || score(&blends[kind]) < score(best) - TW_TIE)) {
            best = &blends[kind];
        }
    }
    return best;
}
