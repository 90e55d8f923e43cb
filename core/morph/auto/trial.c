/* Scores are in the units of the errors that they start from: 0.1 is as bad as a perimeter that is
 * 10% off throughout. */
#include "morph/auto/trial.h"

#include "base/array.h"
#include "morph/auto/mend.h"
#include "morph/auto/polish.h"
#include "morph/auto/presence.h"
#include "morph/sweep.h"

#include <stdlib.h>

enum {
    PROBES = 5,
    GUIDES_TRIED = 2,
    MOST_HURRIES = 4
};

/* Where guides do as well, the one whose vertices go straightest is taken. */
static const double BIAS[TW_GUIDE_COUNT] = {0, 0.01, 0.015};

static const double CROSSING_COST = 0.05; /* for a guide that always crosses, before it is tried */
static const double DRIFT_COST = 3;
static const double STRAY_COST = 2;
static const double JOLT_COST = 1;
static const double HURRY_COST = 0.05;

/* A march may take so much effort for each vertex and step. One without contact takes about 25. */
static const double MARCH_EFFORT = 1000;

/* Effort for each vertex, after which a poor track is good enough. */
static const double PATIENCE = 8000;

/* Radians. A keyframe that is so much more coiled than the other is not worth marching toward. */
static const double MUCH_MORE_COILED = 3;

static const double PROBE_EFFORT = 30; /* for each vertex */

static const char *const NAMES[TW_GUIDE_COUNT] = {"aligned", "intrinsic", "intrinsic"};

static double outline_length(const tw_pairing *pairing, const tw_vec *pose) {
    double length = 0;
    for (size_t i = 0; i < pairing->link_count; i++) {
        length += tw_ring_length(tw_link_ring(&pairing->links[i], pose));
    }
    return length;
}

/* How far the part of the main ring that should keep still has moved, on average. */
static double drift(const tw_course *course, const tw_vec *pose) {
    const tw_link *link = &course->local.links[course->main];
    double sum = 0;
    for (size_t i = link->first;
         course->rings[course->main].pinned && i < link->first + link->count; i++) {
        sum += course->weights[i] * tw_vec_distance(pose[i], course->local.points[TW_FROM][i]);
    }
    return sum;
}

static bool appraise(tw_trial *trial, tw_guide_kind kind) {
    const tw_course *course = &trial->course;
    const tw_pairing *local = &course->local;
    tw_prospect *prospect = &trial->prospects[kind];
    tw_effort *effort = trial->effort;
    tw_vec *pose = tw_array_new(local->count, sizeof *pose);
    tw_ring *rings = tw_array_new(local->link_count, sizeof *rings);
    bool ok = ((pose && rings) || tw_fail_memory(effort->error)) &&
              tw_guide_make(course, kind, &prospect->guide, effort->error);
    double from = outline_length(local, local->points[TW_FROM]);
    double to = outline_length(local, local->points[TW_TO]);
    prospect->flaw = BIAS[kind];
    for (int i = 0; ok && !effort->failed && i < PROBES; i++) {
        double u = (i + 0.5) / PROBES;
        tw_guide_pose(&prospect->guide, u, pose);
        tw_shape shape = tw_pairing_shape(local, pose, u, rings);
        bool crossing = false;
        ok = tw_shape_crossing(&shape, effort->budget, &crossing, effort->error);
        double perimeter = from + to > 0 ? outline_length(local, pose) / tw_lerp(from, to, u) : 1;
        double area = 2 * log(tw_guide_rescale(course, course->main, pose, u));
        double moved = drift(course, pose) / tw_contacts_size(&trial->contacts, u);
        prospect->flaw += (fabs(perimeter - 1) + fabs(area) + DRIFT_COST * moved) / PROBES;
        prospect->crossing += crossing ? 1.0 / PROBES : 0;
        tw_effort_spend(effort, PROBE_EFFORT * (double)local->count);
    }
    free(pose);
    free(rings);
    return tw_effort_note(effort, ok) && !effort->failed;
}

typedef double ranking(const tw_prospect *prospect);

/* The score to expect from following it. Contact can press a crossing out, but hardly a loop. */
static double promise(const tw_prospect *prospect) {
    return prospect->flaw + prospect->crossing * (CROSSING_COST + prospect->guide.looping);
}

static double as_it_is(const tw_prospect *prospect) {
    return prospect->flaw + prospect->crossing;
}

static double crossing_anyway(const tw_prospect *prospect) {
    return prospect->flaw;
}

/* The best prospect that is not among the bits of `tried`. */
static tw_prospect *best_prospect(tw_trial *trial, unsigned tried, ranking *rank) {
    tw_prospect *best = NULL;
    for (unsigned kind = 0; kind < TW_GUIDE_COUNT; kind++) {
        tw_prospect *prospect = &trial->prospects[kind];
        if (!(tried >> kind & 1) && (!best || rank(prospect) < rank(best) - TW_TIE)) {
            best = prospect;
        }
    }
    return best;
}

bool tw_trial_make(const tw_pairing *pairing, tw_turn turn, bool carried, tw_effort *effort,
                   tw_trial *out) {
    *out = (tw_trial){.windows = tw_array_new(pairing->link_count, sizeof(double)),
                      .blame = tw_array_new(pairing->link_count, sizeof(double)),
                      .effort = effort,
                      .score = INFINITY};
    bool ok = ((out->windows && out->blame) || tw_effort_fail_memory(effort)) &&
              tw_effort_note(effort,
                             tw_course_make(pairing, turn, carried, &out->course, effort->error)) &&
              tw_contacts_make(&out->course.local, effort, &out->contacts) &&
              tw_mend_touches(&out->course.local, &out->contacts, &out->apart);
    for (tw_guide_kind kind = 0; ok && kind < TW_GUIDE_COUNT; kind++) {
        ok = appraise(out, kind);
    }
    out->chosen = best_prospect(out, 0, out->apart ? as_it_is : crossing_anyway);
    return ok;
}

