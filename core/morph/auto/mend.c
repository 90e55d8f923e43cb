/* Which way touching parts must move depends on whether the shape or its surroundings is pinched
 * there, so a few ways are tried, each on the whole keyframe. A keyframe that needs one way in one
 * place and another elsewhere may stay touching. */
#include "morph/auto/mend.h"

#include "base/array.h"
#include "morph/auto/impact.h"
#include "morph/sweep.h"

#include <stdlib.h>
#include <string.h>

/* In a shape near 1 in size. */
static const double NUDGE = 1e-7;
static const double TOUCHING = 1e-10;
static const double FLAT = 1e-14; /* an area */

/* Of the ring at its other end. */
static const double TINY = 1e-5;

typedef enum way {
    INTO_CORNER,
    INTO_SHAPE,
    OUT_OF_SHAPE,
    WAY_COUNT,
} way;

void tw_mend_point(tw_pairing *pairing, size_t link, double turn) {
    for (int end = 0; end < 2; end++) {
        tw_ring ring = tw_link_ring(&pairing->links[link], pairing->points[end]);
        tw_ring other = tw_link_ring(&pairing->links[link], pairing->points[!end]);
        const tw_link *around = &pairing->links[link];
        if (tw_ring_length(ring) > 0) {
            continue;
        }
        /* Rings that share a point keep their places in one another. */
        tw_vec centre = pairing->points[!end][pairing->links[around->root].first];
        tw_vec by = tw_vec_scale(tw_vec_from_angle(end == TW_TO ? turn : -turn), TINY);
        for (size_t i = 0; i < ring.count; i++) {
            ring.points[i] =
                tw_vec_add(ring.points[i], tw_vec_rotate(tw_vec_sub(other.points[i], centre), by));
        }
    }
}

static bool repeats(tw_ring ring, size_t edge) {
    return tw_vec_length(tw_ring_edge(ring, edge)) <= TOUCHING;
}

/* Moves `count` vertices after the one at `first` a little way toward `toward`. */
static void spread(tw_ring ring, size_t first, size_t count, tw_vec toward) {
    tw_vec start = ring.points[first];
    tw_vec edge = tw_vec_sub(toward, start);
    double length = tw_vec_length(edge);
    double step = length > 0 ? tw_min(NUDGE / length, 0.25 / (double)count) : 0;
    for (size_t i = 1; i <= count; i++) {
        ring.points[(first + i) % ring.count] = tw_vec_mul_add(start, edge, step * (double)i);
    }
}

static void mend_ring(tw_ring ring) {
    size_t edges = tw_ring_edge_count(ring);
    size_t start = 0;
    while (ring.closed && start < edges && repeats(ring, tw_previous(start, edges))) {
        start++;
    }
    for (size_t i = start; start < edges && i < start + edges; i++) {
        size_t first = i;
        while (i < start + edges && repeats(ring, i % edges)) {
            i++;
        }
        if (i > first && i < start + edges) {
            spread(ring, first % edges, i - first, ring.points[(i + 1) % ring.count]);
        } else if (i > first && first > 0) {
            /* At the end of a stroke there is no edge ahead, so they carry straight on. */
            spread(ring, first % edges, i - first,
                   tw_vec_add(ring.points[first % edges], tw_ring_edge(ring, (first - 1) % edges)));
        }
    }
}

void tw_mend_repeats(tw_pairing *pairing, size_t link) {
    mend_ring(tw_link_ring(&pairing->links[link], pairing->points[TW_FROM]));
    mend_ring(tw_link_ring(&pairing->links[link], pairing->points[TW_TO]));
}

typedef struct mender {
    tw_pairing *pairing;
    tw_contacts *contacts;
    tw_vec *points, *original;
    const tw_vec *other; /* keyframe */
    tw_ring *rings;
    bool *touching;
    size_t touches;
} mender;

static void note_touch(void *context, tw_encounter at) {
    mender *self = context;
    if (tw_vec_length(tw_gap_in(self->points, at).offset) <= TOUCHING) {
        self->touching[at.vertex] = true;
        self->touches++;
    }
}

/* Whether nothing touches or crosses. */
static bool is_apart(mender *self) {
    tw_effort *effort = self->contacts->effort;
    tw_shape shape = tw_pairing_shape(self->pairing, self->points, 0.5, self->rings);
    bool crossing = false;
    self->touches = 0;
    effort->failed |= !tw_shape_crossing(&shape, effort->cancel, &crossing, effort->error);
    return !crossing &&
           tw_nearby_find(&self->contacts->nearby, (tw_move){self->points, self->points}, TOUCHING,
                          note_touch, self) &&
           self->touches == 0;
}

static tw_vec unit_or_zero(tw_vec vector) {
    double length = tw_vec_length(vector);
    return tw_vec_scale(vector, length > 0 ? 1 / length : 0);
}

static void nudge_ring(mender *self, size_t index, way chosen) {
    const tw_link *link = &self->pairing->links[index];
    tw_ring ring = tw_link_ring(link, self->original);
    double area = tw_ring_area(ring);
    double side = (area > 0) == (link->root == index) ? 1 : -1;
    if (fabs(area) < FLAT) {
        /* A flat ring can only be blown up, and must then wind as it does at its other end. */
        side = tw_ring_area(tw_link_ring(link, self->other)) > 0 ? -1 : 1;
    } else if (chosen == OUT_OF_SHAPE) {
        side = -side;
    }
    for (size_t i = 0; i < ring.count; i++) {
        tw_vec before = ring.closed || i > 0
                            ? unit_or_zero(tw_ring_edge(ring, tw_previous(i, ring.count)))
                            : (tw_vec){0, 0};
        tw_vec after =
            i < tw_ring_edge_count(ring) ? unit_or_zero(tw_ring_edge(ring, i)) : (tw_vec){0, 0};
        tw_vec across = tw_vec_rotate(tw_vec_add(before, after), (tw_vec){0, side});
        tw_vec push = chosen == INTO_CORNER || !ring.closed ? tw_vec_sub(after, before) : across;
        self->points[link->first + i] =
            tw_vec_mul_add(ring.points[i], push, self->touching[link->first + i] ? NUDGE / 4 : 0);
    }
}

static bool mend_keyframe(mender *self, tw_end end) {
    size_t count = self->pairing->count;
    self->points = self->pairing->points[end];
    self->other = self->pairing->points[!end];
    memcpy(self->original, self->points, count * sizeof *self->points);
    memset(self->touching, 0, count * sizeof *self->touching);
    bool apart = is_apart(self);
    if (self->touches == 0) {
        return apart;
    }
    for (way chosen = 0; !apart && chosen < WAY_COUNT; chosen++) {
        for (size_t i = 0; i < self->pairing->link_count; i++) {
            nudge_ring(self, i, chosen);
        }
        apart = is_apart(self);
    }
    if (!apart) {
        memcpy(self->points, self->original, count * sizeof *self->points);
    }
    return apart;
}

bool tw_mend_touches(tw_pairing *pairing, tw_contacts *contacts, bool *apart) {
    mender self = {.pairing = pairing,
                   .contacts = contacts,
                   .original = tw_array_create(pairing->count, sizeof(tw_vec)),
                   .rings = tw_array_create(pairing->link_count, sizeof(tw_ring)),
                   .touching = tw_array_create(pairing->count, sizeof(bool))};
    *apart = ((self.original && self.rings && self.touching) ||
              tw_effort_fail_memory(contacts->effort)) &&
             mend_keyframe(&self, TW_FROM) && mend_keyframe(&self, TW_TO);
    free(self.original);
    free(self.rings);
    free(self.touching);
    return !contacts->effort->failed;
}
