/* The best match is tried first, with the best guides. If that gives no track, or a poor one, the
 * next best matches are, and in the end the shapes are melted. A dense pairing is solved on a
 * sketch of it. If nothing works within the effort allowed, the guide that crosses least is used as
 * it is. */
#include "morph/auto/choose.h"

#include "base/array.h"
#include "morph/auto/melt.h"
#include "morph/auto/sketch.h"
#include "morph/match/match.h"

enum {
    RANKS = 3,
    DENSE = 700, /* vertices: with more, a sketch is worth making */
    SKETCHES = 3,
    MAX_MELTED = 3000, /* vertices: a ring with more would use up the effort in vain */
};

/* Of the shape's size. Each further sketch is four times as close, in case the last one crossed. */
static const double SKETCH_TOLERANCE = 0.005;

static const double RANK_COST = 0.03; /* as a score */

/* Radians. The first leaves more than a turn of a spiral; the last leaves little but a blob. */
static const double COILS[] = {8, 4, 1.5};

/* The effort allowed, in all and for each vertex: about 0.5 s for a few hundred vertices and 1 s
 * for 20,000. Small shapes get less, so that many keyframes stay affordable. */
static const double BASE_EFFORT = 4e7;
static const double VERTEX_EFFORT = 1000;
static const double MAX_FOR_A_VERTEX = 2e5;

/* Shares of that. */
static const double FOR_MELTING = 0.5; /* kept back, of no more than the base */
static const double IMPROVING = 0.04;  /* on a track that has been found */
static const double FINISHING = 0.2;   /* more, for polish and again for overshoot */

typedef void strategy(tw_trial *trial);

static double allowed_effort(size_t vertices) {
    double count = (double)vertices;
    return tw_min(BASE_EFFORT + VERTEX_EFFORT * count, MAX_FOR_A_VERTEX * (count + 50));
}

static void melt(tw_trial *trial) {
    const tw_course *course = &trial->course;
    if (course->local.links[course->main].count > MAX_MELTED) {
        return;
    }
    for (size_t i = 0; i < TW_COUNT(COILS) && trial->score == INFINITY; i++) {
        /* Where there is nothing to melt, other rings can still be got out of the way. */
        if (COILS[i] < course->coils[tw_course_more_coiled(course)] ||
            (i == 0 && course->local.link_count > 1)) {
            tw_effort *effort = trial->effort;
            size_t left = TW_COUNT(COILS) - i;
            double limit = tw_effort_ration(effort, (effort->limit - effort->spent) / (double)left);
            tw_melt(trial, COILS[i]);
            effort->limit = limit;
        }
    }
}

/* False if this sketch is no use, but a closer one might be. */
static bool try_sketch(tw_trial *trial, strategy *solve, double closeness) {
    const double *sizes = trial->contacts.sizes;
    double tolerance[2] = {closeness * sizes[TW_FROM], closeness * sizes[TW_TO]};
    tw_sketch sketch;
    tw_trial rough = {0};
    bool made = tw_sketch_make(&trial->course.local, tolerance, trial->effort, &sketch) &&
                2 * sketch.pairing.count < sketch.detail_count &&
                tw_trial_make(&sketch.pairing, TW_TURN_SHORTEST, false, trial->effort, &rough) &&
                rough.apart;
    if (made) {
        solve(&rough);
    }
    if (made && rough.score < INFINITY) {
        tw_trial_polish(&rough);
        tw_trial_follow(trial, tw_sketch_lead(&sketch, &rough.track), rough.score, rough.name);
    }
    tw_trial_free(&rough);
    tw_sketch_free(&sketch);
    return made;
}

static void apply(tw_trial *trial, strategy *solve) {
    bool sketched = false;
    double closeness = SKETCH_TOLERANCE;
    bool dense = trial->course.local.count > DENSE && !tw_trial_is_plain(trial);
    for (int i = 0; dense && !sketched && i < SKETCHES && tw_effort_spend(trial->effort, 0); i++) {
        sketched = try_sketch(trial, solve, closeness);
        closeness /= 4;
    }
    if (!sketched) {
        solve(trial);
    }
}

typedef struct candidate {
    tw_pairing pairing;
    tw_trial trial;
} candidate;

static bool make_candidate(const tw_shape shapes[2], tw_morph_options options, size_t rank,
                           tw_effort *effort, candidate *out) {
    bool ok =
        options.match == TW_MATCH_INDEX
            ? rank > 0 || tw_pairing_by_index(shapes, effort->cancel, &out->pairing, effort->error)
            : tw_match_shapes(shapes, options.turn, rank, effort->cancel, &out->pairing,
                              effort->error);
    return tw_effort_note(effort, ok) && out->pairing.count > 0 &&
           tw_trial_make(&out->pairing, options.turn, true, effort, &out->trial);
}

static void free_candidate(candidate *self) {
    tw_trial_free(&self->trial);
    tw_pairing_free(&self->pairing);
}

/* The first candidate is made already. */
static candidate *search(const tw_shape shapes[2], tw_morph_options options, tw_effort *effort,
                         candidate *candidates) {
    double allowed = effort->limit;
    candidate *best = candidates;
    double before_melting = allowed - FOR_MELTING * tw_min(allowed, BASE_EFFORT);
    effort->limit = before_melting;
    apply(&best->trial, tw_trial_follow_guides);
    double score = best->trial.score;
    for (size_t rank = 1; rank < RANKS && score > TW_GOOD_SCORE; rank++) {
        candidate *next = &candidates[rank];
        effort->limit = score < INFINITY ? IMPROVING * allowed : before_melting;
        if (!tw_effort_spend(effort, 0) || !make_candidate(shapes, options, rank, effort, next)) {
            break;
        }
        apply(&next->trial, tw_trial_follow_guides);
        if (next->trial.score + RANK_COST * (double)rank < score) {
            score = next->trial.score + RANK_COST * (double)rank;
            free_candidate(best);
            best = next;
        } else {
            free_candidate(next);
        }
    }
    effort->limit = allowed;
    if (score == INFINITY) {
        apply(&best->trial, melt);
    }
    return best;
}

bool tw_choose(const tw_shape shapes[2], tw_morph_options options, tw_range range,
               const tw_cancel *cancel, tw_choice *out, tw_error *error) {
    *out = (tw_choice){0};
    double allowed = allowed_effort(tw_shape_vertex_count(&shapes[TW_FROM]) +
                                    tw_shape_vertex_count(&shapes[TW_TO]));
    tw_effort effort = {.limit = allowed, .cancel = cancel, .error = error};
    candidate candidates[RANKS] = {0};
    candidate *best = candidates;
    if (make_candidate(shapes, options, 0, &effort, best) && best->trial.apart) {
        best = search(shapes, options, &effort, candidates);
    }
    tw_trial *trial = &best->trial;
    effort.limit = effort.spent + FINISHING * allowed;
    if (!effort.failed && trial->score == INFINITY) {
        tw_trial_settle(trial);
    } else if (!effort.failed) {
        tw_trial_polish(trial);
    }
    if (!effort.failed) {
        effort.limit = effort.spent + FINISHING * allowed;
        tw_trial_overshoot(trial, range);
        bool flips = tw_vec_length(trial->track.carriage.flip) > 0;
        *out = (tw_choice){best->pairing, trial->track, flips ? "flip" : trial->name};
        best->pairing = (tw_pairing){0};
        trial->track = (tw_track){0};
    }
    for (size_t rank = 0; rank < RANKS; rank++) {
        free_candidate(&candidates[rank]);
    }
    return !effort.failed;
}
