/* A trajectory's score is the distortion of the blend that it follows, plus the deviation from that
 * blend which avoiding collisions took. */
#include "morph/auto/candidate.h"

#include "base/array.h"
#include "morph/auto/blend/ring_collapse.h"
#include "morph/auto/collision/perturb.h"
#include "morph/auto/postprocess.h"

#include <stdlib.h>

#define BLENDS_TRIED 2
#define MAX_COLLAPSES 4

#define DEVIATION_COST 2.0
#define DEVIATION_STEP_COST 1.0
#define COLLAPSE_COST 0.05 /* each time that rings are made to vanish sooner */

/* A run may take so much budget for each vertex and step. One without contact takes about 40. */
#define STEPPER_BUDGET 1000.0

/* Steps for each vertex, after which a poor trajectory is good enough. */
#define RETRY_STEPS_PER_VERTEX 8000.0

/* Radians. A keyframe that is so much more coiled than the other is not worth stepping toward. */
#define MUCH_MORE_COILED 3.0

/* What an answer calls each blend, if it was followed without contact. */
static const char *const names[TW_BLEND_COUNT] = {"aligned", "intrinsic", "intrinsic"};

bool tw_candidate_init(const tw_correspondence *map, tw_turn turn, bool extract_rigid,
                       tw_step_budget *budget, tw_candidate *out) {
    *out = (tw_candidate){.collapse_times = tw_array_create(map->pair_count, sizeof(double)),
                          .max_deviation = tw_array_create(map->pair_count, sizeof(double)),
                          .budget = budget,
                          .score = INFINITY};
    bool ok = ((out->collapse_times && out->max_deviation) || tw_budget_fail_memory(budget)) &&
              tw_budget_note(budget, tw_decomposition_init(map, turn, extract_rigid, &out->split,
                                                           budget->error)) &&
              tw_contact_solver_init(&out->split.local, budget, &out->solver) &&
              tw_separate_touching(&out->split.local, &out->solver, &out->apart);
    for (tw_blend_kind kind = 0; ok && kind < TW_BLEND_COUNT; kind++) {
        ok = tw_scored_blend_init(&out->split, &out->solver, kind, &out->blends[kind]);
    }
    out->chosen = tw_scored_blend_best(out->blends, 0,
                                       out->apart ? tw_blend_cost_unresolved : tw_blend_distortion);
    return ok;
}

void tw_candidate_free(tw_candidate *candidate) {
    tw_decomposition_free(&candidate->split);
    tw_contact_solver_free(&candidate->solver);
    for (tw_blend_kind kind = 0; kind < TW_BLEND_COUNT; kind++) {
        tw_edge_blend_free(&candidate->blends[kind].blend);
    }
    free(candidate->collapse_times);
    free(candidate->max_deviation);
    tw_trajectory_free(&candidate->trajectory);
    *candidate = (tw_candidate){0};
}

bool tw_candidate_is_plain(tw_candidate *candidate) {
    const tw_scored_blend *best =
        tw_scored_blend_best(candidate->blends, 0, tw_blend_expected_cost);
    return best->crossing == 0 && best->distortion < TW_GOOD_SCORE / 4;
}

bool tw_candidate_offer(tw_candidate *candidate, tw_trajectory *trajectory, double score,
                        const char *name) {
    if (!(score < candidate->score - TW_TIE)) {
        tw_trajectory_free(trajectory);
        return false;
    }
    tw_trajectory_free(&candidate->trajectory);
    candidate->trajectory = *trajectory;
    candidate->score = score;
    candidate->name = name;
    *trajectory = (tw_trajectory){0};
    return true;
}

static void pose_of_blend(void *context, tw_key_pose *key) {
    tw_scored_blend *scored = context;
    tw_edge_blend_pose(&scored->blend, key->u, key->pose);
    tw_collapse_apply(scored->blend.split, scored->collapse_times, key);
}

static tw_stepper start_stepper(tw_candidate *candidate, tw_target_source source,
                                bool ignore_collisions) {
    return (tw_stepper){&candidate->split,       source, &candidate->solver,
                        ignore_collisions,       0,      0,
                        candidate->max_deviation};
}

