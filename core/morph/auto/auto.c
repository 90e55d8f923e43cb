/* The search behind the method `auto`. The best correspondence is stepped along its best blends. If
 * that gives no crossing-free trajectory, or a poor one, the next correspondences are tried, and
 * last comes curve shortening. Dense outlines are solved coarse to fine. If nothing works within
 * the step budget, the blend that crosses least is used as it is. */
#include "morph/auto/auto.h"

#include "base/array.h"
#include "morph/auto/coarsen.h"
#include "morph/auto/curve_shortening.h"
#include "morph/match/match.h"

#define RANKS 3
#define DENSE 700 /* vertices: with more, a coarse level is worth making */
#define COARSE_LEVELS 3
#define MAX_SHORTENED 3000 /* vertices: a ring with more would use up the budget in vain */

/* Of the shape's size. Each further coarse level is four times as close, in case the last one
 * crossed. */
#define COARSE_TOLERANCE 0.005

#define RANK_COST 0.03 /* as a score */

/* Radians. The first leaves more than a turn of a spiral; the last leaves little but a blob. */
static const double reverse_turning_limits[] = {8, 4, 1.5};

/* The budget allowed, in all and for each vertex: about 0.5 s for a few hundred vertices and 1 s
 * for 20,000. Small shapes get less, so that many keyframes stay affordable. */
#define BASE_STEPS 4e7
#define VERTEX_STEPS 1000.0
#define MAX_FOR_A_VERTEX 2e5

/* Fractions of that. */
#define FOR_SHORTENING 0.5 /* kept back, of no more than the base */
#define IMPROVING 0.04     /* on a trajectory that has been found */
#define FINISHING 0.2      /* more, for postprocessing and again for overshoot */

typedef void strategy(tw_candidate *candidate);

static double allowed_steps(size_t vertices) {
    double count = (double)vertices;
    return tw_min(BASE_STEPS + VERTEX_STEPS * count, MAX_FOR_A_VERTEX * (count + 50));
}

static void shorten(tw_candidate *candidate) {
    const tw_decomposition *split = &candidate->split;
    if (split->local.pairs[split->main].count > MAX_SHORTENED) {
        return;
    }
    for (size_t i = 0; i < TW_COUNT(reverse_turning_limits) && candidate->score == INFINITY; i++) {
        /* Where there is nothing to shorten, other rings can still be got out of the way. */
        if (reverse_turning_limits[i] < split->reverse_turnings[tw_more_coiled_end(split)] ||
            (i == 0 && split->local.pair_count > 1)) {
            tw_step_budget *budget = candidate->budget;
            size_t left = TW_COUNT(reverse_turning_limits) - i;
            double limit =
                tw_step_budget_limit_to(budget, (budget->limit - budget->spent) / (double)left);
            tw_curve_shortening(candidate, reverse_turning_limits[i]);
            budget->limit = limit;
        }
    }
}

/* False if this coarse level is no use, but a closer one might be. */
static bool try_coarse_level(tw_candidate *candidate, strategy *solve, double closeness) {
    const double *sizes = candidate->solver.sizes;
    double tolerance[2] = {closeness * sizes[TW_FROM], closeness * sizes[TW_TO]};
    tw_coarse_level coarse;
    tw_candidate rough = {0};
    bool made =
        tw_coarse_level_init(&candidate->split.local, tolerance, candidate->budget, &coarse) &&
        2 * coarse.map.count < coarse.detail_count &&
        tw_candidate_init(&coarse.map, TW_TURN_SHORTEST, false, candidate->budget, &rough) &&
        rough.apart;
    if (made) {
        solve(&rough);
    }
    if (made && rough.score < INFINITY) {
        tw_candidate_postprocess(&rough);
        tw_candidate_follow(candidate, tw_coarse_level_targets(&coarse, &rough.trajectory),
                            rough.score, rough.name);
    }
    tw_candidate_free(&rough);
    tw_coarse_level_free(&coarse);
    return made;
}

static void apply(tw_candidate *candidate, strategy *solve) {
    bool coarsened = false;
    double closeness = COARSE_TOLERANCE;
    bool dense = candidate->split.local.count > DENSE && !tw_candidate_is_plain(candidate);
    for (int i = 0;
         dense && !coarsened && i < COARSE_LEVELS && tw_budget_spend(candidate->budget, 0); i++) {
        coarsened = try_coarse_level(candidate, solve, closeness);
        closeness /= 4;
    }
    if (!coarsened) {
        solve(candidate);
    }
}

typedef struct ranked_match {
    tw_correspondence map;
    tw_candidate candidate;
} ranked_match;

