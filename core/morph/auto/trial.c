/* A track's score is its lead's, plus what it cost to keep that from crossing. */
#include "morph/auto/trial.h"

#include "base/array.h"
#include "morph/auto/mend.h"
#include "morph/auto/polish.h"
#include "morph/auto/presence.h"

#include <stdlib.h>

enum {
    GUIDES_TRIED = 2,
    MAX_HURRIES = 4
};

static const double STRAY_COST = 2;
static const double JOLT_COST = 1;
static const double HURRY_COST = 0.05; /* each time that rings are made to vanish sooner */

/* A march may take so much effort for each vertex and step. One without contact takes about 40. */
static const double MARCH_EFFORT = 1000;

/* Effort for each vertex, after which a poor track is good enough. */
static const double PATIENCE = 8000;

/* Radians. A keyframe that is so much more coiled than the other is not worth marching toward. */
static const double MUCH_MORE_COILED = 3;

/* What an answer calls each guide, if it was followed without contact. */
static const char *const NAMES[TW_GUIDE_COUNT] = {"aligned", "intrinsic", "intrinsic"};

bool tw_trial_make(const tw_pairing *pairing, tw_turn turn, bool carried, tw_effort *effort,
                   tw_trial *out) {
    *out = (tw_trial){.windows = tw_array_create(pairing->link_count, sizeof(double)),
                      .blame = tw_array_create(pairing->link_count, sizeof(double)),
                      .effort = effort,
                      .score = INFINITY};
    bool ok = ((out->windows && out->blame) || tw_effort_fail_memory(effort)) &&
              tw_effort_note(effort,
                             tw_course_make(pairing, turn, carried, &out->course, effort->error)) &&
              tw_contacts_make(&out->course.local, effort, &out->contacts) &&
              tw_mend_touches(&out->course.local, &out->contacts, &out->apart);
    for (tw_guide_kind kind = 0; ok && kind < TW_GUIDE_COUNT; kind++) {
        ok = tw_prospect_make(&out->course, &out->contacts, kind, &out->prospects[kind]);
    }
    out->chosen =
        tw_prospect_best(out->prospects, 0, out->apart ? tw_prospect_as_it_is : tw_prospect_flaw);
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
    const tw_prospect *best = tw_prospect_best(trial->prospects, 0, tw_prospect_promise);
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
    return tw_trial_offer(trial, &track, score, name);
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
    for (int hurries = 0; hurries <= MAX_HURRIES; hurries++) {
        double added = HURRY_COST * hurries;
        if (!is_worth(trial, tw_prospect_promise(prospect) + added, started) ||
            (hurries > 0 && !tw_presence_hurry(&trial->course, trial->blame, trial->windows))) {
            return;
        }
        if (try_march(trial, &march, start, prospect->flaw + added, NAMES[prospect->guide.kind])) {
            trial->chosen = prospect;
            trial->name = march.strayed > 0 ? "elastic" : trial->name;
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
            tw_prospect *prospect = tw_prospect_best(trial->prospects, tried, tw_prospect_promise);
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
