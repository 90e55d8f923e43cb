/* Douglas and Peucker's simplification (1973), of both keyframes at once. The dropped vertices keep
 * their offsets from the coarse edges. They can cross where the coarse outline does not, so the
 * caller checks the full outline afterward. */
#include "morph/auto/coarsen.h"

#include "base/array.h"

#include <stdlib.h>

/* Of a ring's vertices. Dividing no nearer to an end than this keeps the time at n log n. */
#define MIN_PART 16

typedef struct simplifier {
    tw_ring rings[2];
    const double *tolerance;
    size_t *ends; /* a stack of the vertices that stretches end at */
} simplifier;

static tw_vec vertex(const simplifier *self, int end, size_t index) {
    return self->rings[end].points[index < self->rings[end].count ? index : 0];
}

/* Where to divide the stretch, or TW_NONE if it is close enough to its chord. */
static size_t divide(const simplifier *self, size_t first, size_t last) {
    size_t margin = (last - first) / MIN_PART;
    size_t best = TW_NONE;
    double farthest = -1;
    bool needed = last - first > self->rings[0].count / 3;
    for (size_t i = first + 1; i < last; i++) {
        for (int end = 0; end < 2; end++) {
            tw_vec offset = tw_offset_from_edge(vertex(self, end, i), vertex(self, end, first),
                                                vertex(self, end, last));
            double distance = tw_vec_length(offset) / self->tolerance[end];
            needed |= distance > 1;
            if (distance > farthest + TW_NEAR_TIE && i >= first + margin && i + margin <= last) {
                farthest = distance;
                best = i;
            }
        }
    }
    return needed ? best : TW_NONE;
}

static void note_details(const simplifier *self, size_t first, size_t last, tw_detail_offset edge,
                         tw_detail_offset *details) {
    for (size_t i = first; i < last; i++) {
        details[i] = edge;
        for (int end = 0; end < 2; end++) {
            tw_vec chord = tw_vec_sub(vertex(self, end, last), vertex(self, end, first));
            tw_vec offset = tw_vec_sub(vertex(self, end, i), vertex(self, end, first));
            double square = tw_vec_dot(chord, chord);
            tw_vec place = {tw_vec_dot(chord, offset), tw_vec_cross(chord, offset)};
            details[i].places[end] = tw_vec_scale(place, square > 0 ? 1 / square : 0);
            details[i].lengths[end] = sqrt(square);
        }
    }
}

static bool coarsen_ring(simplifier *self, const tw_ring_pair *pair, tw_step_budget *budget,
                         tw_coarse_level *out) {
    tw_correspondence *map = &out->map;
    tw_detail_offset *details = out->details + pair->first;
    size_t start = map->count;
    bool ok = tw_correspondence_add_pair(map, pair->closed[TW_FROM], pair->closed[TW_TO],
                                         pair->root, budget->error);
    size_t first = 0;
    self->ends[0] = tw_ring_edge_count(self->rings[0]);
    for (size_t depth = self->ends[0] > 0 ? 1 : 0; ok && depth > 0;) {
        size_t last = self->ends[depth - 1];
        size_t middle = divide(self, first, last);
        tw_budget_spend(budget, 2 * (double)(last - first));
        if (middle != TW_NONE) {
            self->ends[depth++] = middle;
            continue;
        }
        tw_detail_offset edge = {.a = map->count,
                                 .b = last == pair->count ? start : map->count + 1};
        note_details(self, first, last, edge, details);
        ok = tw_correspondence_add(map, vertex(self, TW_FROM, first), vertex(self, TW_TO, first),
                                   budget->error);
        first = last;
        depth--;
    }
    if (ok && !tw_pair_closed(pair)) {
        details[first] = (tw_detail_offset){.a = map->count, .b = map->count};
        ok = tw_correspondence_add(map, vertex(self, TW_FROM, first), vertex(self, TW_TO, first),
                                   budget->error);
    }
    return tw_budget_note(budget, ok) && !budget->failed;
}

bool tw_coarse_level_init(const tw_correspondence *dense, const double tolerance[2],
                          tw_step_budget *budget, tw_coarse_level *out) {
    *out = (tw_coarse_level){.details = tw_array_create(dense->count, sizeof(tw_detail_offset)),
                             .detail_count = dense->count,
                             .pose = tw_array_create(dense->count, sizeof(tw_vec))};
    simplifier self = {.tolerance = tolerance,
                       .ends = tw_array_create(dense->count + 1, sizeof(size_t))};
    bool ok = (out->details && out->pose && self.ends) || tw_budget_fail_memory(budget);
    for (size_t i = 0; ok && i < dense->pair_count; i++) {
        self.rings[TW_FROM] = tw_pair_ring(&dense->pairs[i], dense->points[TW_FROM]);
        self.rings[TW_TO] = tw_pair_ring(&dense->pairs[i], dense->points[TW_TO]);
        ok = coarsen_ring(&self, &dense->pairs[i], budget, out);
    }
    free(self.ends);
    return ok;
}

void tw_coarse_level_free(tw_coarse_level *coarse) {
    tw_correspondence_free(&coarse->map);
    free(coarse->details);
    free(coarse->pose);
    *coarse = (tw_coarse_level){0};
}

static void pose_of_coarse_level(void *context, tw_key_pose *key) {
    tw_coarse_level *coarse = context;
    double u = key->u;
    tw_trajectory_between(coarse->trajectory, &(tw_key_pose){u, coarse->pose, key->scales});
    for (size_t i = 0; i < coarse->detail_count; i++) {
        const tw_detail_offset *detail = &coarse->details[i];
        /* The longer edge counts for more, so the details of a short one are not magnified. */
        double total = tw_lerp(detail->lengths[TW_FROM], detail->lengths[TW_TO], u);
        double fraction = total > 0 ? u * detail->lengths[TW_TO] / total : u;
        tw_vec place = tw_vec_lerp(detail->places[TW_FROM], detail->places[TW_TO], fraction);
        tw_vec chord = tw_vec_sub(coarse->pose[detail->b], coarse->pose[detail->a]);
        key->pose[i] = tw_vec_add(coarse->pose[detail->a], tw_vec_rotate(place, chord));
    }
}

tw_target_source tw_coarse_level_targets(tw_coarse_level *coarse, const tw_trajectory *trajectory) {
    coarse->trajectory = trajectory;
    return (tw_target_source){pose_of_coarse_level, coarse, trajectory->count - 1};
}
