/* A landmark of the first shape can only go to places at the same distance from the second's
 * centre. Each such place fixes a rotation, which is then checked against the other points. */
#include "morph/match/similarity.h"

#include "base/array.h"
#include "base/error.h"

#include <stdlib.h>

/* Of the radius. It allows for coordinates that were rounded to about four digits. */
#define SAME_PLACE 1e-3

#define MAX_TRIES 64    /* rotations checked; only a near circle has more to offer */
#define RINGS_PROBED 32 /* in a whole shape, each at so many vertices: */
#define PROBES_PER_RING 6

typedef struct guess {
    size_t index;
    double turn, miss;
} guess;

/* The point as seen from the centre, in radii. */
static tw_vec seen_from(tw_ring_moments moments, tw_vec point) {
    return tw_vec_scale(tw_vec_sub(point, moments.centre), 1 / moments.radius);
}

static tw_vec transformed(const tw_ring_moments moments[2], tw_vec turn, tw_vec point) {
    return tw_vec_mul_add(moments[TW_TO].centre,
                          tw_vec_rotate(seen_from(moments[TW_FROM], point), turn),
                          moments[TW_TO].radius);
}

static int compare_guesses(const void *left, const void *right) {
    const guess *a = left;
    const guess *b = right;
    if (a->miss != b->miss) {
        return a->miss < b->miss ? -1 : 1;
    }
    return (a->index > b->index) - (a->index < b->index);
}

/* Whether each vertex of `ring` lands on the place of `other` that is `shift` farther along. */
static bool lands_on(const tw_measured_ring *loop, const tw_measured_ring *other, double shift,
                     double turn) {
    tw_ring_moments moments[2] = {loop->moments, other->moments};
    tw_vec unit = tw_vec_from_angle(turn);
    for (size_t i = 0; i < loop->ring.count; i++) {
        tw_vec place = tw_measured_at(other, loop->along[i] + (shift < 0 ? shift + 1 : shift));
        if (tw_vec_distance(transformed(moments, unit, loop->ring.points[i]), place) >
            SAME_PLACE * other->moments.radius) {
            return false;
        }
    }
    return true;
}

bool tw_similarity_align(const tw_measured_ring *loops, tw_rotation_prior prior, tw_alignment *fit,
                         tw_error *error) {
    const tw_measured_ring *from = &loops[TW_FROM];
    const tw_measured_ring *to = &loops[TW_TO];
    size_t landmark = from->ring.closed ? tw_measured_landmark(from) : 0;
    size_t places = from->ring.closed ? to->ring.count : 1;
    guess *guesses = tw_array_create(places, sizeof *guesses);
    if (!guesses) {
        return tw_fail_memory(error);
    }
    tw_vec mark = seen_from(from->moments, from->ring.points[landmark]);
    size_t count = 0;
    for (size_t i = 0; i < places; i++) {
        tw_vec place = seen_from(to->moments, to->ring.points[i]);
        if (fabs(tw_vec_length(place) - tw_vec_length(mark)) <= SAME_PLACE) {
            double turn = tw_angle_between(mark, place);
            guesses[count++] = (guess){i, turn, tw_rotation_penalty(prior, turn)};
        }
    }
    qsort(guesses, count, sizeof *guesses, compare_guesses);
    bool ok = true;
    for (size_t i = 0; ok && i < count && i < MAX_TRIES && fit->count == 0; i++) {
        tw_anchor_pair anchor = {{from->along[landmark], to->along[guesses[i].index]}};
        double shift = anchor.along[TW_TO] - anchor.along[TW_FROM];
        if (lands_on(from, to, shift, guesses[i].turn) &&
            lands_on(to, from, -shift, -guesses[i].turn)) {
            fit->turn = guesses[i].turn;
            fit->is_copy = true;
            ok = tw_alignment_evenly(fit, anchor, error);
        }
    }
    free(guesses);
    return ok;
}

typedef struct wholes {
    const tw_shape *shapes;
    tw_ring_moments *const *rings;
    tw_ring_moments moments[2];
} wholes;

static bool same_size(const wholes *self, size_t from, size_t to) {
    return fabs(self->rings[TW_FROM][from].radius / self->moments[TW_FROM].radius -
                self->rings[TW_TO][to].radius / self->moments[TW_TO].radius) <= SAME_PLACE;
}

static bool ring_has_copy(const wholes *self, size_t index, tw_vec turn) {
    const tw_shape *to = &self->shapes[TW_TO];
    tw_ring ring = self->shapes[TW_FROM].rings[index];
    tw_vec centre = transformed(self->moments, turn, self->rings[TW_FROM][index].centre);
    double near = 2 * SAME_PLACE * self->moments[TW_TO].radius;
    size_t twin = 0;
    while (twin < to->ring_count &&
           !(same_size(self, index, twin) &&
             tw_vec_distance(centre, self->rings[TW_TO][twin].centre) <= near)) {
        twin++;
    }
    bool found = twin < to->ring_count;
    for (size_t i = 0; found && i < ring.count; i += 1 + ring.count / PROBES_PER_RING) {
        tw_vec place = transformed(self->moments, turn, ring.points[i]);
        found = tw_ring_distance(to->rings[twin], place) <= near;
    }
    return found;
}

static bool is_copy(const wholes *self, double turn) {
    size_t count = self->shapes[TW_FROM].ring_count;
    for (size_t i = 0; i < count; i += 1 + count / RINGS_PROBED) {
        if (!ring_has_copy(self, i, tw_vec_from_angle(turn))) {
            return false;
        }
    }
    return true;
}

bool tw_similarity_turn(const tw_shape shapes[2], tw_ring_moments *const moments[2], tw_turn turn,
                        double *angle) {
    size_t count = shapes[TW_FROM].ring_count;
    wholes self = {shapes,
                   moments,
                   {tw_rings_moments(shapes[TW_FROM].rings, count),
                    tw_rings_moments(shapes[TW_TO].rings, shapes[TW_TO].ring_count)}};
    if (count != shapes[TW_TO].ring_count || self.moments[TW_FROM].radius == 0 ||
        self.moments[TW_TO].radius == 0) {
        return false;
    }
    size_t landmark = TW_NONE;
    tw_vec mark = {10 * SAME_PLACE, 0};
    for (size_t i = 0; i < count; i++) {
        tw_vec place = seen_from(self.moments[TW_FROM], moments[TW_FROM][i].centre);
        if (tw_vec_length(place) > tw_vec_length(mark) + TW_TIE) {
            landmark = i;
            mark = place;
        }
    }
    double least = INFINITY;
    for (size_t i = 0, tries = 0; landmark != TW_NONE && i < count && tries < MAX_TRIES; i++) {
        tw_vec place = seen_from(self.moments[TW_TO], moments[TW_TO][i].centre);
        double guessed = tw_angle_between(mark, place);
        double miss = tw_rotation_penalty((tw_rotation_prior){0, turn}, guessed);
        if (miss < least && same_size(&self, landmark, i) &&
            fabs(tw_vec_length(place) - tw_vec_length(mark)) <= SAME_PLACE) {
            tries++;
            if (is_copy(&self, guessed)) {
                least = miss;
                *angle = guessed;
            }
        }
    }
    return least < INFINITY;
}
