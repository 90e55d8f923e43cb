/* Which way touching parts must move depends on whether the shape or its surroundings is pinched
 * there, so a few ways are tried, each on the whole keyframe. A keyframe that needs one way in one
 * place and another elsewhere may stay touching. */
#include "morph/auto/collision/perturb.h"

#include "base/array.h"
#include "morph/auto/collision/ccd.h"
#include "morph/sweep_line.h"

#include <stdlib.h>
#include <string.h>

/* In a shape near 1 in size. */
#define NUDGE 1e-7
#define TOUCHING 1e-10
#define FLAT 1e-14 /* an area */

/* Of the ring at its other end. */
#define TINY 1e-5

typedef enum way {
    INTO_CORNER,
    INTO_SHAPE,
    OUT_OF_SHAPE,
    WAY_COUNT,
} way;

void tw_inflate_point(tw_correspondence *map, size_t pair, double turn) {
    for (int end = 0; end < 2; end++) {
        tw_ring ring = tw_pair_ring(&map->pairs[pair], map->points[end]);
        tw_ring other = tw_pair_ring(&map->pairs[pair], map->points[!end]);
        const tw_ring_pair *around = &map->pairs[pair];
        if (tw_ring_length(ring) > 0) {
            continue;
        }
        /* Rings that share a point keep their places in one another. */
        tw_vec centre = map->points[!end][map->pairs[around->root].first];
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

static void separate_repeats(tw_ring ring) {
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

void tw_separate_repeats(tw_correspondence *map, size_t pair) {
    separate_repeats(tw_pair_ring(&map->pairs[pair], map->points[TW_FROM]));
    separate_repeats(tw_pair_ring(&map->pairs[pair], map->points[TW_TO]));
}

typedef struct separator {
    tw_correspondence *map;
    tw_contact_solver *solver;
    tw_vec *points, *original;
    const tw_vec *other; /* keyframe */
    tw_ring *rings;
    bool *touching;
    size_t touches;
} separator;

static void note_touch(void *context, tw_vertex_edge_pair at) {
    separator *self = context;
    if (tw_vec_length(tw_gap_in(self->points, at).offset) <= TOUCHING) {
        self->touching[at.vertex] = true;
        self->touches++;
    }
}

/* Whether nothing touches or crosses. */
static bool is_apart(separator *self) {
    tw_step_budget *budget = self->solver->budget;
    tw_shape shape = tw_correspondence_shape(self->map, self->points, 0.5, self->rings);
    bool crossing = false;
    self->touches = 0;
    budget->failed |= !tw_shape_crossing(&shape, budget->cancel, &crossing, budget->error);
    return !crossing &&
           tw_swept_bvh_find(&self->solver->bvh, (tw_move){self->points, self->points}, TOUCHING,
                             note_touch, self) &&
           self->touches == 0;
}

static tw_vec unit_or_zero(tw_vec vector) {
    double length = tw_vec_length(vector);
    return tw_vec_scale(vector, length > 0 ? 1 / length : 0);
}

static void nudge_ring(separator *self, size_t index, way chosen) {
    const tw_ring_pair *pair = &self->map->pairs[index];
    tw_ring ring = tw_pair_ring(pair, self->original);
    double area = tw_ring_area(ring);
    double side = (area > 0) == (pair->root == index) ? 1 : -1;
    if (fabs(area) < FLAT) {
        /* A flat ring can only be blown up, and must then wind as it does at its other end. */
        side = tw_ring_area(tw_pair_ring(pair, self->other)) > 0 ? -1 : 1;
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
        self->points[pair->first + i] =
            tw_vec_mul_add(ring.points[i], push, self->touching[pair->first + i] ? NUDGE / 4 : 0);
    }
}

static bool separate_keyframe(separator *self, tw_end end) {
    size_t count = self->map->count;
    self->points = self->map->points[end];
    self->other = self->map->points[!end];
    memcpy(self->original, self->points, count * sizeof *self->points);
    memset(self->touching, 0, count * sizeof *self->touching);
    bool apart = is_apart(self);
    if (self->touches == 0) {
        return apart;
    }
    for (way chosen = 0; !apart && chosen < WAY_COUNT; chosen++) {
        for (size_t i = 0; i < self->map->pair_count; i++) {
            nudge_ring(self, i, chosen);
        }
        apart = is_apart(self);
    }
    if (!apart) {
        memcpy(self->points, self->original, count * sizeof *self->points);
    }
    return apart;
}

bool tw_separate_touching(tw_correspondence *map, tw_contact_solver *solver, bool *apart) {
    separator self = {.map = map,
                      .solver = solver,
                      .original = tw_array_create(map->count, sizeof(tw_vec)),
                      .rings = tw_array_create(map->pair_count, sizeof(tw_ring)),
                      .touching = tw_array_create(map->count, sizeof(bool))};
    *apart =
        ((self.original && self.rings && self.touching) || tw_budget_fail_memory(solver->budget)) &&
        separate_keyframe(&self, TW_FROM) && separate_keyframe(&self, TW_TO);
    free(self.original);
    free(self.rings);
    free(self.touching);
    return !solver->budget->failed;
}
