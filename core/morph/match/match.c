/* Works inward through the nesting. The outermost rings of the two shapes are paired off, then the
 * holes of each pair, then the islands in those, so a ring never has to leave the ring around it.
 * A ring that is left over shrinks to a point, with all that it holds. */
#include "morph/match/match.h"

#include "base/array.h"
#include "base/error.h"
#include "morph/match/nesting_tree.h"
#include "morph/match/rings.h"
#include "morph/match/similarity.h"
#include "morph/match/unmatched.h"

#include <stdlib.h>

#define MAX_TRIES 400

/* Distances to an edge that placing all the spare rings may take: about 0.1 s. */
#define PLACING_WORK 2e7

/* Radians. A largest ring that turns less stands still, and its holes slide about in it. */
#define UNTURNED 1e-3

/* What a ring pair was made from. */
typedef struct origin {
    size_t ring[2]; /* TW_NONE where it is a point */
    double turn;
} origin;

typedef struct matcher {
    const tw_shape *shapes;
    tw_nesting_tree trees[2];
    tw_search search; /* for the largest ring */
    origin *origins;
    tw_vec *taken;
    size_t tries;
    tw_correspondence *out;
    const tw_cancel *cancel;
    tw_error *error;
} matcher;

static bool start_pair(matcher *self, origin made, size_t parent) {
    bool closed[2];
    for (int end = 0; end < 2; end++) {
        int real = made.ring[end] != TW_NONE ? end : !end;
        closed[end] = self->shapes[real].rings[made.ring[real]].closed;
    }
    size_t index = self->out->pair_count;
    self->origins[index] = made;
    size_t root = parent == TW_NONE ? index : self->out->pairs[parent].root;
    return tw_correspondence_add_pair(self->out, closed[TW_FROM], closed[TW_TO], root, self->error);
}

static bool add_pair(matcher *self, origin made, size_t parent, tw_search search) {
    tw_ring rings[2];
    double fraction = 0;
    for (int end = 0; end < 2; end++) {
        rings[end] = self->shapes[end].rings[made.ring[end]];
        fraction = tw_max(fraction, tw_nesting_tree_fraction(&self->trees[end], made.ring[end]));
    }
    search.detail = tw_detail_for(TW_FULL_DETAIL, fraction);
    origin *kept = &self->origins[self->out->pair_count];
    return start_pair(self, made, parent) && tw_cancel_check(self->cancel, self->error) &&
           tw_match_rings(rings, search, self->cancel, self->out, &kept->turn, self->error);
}

static bool add_spare(matcher *self, tw_end end, size_t index, size_t parent, tw_vec place) {
    origin made = {{TW_NONE, TW_NONE}, 0};
    made.ring[end] = index;
    tw_ring ring = self->shapes[end].rings[index];
    bool ok = start_pair(self, made, parent) && tw_cancel_check(self->cancel, self->error);
    for (size_t i = 0; ok && i < ring.count; i++) {
        ok = tw_correspondence_add(self->out, end == TW_FROM ? ring.points[i] : place,
                                   end == TW_TO ? ring.points[i] : place, self->error);
    }
    return ok;
}

/* The spare rings of one family follow the ring pair `lead`. */
static bool add_spares(matcher *self, const tw_siblings families[2], tw_end end, size_t parent,
                       size_t lead) {
    origin led = self->origins[lead];
    double radius = self->trees[end].moments[led.ring[end]].radius;
    tw_reference_pair leader = {
        .turn = end == TW_FROM ? led.turn : -led.turn,
        .scale = radius > 0 ? self->trees[!end].moments[led.ring[!end]].radius / radius : 1,
    };
    if (parent == TW_NONE && radius > 0) {
        /* A part grows with its leader only as far as the whole shape does too. */
        double whole = self->trees[!end].whole.radius / self->trees[end].whole.radius;
        leader.scale = tw_clamp(leader.scale, tw_min(whole, 1), tw_max(whole, 1));
    }
    tw_placement_limits site = {&self->shapes[!end],
                                parent == TW_NONE ? TW_NONE : led.ring[!end],
                                families[!end],
                                self->taken,
                                0,
                                self->tries};
    bool ok = true;
    for (size_t i = 0; ok && i < families[end].count; i++) {
        const tw_ring_descriptor *spare = &families[end].members[i];
        if (spare->partner == TW_NONE) {
            leader.rings[0] = tw_pair_ring(&self->out->pairs[lead], self->out->points[end]);
            leader.rings[1] = tw_pair_ring(&self->out->pairs[lead], self->out->points[!end]);
            tw_vec place =
                tw_unmatched_place(self->trees[end].moments[spare->ring], &leader, &site);
            self->taken[site.taken_count++] = place;
            ok = add_spare(self, end, spare->ring, parent, place);
        }
    }
    return ok;
}

/* The rings inside a ring pair, or the outermost ones for TW_NONE. */
static tw_siblings family_in(matcher *self, size_t parent, tw_end end, double turn) {
    size_t ring = parent == TW_NONE ? TW_NONE : self->origins[parent].ring[end];
    return tw_nesting_tree_family(&self->trees[end], ring, end == TW_TO ? turn : 0);
}

static size_t largest_paired(tw_siblings family) {
    size_t largest = TW_NONE;
    for (size_t i = 0; i < family.count; i++) {
        if (family.members[i].partner != TW_NONE &&
            (largest == TW_NONE ||
             family.members[i].radius > family.members[largest].radius + TW_TIE)) {
            largest = i;
        }
    }
    return largest;
}

