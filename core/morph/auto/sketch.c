/* Douglas and Peucker's simplification, of both keyframes at once. */
#include "morph/auto/sketch.h"

#include "base/array.h"

#include <stdlib.h>

/* Of a ring's vertices. Dividing no nearer to an end than this keeps the time at n log n. */
enum {
    MIN_PART = 16
};

typedef struct sketcher {
    tw_ring rings[2];
    const double *tolerance;
    size_t *ends; /* a stack of the vertices that stretches end at */
} sketcher;

static tw_vec vertex(const sketcher *self, int end, size_t index) {
    return self->rings[end].points[index < self->rings[end].count ? index : 0];
}

/* Where to divide the stretch, or TW_NONE if it is close enough to its chord. */
static size_t divide(const sketcher *self, size_t first, size_t last) {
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

static void note_details(const sketcher *self, size_t first, size_t last, tw_detail edge,
                         tw_detail *details) {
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

static bool sketch_ring(sketcher *self, const tw_link *link, tw_effort *effort, tw_sketch *out) {
    tw_pairing *pairing = &out->pairing;
    tw_detail *details = out->details + link->first;
    size_t start = pairing->count;
    bool ok = tw_pairing_link(pairing, link->closed[TW_FROM], link->closed[TW_TO], link->root,
                              effort->error);
    size_t first = 0;
    self->ends[0] = tw_ring_edge_count(self->rings[0]);
    for (size_t depth = self->ends[0] > 0 ? 1 : 0; ok && depth > 0;) {
        size_t last = self->ends[depth - 1];
        size_t middle = divide(self, first, last);
        tw_effort_spend(effort, 2 * (double)(last - first));
        if (middle != TW_NONE) {
            self->ends[depth++] = middle;
            continue;
        }
        tw_detail edge = {.a = pairing->count,
                          .b = last == link->count ? start : pairing->count + 1};
        note_details(self, first, last, edge, details);
        ok = tw_pairing_add(pairing, vertex(self, TW_FROM, first), vertex(self, TW_TO, first),
                            effort->error);
        first = last;
        depth--;
    }
    if (ok && !tw_link_closed(link)) {
        details[first] = (tw_detail){.a = pairing->count, .b = pairing->count};
        ok = tw_pairing_add(pairing, vertex(self, TW_FROM, first), vertex(self, TW_TO, first),
                            effort->error);
    }
    return tw_effort_note(effort, ok) && !effort->failed;
}

bool tw_sketch_make(const tw_pairing *dense, const double tolerance[2], tw_effort *effort,
                    tw_sketch *out) {
    *out = (tw_sketch){.details = tw_array_create(dense->count, sizeof(tw_detail)),
                       .detail_count = dense->count,
                       .pose = tw_array_create(dense->count, sizeof(tw_vec))};
    sketcher self = {.tolerance = tolerance,
                     .ends = tw_array_create(dense->count + 1, sizeof(size_t))};
    bool ok = (out->details && out->pose && self.ends) || tw_effort_fail_memory(effort);
    for (size_t i = 0; ok && i < dense->link_count; i++) {
        self.rings[TW_FROM] = tw_link_ring(&dense->links[i], dense->points[TW_FROM]);
        self.rings[TW_TO] = tw_link_ring(&dense->links[i], dense->points[TW_TO]);
        ok = sketch_ring(&self, &dense->links[i], effort, out);
    }
    free(self.ends);
    return ok;
}

void tw_sketch_free(tw_sketch *sketch) {
    tw_pairing_free(&sketch->pairing);
    free(sketch->details);
    free(sketch->pose);
    *sketch = (tw_sketch){0};
}

static void stop_of_sketch(void *context, tw_stop *stop) {
    tw_sketch *sketch = context;
    double u = stop->u;
    tw_track_between(sketch->track, &(tw_stop){u, sketch->pose, stop->scales});
    for (size_t i = 0; i < sketch->detail_count; i++) {
        const tw_detail *detail = &sketch->details[i];
        /* The longer edge counts for more, so the details of a short one are not magnified. */
        double total = tw_lerp(detail->lengths[TW_FROM], detail->lengths[TW_TO], u);
        double share = total > 0 ? u * detail->lengths[TW_TO] / total : u;
        tw_vec place = tw_vec_lerp(detail->places[TW_FROM], detail->places[TW_TO], share);
        tw_vec chord = tw_vec_sub(sketch->pose[detail->b], sketch->pose[detail->a]);
        stop->pose[i] = tw_vec_add(sketch->pose[detail->a], tw_vec_rotate(place, chord));
    }
}

tw_lead tw_sketch_lead(tw_sketch *sketch, const tw_track *track) {
    sketch->track = track;
    return (tw_lead){stop_of_sketch, sketch, track->count - 1};
}
