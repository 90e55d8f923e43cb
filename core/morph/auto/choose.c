#include "morph/auto/choose.h"

#include "base/array.h"
#include "morph/auto/march.h"
#include "morph/auto/mend.h"
#include "morph/match/match.h"
#include "morph/sweep.h"

#include <stdlib.h>

enum {
    RANKS = 4,
    PROBES = 5
};

static const double BIAS[TW_GUIDE_COUNT] = {0, 0.01, 0.015};
static const double CROSSING_COST = 0.05;
static const double RANK_COST = 0.03;
static const double STRAY_COST = 2;
static const double JOLT_COST = 1;
static const double GOOD_ENOUGH = 0.2;

typedef struct matching {
    tw_pairing pairing;
    tw_course course;
    tw_contacts contacts;
    tw_guide guides[TW_GUIDE_COUNT];
    double flaws[TW_GUIDE_COUNT], crossings[TW_GUIDE_COUNT];
    bool apart;
} matching;

typedef struct chooser {
    const tw_shape *shapes;
    tw_morph_options options;
    tw_effort effort;
    matching matchings[RANKS];
    matching *best;
    tw_guide *guide;
    tw_track track;
    double score;
    bool elastic;
} chooser;

double tw_choose_effort(size_t vertices) {
    return tw_min(2e5 * (double)vertices, 8e7 + 1e3 * (double)vertices);
}

static double outline_length(const tw_pairing *pairing, const tw_vec *pose) {
    double length = 0;
    for (size_t i = 0; i < pairing->link_count; i++) {
        length += tw_ring_length(tw_link_ring(&pairing->links[i], pose));
    }
    return length;
}

static bool appraise(chooser *self, matching *match, tw_guide_kind kind) {
    const tw_pairing *local = &match->course.local;
    tw_effort *effort = &self->effort;
    tw_vec *pose = tw_array_new(local->count, sizeof *pose);
    tw_ring *rings = tw_array_new(local->link_count, sizeof *rings);
    bool ok = ((pose && rings) || tw_fail_memory(effort->error)) &&
              tw_guide_make(&match->course, kind, &match->guides[kind], effort->error);
    double lengths[2] = {outline_length(local, local->points[TW_FROM]),
                         outline_length(local, local->points[TW_TO])};
    match->flaws[kind] = BIAS[kind] + RANK_COST * (double)(match - self->matchings);
    for (int i = 0; ok && i < PROBES; i++) {
        double u = (i + 0.5) / PROBES;
        tw_guide_pose(&match->guides[kind], u, pose);
        tw_shape shape = tw_pairing_shape(local, pose, u, rings);
        bool crossing = false;
        ok = tw_shape_crossing(&shape, effort->budget, &crossing, effort->error) &&
             tw_budget_check(effort->budget, effort->error);
        double wanted = tw_lerp(lengths[TW_FROM], lengths[TW_TO], u);
        match->flaws[kind] +=
            wanted > 0 ? fabs(outline_length(local, pose) / wanted - 1) / PROBES : 0;
        match->flaws[kind] += fabs(log(tw_guide_rescale(&match->course, 0, pose, u))) * 2 / PROBES;
        match->crossings[kind] += crossing ? 1.0 / PROBES : 0;
    }
    free(pose);
    free(rings);
    return ok;
}

static bool prepare(chooser *self, size_t rank) {
    matching *match = &self->matchings[rank];
    tw_effort *effort = &self->effort;
    bool ok = self->options.match == TW_MATCH_INDEX
                  ? rank > 0 || tw_pairing_by_index(self->shapes, effort->budget, &match->pairing,
                                                    effort->error)
                  : tw_match_shapes(self->shapes, self->options.turn, rank, effort->budget,
                                    &match->pairing, effort->error);
    if (ok && match->pairing.count > 0) {
        ok = tw_course_make(&match->pairing, self->options.turn, &match->course, effort->error) &&
             tw_contacts_make(&match->course.local, effort, &match->contacts) &&
             tw_mend_touches(&match->course.local, &match->contacts, &match->apart);
        for (tw_guide_kind kind = 0; ok && kind < TW_GUIDE_COUNT; kind++) {
            ok = appraise(self, match, kind);
        }
    }
    effort->failed |= !ok;
    return ok && match->pairing.count > 0;
}