static bool match_family(matcher *self, size_t parent, double turn) {
    tw_siblings families[2] = {family_in(self, parent, TW_FROM, turn),
                               family_in(self, parent, TW_TO, turn)};
    if (families[TW_FROM].count + families[TW_TO].count == 0) {
        return true;
    }
    bool ok = tw_assign_partners(families, self->cancel, self->error);
    size_t largest = parent == TW_NONE ? largest_paired(families[TW_FROM]) : TW_NONE;
    size_t lead = parent;
    for (size_t i = 0; ok && i < families[TW_FROM].count; i++) {
        const tw_ring_descriptor *from = &families[TW_FROM].members[i];
        if (from->partner == TW_NONE) {
            continue;
        }
        tw_search search = {.prior = parent == TW_NONE
                                         ? self->search.prior
                                         : (tw_rotation_prior){turn, TW_TURN_SHORTEST}};
        if (i == largest) {
            lead = self->out->pair_count;
            search.rank = self->search.rank;
        }
        origin made = {{from->ring, families[TW_TO].members[from->partner].ring}, 0};
        ok = add_pair(self, made, parent, search);
        if (ok && self->out->pairs[self->out->pair_count - 1].count == 0) {
            tw_correspondence_free(self->out);
            return true;
        }
    }
    return ok && add_spares(self, families, TW_FROM, parent, lead) &&
           add_spares(self, families, TW_TO, parent, lead);
}

/* What a spare ring holds shrinks to the same point. */
static bool shrink_family(matcher *self, size_t parent) {
    tw_end end = self->origins[parent].ring[TW_FROM] != TW_NONE ? TW_FROM : TW_TO;
    tw_vec place = self->out->points[!end][self->out->pairs[parent].first];
    tw_siblings family = family_in(self, parent, end, 0);
    bool ok = true;
    for (size_t i = 0; ok && i < family.count; i++) {
        ok = add_spare(self, end, family.members[i].ring, parent, place);
    }
    return ok;
}

/* If the second shape is a turned copy of the first, every ring is to turn by that much. */
static bool aim_at_copy(matcher *self) {
    tw_ring_moments *const moments[2] = {self->trees[TW_FROM].moments, self->trees[TW_TO].moments};
    double angle = 0;
    if (!tw_similarity_turn(self->shapes, moments, self->search.prior.turn, &angle)) {
        return true;
    }
    tw_siblings outer[2] = {family_in(self, TW_NONE, TW_FROM, 0),
                            family_in(self, TW_NONE, TW_TO, 0)};
    tw_measured_ring loops[2] = {0};
    tw_alignment fit = {0};
    bool ok = true;
    for (int end = 0; ok && end < 2; end++) {
        tw_ring ring = self->shapes[end].rings[outer[end].members[0].ring];
        ok = tw_measured_ring_init(ring, tw_ring_area(ring) < 0, &loops[end], self->error);
    }
    if (ok && outer[TW_FROM].count == 1 && loops[TW_FROM].edges > 0 && loops[TW_TO].edges > 0) {
        ok =
            tw_similarity_align(loops, (tw_rotation_prior){0, TW_TURN_SHORTEST}, &fit, self->error);
    }
    if (fit.count == 0 || fabs(fit.turn) > UNTURNED) {
        self->search.prior = (tw_rotation_prior){angle, TW_TURN_SHORTEST};
    }
    tw_alignment_free(&fit);
    tw_measured_free(&loops[TW_FROM]);
    tw_measured_free(&loops[TW_TO]);
    return ok;
}

tw_cost tw_match_cost(double rings, double vertices, double *scratch) {
    *scratch += 300 * vertices;
    return (tw_cost){3e-3 + 3e-5 * rings + 1e-6 * vertices, 0};
}

bool tw_match_shapes(const tw_shape shapes[2], tw_turn turn, size_t rank, const tw_cancel *cancel,
                     tw_correspondence *out, tw_error *error) {
    *out = (tw_correspondence){0};
    size_t rings = shapes[TW_FROM].ring_count + shapes[TW_TO].ring_count;
    size_t vertices =
        tw_shape_vertex_count(&shapes[TW_FROM]) + tw_shape_vertex_count(&shapes[TW_TO]);
    matcher self = {
        .shapes = shapes,
        .search = {.prior = {0, turn}, .rank = rank},
        .origins = tw_array_create(rings, sizeof(origin)),
        .taken = tw_array_create(rings, sizeof(tw_vec)),
        .tries = (size_t)tw_min(PLACING_WORK / (double)rings / (double)vertices, MAX_TRIES),
        .out = out,
        .cancel = cancel,
        .error = error,
    };
    bool ok = ((self.origins && self.taken) || tw_fail_memory(error)) &&
              tw_nesting_tree_init(&shapes[TW_FROM], cancel, &self.trees[TW_FROM], error) &&
              tw_nesting_tree_init(&shapes[TW_TO], cancel, &self.trees[TW_TO], error) &&
              aim_at_copy(&self) && match_family(&self, TW_NONE, self.search.prior.expected);
    for (size_t i = 0; ok && i < out->pair_count; i++) {
        origin made = self.origins[i];
        bool spare = made.ring[TW_FROM] == TW_NONE || made.ring[TW_TO] == TW_NONE;
        ok = spare ? shrink_family(&self, i) : match_family(&self, i, made.turn);
    }
    tw_nesting_tree_free(&self.trees[TW_FROM]);
    tw_nesting_tree_free(&self.trees[TW_TO]);
    free(self.origins);
    free(self.taken);
    return ok;
}