static bool init_match(const tw_auto_request *request, size_t rank, tw_step_budget *budget,
                       ranked_match *out) {
    bool ok = request->map
                  ? rank > 0 || tw_correspondence_copy(request->map, &out->map, budget->error)
                  : tw_match_shapes(request->shapes, request->turn, rank, budget->cancel, &out->map,
                                    budget->error);
    return tw_budget_note(budget, ok) && out->map.count > 0 &&
           tw_candidate_init(&out->map, request->turn, true, budget, &out->candidate);
}

static void free_match(ranked_match *self) {
    tw_candidate_free(&self->candidate);
    tw_correspondence_free(&self->map);
}

/* The first candidate is made already. */
static ranked_match *search(const tw_auto_request *request, tw_step_budget *budget,
                            ranked_match *matches) {
    double allowed = budget->limit;
    ranked_match *best = matches;
    double before_shortening = allowed - FOR_SHORTENING * tw_min(allowed, BASE_STEPS);
    budget->limit = before_shortening;
    apply(&best->candidate, tw_candidate_follow_blends);
    double score = best->candidate.score;
    for (size_t rank = 1; rank < RANKS && score > TW_GOOD_SCORE; rank++) {
        ranked_match *next = &matches[rank];
        budget->limit = score < INFINITY ? IMPROVING * allowed : before_shortening;
        if (!tw_budget_spend(budget, 0) || !init_match(request, rank, budget, next)) {
            break;
        }
        apply(&next->candidate, tw_candidate_follow_blends);
        if (next->candidate.score + RANK_COST * (double)rank < score) {
            score = next->candidate.score + RANK_COST * (double)rank;
            free_match(best);
            best = next;
        } else {
            free_match(next);
        }
    }
    budget->limit = allowed;
    if (score == INFINITY && request->max_steps == INFINITY) {
        apply(&best->candidate, shorten);
    }
    return best;
}

tw_cost tw_auto_cost(double rings, double vertices, double *scratch) {
    *scratch += 2000 * vertices;
    return (tw_cost){5e-5 + 3e-5 * rings + 1.5e-5 * vertices, 3000 + 300 * rings + 530 * vertices};
}

/* A comb turns back by half a turn, and is easy. Each radian beyond costs about 20 ms, up to the
 * step budget. */
tw_cost tw_auto_coil_cost(const tw_shape *shape) {
    double coil = 0;
    for (const tw_ring *ring = shape->rings; ring < shape->rings + shape->ring_count; ring++) {
        double winding = tw_ring_area(*ring) < 0 ? -1 : 1;
        double back = 0;
        for (size_t i = 1; i < tw_ring_edge_count(*ring); i++) {
            back = tw_max(back - winding * tw_angle_between(tw_ring_edge(*ring, i - 1),
                                                            tw_ring_edge(*ring, i)),
                          0);
            coil = tw_max(coil, back);
        }
    }
    return (tw_cost){tw_clamp(0.02 * (coil - 1.5 * TW_PI), 0, 0.3), 0};
}

bool tw_auto_plan(const tw_auto_request *request, const tw_cancel *cancel, tw_auto_result *out,
                  tw_error *error) {
    *out = (tw_auto_result){0};
    const tw_shape *shapes = request->shapes;
    double allowed =
        tw_min(request->max_steps, allowed_steps(tw_shape_vertex_count(&shapes[TW_FROM]) +
                                                 tw_shape_vertex_count(&shapes[TW_TO])));
    tw_step_budget budget = {.limit = allowed, .cancel = cancel, .error = error};
    ranked_match matches[RANKS] = {0};
    ranked_match *best = matches;
    if (init_match(request, 0, &budget, best) && best->candidate.apart) {
        best = search(request, &budget, matches);
    }
    tw_candidate *candidate = &best->candidate;
    budget.limit = budget.spent + FINISHING * allowed;
    if (!budget.failed && candidate->score == INFINITY) {
        tw_candidate_fall_back(candidate);
    } else if (!budget.failed) {
        tw_candidate_postprocess(candidate);
    }
    if (!budget.failed) {
        budget.limit = budget.spent + FINISHING * allowed;
        tw_candidate_overshoot(candidate, request->range);
        bool flips = tw_vec_length(candidate->trajectory.rigid.flip) > 0;
        *out = (tw_auto_result){best->map, candidate->trajectory, flips ? "flip" : candidate->name,
                                candidate->score == INFINITY};
        best->map = (tw_correspondence){0};
        candidate->trajectory = (tw_trajectory){0};
    }
    for (size_t rank = 0; rank < RANKS; rank++) {
        free_match(&matches[rank]);
    }
    return !budget.failed;
}