static void try_march(chooser *self, matching *match, tw_guide_kind kind, tw_end start) {
    tw_march march = {
        .guide = &match->guides[kind], .contacts = &match->contacts, .effort = &self->effort};
    tw_track track;
    bool arrived = tw_march_across(&march, start, &track);
    double score = match->flaws[kind] + STRAY_COST * march.strayed + JOLT_COST * march.jolt;
    if (arrived && score < self->score - TW_TIE) {
        tw_track_free(&self->track);
        self->track = track;
        self->best = match;
        self->guide = march.guide;
        self->score = score;
        self->elastic = march.strayed > 0;
    } else {
        tw_track_free(&track);
    }
}

static double promise(const matching *match, tw_guide_kind kind, double crossing_cost) {
    return match->flaws[kind] + crossing_cost * match->crossings[kind];
}

static void sort_kinds(const matching *match, double crossing_cost, tw_guide_kind *kinds) {
    for (tw_guide_kind kind = 0; kind < TW_GUIDE_COUNT; kind++) {
        size_t at = kind;
        for (; at > 0 && promise(match, kind, crossing_cost) <
                             promise(match, kinds[at - 1], crossing_cost) - TW_TIE;
             at--) {
            kinds[at] = kinds[at - 1];
        }
        kinds[at] = kind;
    }
}

static void try_matching(chooser *self, matching *match) {
    tw_guide_kind kinds[TW_GUIDE_COUNT];
    sort_kinds(match, CROSSING_COST, kinds);
    for (int start = 0; start < 2; start++) {
        for (size_t i = 0; i < TW_GUIDE_COUNT; i++) {
            if (match->apart && self->score > GOOD_ENOUGH &&
                promise(match, kinds[i], CROSSING_COST) < self->score &&
                tw_effort_spend(&self->effort, 0)) {
                try_march(self, match, kinds[i], (tw_end)start);
            }
        }
    }
}

static void follow_blindly(chooser *self) {
    double least = INFINITY;
    for (matching *match = self->matchings;
         match < self->matchings + RANKS && match->pairing.count > 0; match++) {
        tw_guide_kind kinds[TW_GUIDE_COUNT];
        sort_kinds(match, 1, kinds);
        if (promise(match, kinds[0], 1) < least - TW_TIE) {
            least = promise(match, kinds[0], 1);
            self->best = match;
            self->guide = &match->guides[kinds[0]];
        }
    }
    tw_march march = {.guide = self->guide, .effort = &self->effort};
    tw_march_across(&march, TW_FROM, &self->track);
}

static const char *name_of(const chooser *self) {
    if (tw_vec_length(self->track.carriage.flip) > 0) {
        return "flip";
    }
    if (self->elastic) {
        return "elastic";
    }
    return self->guide->kind == TW_GUIDE_ALIGNED ? "aligned" : "intrinsic";
}

bool tw_choose(const tw_shape shapes[2], tw_morph_options options, tw_range range,
               const tw_budget *budget, tw_choice *out, tw_error *error) {
    *out = (tw_choice){0};
    double allowed = tw_choose_effort(tw_shape_vertex_count(&shapes[TW_FROM]) +
                                      tw_shape_vertex_count(&shapes[TW_TO]) + 100);
    chooser self = {.shapes = shapes,
                    .options = options,
                    .effort = {allowed, budget, error},
                    .score = INFINITY};
    for (size_t rank = 0; rank < RANKS && self.score > GOOD_ENOUGH &&
                          tw_effort_spend(&self.effort, 0) && prepare(&self, rank);
         rank++) {
        try_matching(&self, &self.matchings[rank]);
        if (!self.matchings[rank].apart)
            break;
    }
    bool proven = self.best != NULL;
    if (!proven && !self.effort.failed) {
        follow_blindly(&self);
    }
    if (!self.effort.failed) {
        self.effort.left = allowed / 4;
        tw_march march = {.guide = self.guide,
                          .contacts = proven ? &self.best->contacts : NULL,
                          .effort = &self.effort};
        tw_march_beyond(&march, range, &self.track);
        *out = (tw_choice){self.best->pairing, self.track, name_of(&self)};
        self.best->pairing = (tw_pairing){0};
        self.track = (tw_track){0};
    }
    tw_track_free(&self.track);
    for (matching *match = self.matchings; match < self.matchings + RANKS; match++) {
        tw_pairing_free(&match->pairing);
        tw_course_free(&match->course);
        tw_contacts_free(&match->contacts);
        for (tw_guide_kind kind = 0; kind < TW_GUIDE_COUNT; kind++) {
            tw_guide_free(&match->guides[kind]);
        }
    }
    return !self.effort.failed;
}
