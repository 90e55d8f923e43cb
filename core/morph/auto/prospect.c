#include "morph/auto/prospect.h"

#include "base/array.h"
#include "morph/sweep.h"

#include <stdlib.h>

enum {
    PROBES = 5
};

static const double PROBE_EFFORT = 30; /* for each vertex */

/* Where guides do as well, the one whose vertices go straightest is taken. */
static const double BIAS[TW_GUIDE_COUNT] = {0, 0.01, 0.015};

static const double CROSSING_COST = 0.05; /* for a guide that always crosses, before it is tried */
static const double DRIFT_COST = 3;       /* for each size that a pinned part moves */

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

static double flaw_at(const tw_course *course, const tw_vec *pose, double u, double size) {
    const tw_pairing *local = &course->local;
    double wanted = tw_lerp(outline_length(local, local->points[TW_FROM]),
                            outline_length(local, local->points[TW_TO]), u);
    double perimeter = wanted > 0 ? outline_length(local, pose) / wanted - 1 : 0;
    double area = 2 * log(tw_guide_rescale(course, course->main, pose, u));
    return fabs(perimeter) + fabs(area) + DRIFT_COST * drift(course, pose) / size;
}

bool tw_prospect_make(const tw_course *course, const tw_contacts *contacts, tw_guide_kind kind,
                      tw_prospect *out) {
    const tw_pairing *local = &course->local;
    tw_effort *effort = contacts->effort;
    *out = (tw_prospect){.flaw = BIAS[kind]};
    tw_vec *pose = tw_array_create(local->count, sizeof *pose);
    tw_ring *rings = tw_array_create(local->link_count, sizeof *rings);
    bool ok = ((pose && rings) || tw_fail_memory(effort->error)) &&
              tw_guide_make(course, kind, &out->guide, effort->error);
    for (int i = 0; ok && !effort->failed && i < PROBES; i++) {
        double u = (i + 0.5) / PROBES;
        tw_guide_pose(&out->guide, u, pose);
        tw_shape shape = tw_pairing_shape(local, pose, u, rings);
        bool crossing = false;
        ok = tw_shape_crossing(&shape, effort->cancel, &crossing, effort->error);
        out->flaw += flaw_at(course, pose, u, tw_contacts_size(contacts, u)) / PROBES;
        out->crossing += crossing ? 1.0 / PROBES : 0;
        tw_effort_spend(effort, PROBE_EFFORT * (double)local->count);
    }
    free(pose);
    free(rings);
    return tw_effort_note(effort, ok) && !effort->failed;
}

/* Contact can press a crossing out, but hardly a loop. */
double tw_prospect_promise(const tw_prospect *prospect) {
    return prospect->flaw + prospect->crossing * (CROSSING_COST + prospect->guide.looping);
}

double tw_prospect_as_it_is(const tw_prospect *prospect) {
    return prospect->flaw + prospect->crossing;
}

double tw_prospect_flaw(const tw_prospect *prospect) {
    return prospect->flaw;
}

tw_prospect *tw_prospect_best(tw_prospect prospects[TW_GUIDE_COUNT], unsigned tried,
                              tw_prospect_score *score) {
    tw_prospect *best = NULL;
    for (unsigned kind = 0; kind < TW_GUIDE_COUNT; kind++) {
        if (!(tried >> kind & 1) && (!best || score(&prospects[kind]) < score(best) - TW_TIE)) {
            best = &prospects[kind];
        }
    }
    return best;
}
