#include "morph/frame.h"

#include "base/array.h"
#include "base/error.h"
#include "morph/sweep_line.h"

#include <stdlib.h>

/* The frame's own points and rings come first, and then those of strokes that differ from them. */
typedef struct frame_buffers {
    tw_vec *points;
    tw_ring *rings;
    tw_frame_part *parts;
    size_t point_capacity, ring_capacity, part_capacity;
    size_t point_count, ring_count;
} frame_buffers;

static bool has_seams(const tw_plan *plan) {
    return plan->presences && !plan->strokes;
}

static frame_buffers *reserve_buffers(tw_frame *frame, const tw_interval_plans *interval) {
    if (!frame->buffers) {
        frame->buffers = calloc(1, sizeof(frame_buffers));
    }
    frame_buffers *self = frame->buffers;
    if (!self) {
        return NULL;
    }
    size_t seamed = 0;
    for (size_t i = 0; i < interval->count; i++) {
        seamed += has_seams(&interval->plans[i]) ? interval->plans[i].map.count : 0;
    }
    tw_vec *points = tw_array_grow(self->points, &self->point_capacity,
                                   interval->vertex_count + 2 * seamed, sizeof *points);
    self->points = points ? points : self->points;
    tw_ring *rings = tw_array_grow(self->rings, &self->ring_capacity, interval->ring_count + seamed,
                                   sizeof *rings);
    self->rings = rings ? rings : self->rings;
    tw_frame_part *parts =
        tw_array_grow(self->parts, &self->part_capacity, interval->ring_count, sizeof *parts);
    self->parts = parts ? parts : self->parts;
    self->point_count = interval->vertex_count;
    self->ring_count = interval->ring_count;
    return points && rings && parts ? self : NULL;
}

static double width_of(tw_presence presence, double u) {
    return presence == TW_LASTING ? 1 : tw_thinning(presence == TW_VANISHING ? u : 1 - u);
}

/* Copies the runs of the ring's edges that have this presence. */
static void add_runs(frame_buffers *self, tw_ring ring, const tw_presence *presences,
                     tw_presence wanted) {
    size_t edges = tw_ring_edge_count(ring);
    size_t start = 0;
    while (ring.closed && start < edges &&
           presences[start] == presences[tw_previous(start, edges)]) {
        start++;
    }
    bool whole = start == edges;
    for (size_t i = 0; i < edges;) {
        tw_presence presence = presences[(start + i) % edges];
        tw_ring run = {self->points + self->point_count, 0, whole};
        for (; i < edges && presences[(start + i) % edges] == presence; i++) {
            if (presence == wanted) {
                run.points[run.count++] = ring.points[(start + i) % edges];
            }
        }
        if (presence == wanted) {
            if (!whole) {
                run.points[run.count++] = ring.points[(start + i) % ring.count];
            }
            self->rings[self->ring_count++] = run;
            self->point_count += run.count;
        }
    }
}

static void add_seams(frame_buffers *self, const tw_plan *plan, double u, tw_frame_part *part) {
    const tw_ring *rings = self->rings + part->first_ring;
    for (tw_presence presence = 0; presence < TW_STROKES_PER_PART; presence++) {
        size_t first = self->ring_count;
        for (size_t i = 0; i < part->ring_count; i++) {
            add_runs(self, rings[i], plan->presences + plan->map.pairs[i].first, presence);
        }
        part->strokes[presence] = (tw_frame_stroke){{self->rings + first, self->ring_count - first},
                                                    width_of(presence, u)};
    }
}

static tw_presence stroke_presence(const tw_plan *plan, size_t ring) {
    return plan->presences && plan->strokes ? plan->presences[plan->map.pairs[ring].first]
                                            : TW_LASTING;
}

/* Strokes make a part for each run with one presence; a filled shape makes one. */
static void add_parts(frame_buffers *self, const tw_plan *plan, size_t first_ring,
                      tw_frame *frame) {
    for (size_t first = 0, end = 0; first < plan->map.pair_count; first = end) {
        tw_presence presence = stroke_presence(plan, first);
        while (end < plan->map.pair_count && stroke_presence(plan, end) == presence) {
            end++;
        }
        double width = width_of(presence, frame->progress);
        tw_frame_part *part = &frame->parts[frame->part_count++];
        *part = (tw_frame_part){first_ring + first,
                                end - first,
                                plan->parts[TW_FROM],
                                plan->parts[TW_TO],
                                width,
                                {{{self->rings + first_ring + first, end - first}, width}}};
        if (has_seams(plan)) {
            add_seams(self, plan, frame->progress, part);
        }
    }
}

bool tw_frame_blend(const tw_interval_plans *interval, double u, tw_frame *frame, tw_error *error) {
    frame_buffers *buffers = reserve_buffers(frame, interval);
    *frame = (tw_frame){.progress = u, .buffers = frame->buffers};
    if (!buffers) {
        return tw_fail_memory(error);
    }
    frame->shape.rings = buffers->rings;
    frame->parts = buffers->parts;
    tw_vec *points = buffers->points;
    for (const tw_plan *plan = interval->plans; plan < interval->plans + interval->count; plan++) {
        tw_plan_blend(plan, u, points);
        tw_correspondence_shape(&plan->map, points, u, buffers->rings + frame->shape.ring_count);
        add_parts(buffers, plan, frame->shape.ring_count, frame);
        points += plan->map.count;
        frame->shape.ring_count += plan->map.pair_count;
    }
    return true;
}

void tw_frame_place(tw_frame *frame, tw_vec centre, tw_vec turn, tw_vec to) {
    const frame_buffers *buffers = frame->buffers;
    for (tw_vec *point = buffers->points; point < buffers->points + buffers->point_count; point++) {
        *point = tw_vec_add(tw_vec_rotate(tw_vec_sub(*point, centre), turn), to);
    }
}

/* Parts with different paint overlap by design, so only runs with the same are compared. */
bool tw_frame_crossing(tw_frame *frame, const tw_cancel *cancel, bool *crossing, tw_error *error) {
    bool ok = true;
    *crossing = false;
    for (size_t first = 0, end = 0; ok && !*crossing && first < frame->part_count; first = end) {
        const tw_frame_part *part = &frame->parts[first];
        tw_shape shape = {frame->shape.rings + part->first_ring, 0};
        for (; end < frame->part_count && frame->parts[end].source == part->source &&
               frame->parts[end].target == part->target;
             end++) {
            shape.ring_count += frame->parts[end].ring_count;
        }
        ok = tw_shape_crossing(&shape, cancel, crossing, error);
    }
    return ok;
}

void tw_frame_free(tw_frame *frame) {
    frame_buffers *buffers = frame->buffers;
    if (buffers) {
        free(buffers->points);
        free(buffers->rings);
        free(buffers->parts);
        free(buffers);
    }
    *frame = (tw_frame){0};
}