static tw_stepper start_blend_stepper(tw_candidate *candidate, tw_scored_blend *scored,
                                      bool ignore_collisions) {
    for (size_t i = 0; i < candidate->split.local.pair_count; i++) {
        candidate->collapse_times[i] = 1;
    }
    scored->collapse_times = candidate->collapse_times;
    return start_stepper(candidate, (tw_target_source){pose_of_blend, scored, scored->blend.steps},
                         ignore_collisions);
}

/* Returns whether the trajectory is the best so far. */
static bool try_stepper(tw_candidate *candidate, tw_stepper *stepper, tw_end start, double score,
                        const char *name) {
    tw_step_budget *budget = candidate->budget;
    double limit = tw_step_budget_limit_to(
        budget, STEPPER_BUDGET * (double)(candidate->split.local.count * stepper->source.steps));
    tw_trajectory trajectory;
    bool arrived = tw_stepper_run(stepper, start, &trajectory);
    budget->limit = limit;
    score += arrived ? DEVIATION_COST * stepper->mean_deviation +
                           DEVIATION_STEP_COST * stepper->max_deviation_step
                     : INFINITY;
    return tw_candidate_offer(candidate, &trajectory, score, name);
}

void tw_candidate_follow(tw_candidate *candidate, tw_target_source source, double score,
                         const char *name) {
    tw_stepper stepper = start_stepper(candidate, source, false);
    try_stepper(candidate, &stepper, tw_more_coiled_end(&candidate->split), score, name);
}

static bool is_worth(tw_candidate *candidate, double expected, double started) {
    bool patient = candidate->budget->spent - started <
                   RETRY_STEPS_PER_VERTEX * (double)candidate->split.local.count;
    return candidate->score > TW_GOOD_SCORE && expected < candidate->score &&
           (patient || candidate->score == INFINITY) && tw_budget_spend(candidate->budget, 0);
}

static void follow_blend(tw_candidate *candidate, tw_scored_blend *scored, tw_end start,
                         double started) {
    tw_stepper stepper = start_blend_stepper(candidate, scored, false);
    for (int collapses = 0; collapses <= MAX_COLLAPSES; collapses++) {
        double added = COLLAPSE_COST * collapses;
        if (!is_worth(candidate, tw_blend_expected_cost(scored) + added, started) ||
            (collapses > 0 && !tw_collapse_sooner(&candidate->split, candidate->max_deviation,
                                                  candidate->collapse_times))) {
            return;
        }
        if (try_stepper(candidate, &stepper, start, scored->distortion + added,
                        names[scored->blend.kind])) {
            candidate->chosen = scored;
            candidate->name = stepper.mean_deviation > 0 ? "elastic" : candidate->name;
        }
    }
}

/* Uncoiling goes wrong less often than coiling, so the more coiled keyframe is the first start. */
void tw_candidate_follow_blends(tw_candidate *candidate) {
    double started = candidate->budget->spent;
    tw_end start = tw_more_coiled_end(&candidate->split);
    int directions =
        candidate->split.reverse_turnings[start] - candidate->split.reverse_turnings[!start] >
                MUCH_MORE_COILED
            ? 1
            : 2;
    for (int backward = 0; candidate->apart && backward < directions; backward++) {
        for (unsigned tried = 0, i = 0; i < BLENDS_TRIED; i++) {
            tw_scored_blend *scored =
                tw_scored_blend_best(candidate->blends, tried, tw_blend_expected_cost);
            tried |= 1U << scored->blend.kind;
            follow_blend(candidate, scored, backward ? !start : start, started);
        }
    }
}

void tw_candidate_postprocess(tw_candidate *candidate) {
    tw_smooth_motion(&candidate->solver, &candidate->trajectory);
    tw_correct_area(&candidate->split, &candidate->trajectory);
}

void tw_candidate_fall_back(tw_candidate *candidate) {
    tw_stepper stepper = start_blend_stepper(candidate, candidate->chosen, true);
    tw_stepper_run(&stepper, TW_FROM, &candidate->trajectory);
    candidate->name = names[candidate->chosen->blend.kind];
}

void tw_candidate_overshoot(tw_candidate *candidate, tw_range range) {
    tw_stepper stepper =
        start_blend_stepper(candidate, candidate->chosen, candidate->score == INFINITY);
    tw_stepper_overshoot(&stepper, range, &candidate->trajectory);
}