void tw_trial_free(tw_trial *trial) {
    tw_course_free(&trial->course);
    tw_contacts_free(&trial->contacts);
    for (tw_guide_kind kind = 0; kind < TW_GUIDE_COUNT; kind++) {
        tw_guide_free(&trial->prospects[kind].guide);
    }
    free(trial->windows);
    free(trial->blame);
    tw_track_free(&trial->track);
    *trial = (tw_trial){0};
}

bool tw_trial_is_plain(tw_trial *trial) {
    const tw_prospect *best = best_prospect(trial, 0, promise);
    return best->crossing == 0 && best->flaw < TW_GOOD_SCORE / 4;
}

bool tw_trial_offer(tw_trial *trial, tw_track *track, double score, const char *name) {
    if (!(score < trial->score - TW_TIE)) {
        tw_track_free(track);
        return false;
    }

    tw_track_free(&trial->track);
    trial->track = *track;
    trial->score = score;
    trial->name = name;
    *track = (tw_track){0};
    return true;
}

static void stop_of_prospect(void *context, tw_stop *stop) {
    tw_prospect *prospect = context;
    tw_guide_pose(&prospect->guide, stop->u, stop->pose);
    tw_presence_apply(prospect->guide.course, prospect->windows, stop);
}

static tw_march start_march(tw_trial *trial, tw_lead lead, bool blind) {
    return (tw_march){&trial->course, lead, &trial->contacts, blind, 0, 0, trial->blame};
}

static tw_march start_guided_march(tw_trial *trial, tw_prospect *prospect, bool blind) {
    for (size_t i = 0; i < trial->course.local.link_count; i++) {
        trial->windows[i] = 1;
    }
    prospect->windows = trial->windows;
    return start_march(trial, (tw_lead){stop_of_prospect, prospect, prospect->guide.steps}, blind);
}

/* Returns whether the track is the best so far. */
static bool try_march(tw_trial *trial, tw_march *march, tw_end start, double score,
                      const char *name) {
    tw_effort *effort = trial->effort;
    double limit = tw_effort_ration(
        effort, MARCH_EFFORT * (double)(trial->course.local.count * march->lead.steps));
    tw_track track;
    bool arrived = tw_march_across(march, start, &track);
    effort->limit = limit;
    score += arrived ? STRAY_COST * march->strayed + JOLT_COST * march->jolt : INFINITY;
    return tw_trial_offer(trial, &track, score,
                          march->strayed > 0 && march->lead.stop == stop_of_prospect ? "elastic"
                                                                                     : name);
}

void tw_trial_follow(tw_trial *trial, tw_lead lead, double score, const char *name) {
    tw_march march = start_march(trial, lead, false);
    try_march(trial, &march, tw_course_more_coiled(&trial->course), score, name);
}

static bool is_worth(tw_trial *trial, double promised, double started) {
    bool patient = trial->effort->spent - started < PATIENCE * (double)trial->course.local.count;
    return trial->score > TW_GOOD_SCORE && promised < trial->score &&
           (patient || trial->score == INFINITY) && tw_effort_spend(trial->effort, 0);
}

static void follow_guide(tw_trial *trial, tw_prospect *prospect, tw_end start, double started) {
    tw_march march = start_guided_march(trial, prospect, false);
    for (int hurries = 0; hurries <= MOST_HURRIES; hurries++) {
        double added = HURRY_COST * hurries;
        if (!is_worth(trial, promise(prospect) + added, started) ||
            (hurries > 0 && !tw_presence_hurry(&trial->course, trial->blame, trial->windows))) {
            return;
        }
        if (try_march(trial, &march, start, prospect->flaw + added, NAMES[prospect->guide.kind])) {
            trial->chosen = prospect;
        }
    }
}

/* Uncoiling goes wrong less often than coiling, so the more coiled keyframe is the first start. */
void tw_trial_follow_guides(tw_trial *trial) {
    double started = trial->effort->spent;
    tw_end start = tw_course_more_coiled(&trial->course);
    int directions =
        trial->course.coils[start] - trial->course.coils[!start] > MUCH_MORE_COILED ? 1 : 2;
    for (int backward = 0; trial->apart && backward < directions; backward++) {
        for (unsigned tried = 0, i = 0; i < GUIDES_TRIED; i++) {
            tw_prospect *prospect = best_prospect(trial, tried, promise);
            tried |= 1U << prospect->guide.kind;
            follow_guide(trial, prospect, backward ? !start : start, started);
        }
    }
}

void tw_trial_polish(tw_trial *trial) {
    tw_polish_motion(&trial->contacts, &trial->track);
    tw_polish_area(&trial->course, &trial->track);
}

void tw_trial_settle(tw_trial *trial) {
    tw_march march = start_guided_march(trial, trial->chosen, true);
    tw_march_across(&march, TW_FROM, &trial->track);
    trial->name = NAMES[trial->chosen->guide.kind];
}

void tw_trial_overshoot(tw_trial *trial, tw_range range) {
    tw_march march = start_guided_march(trial, trial->chosen, trial->score == INFINITY);
    tw_march_beyond(&march, range, &trial->track);
}
