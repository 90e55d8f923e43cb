/* Each stroke is divided where vertices of the other shape lie on it, and its edges are sorted into
 * runs that the other shape has or lacks. A run that it lacks, next to one that it has, is a tail,
 * which draws on or off from there. Every vertex is compared with every edge. */
#include "morph/plans/stroke_pieces.h"

#include <stdlib.h>

/* Of the size: a tenth of a pixel of an icon. Redrawn copies of a curve differ by less. */
#define SAME_PLACE 5e-3

/* Of that distance: a shorter run is where strokes cross or touch. */
#define MIN_RUN 6.0

/* An edge is probed in this many steps: a prime, so that crossings on a grid do not meet them all.
 */
#define EDGE_STEPS 7

typedef struct tail {
    tw_ring ring; /* from its root to its tip */
    tw_end end;
    bool used;
} tail;

typedef struct sharer {
    const tw_morph_task *task;
    double slack;
    tw_shape shared; /* the source's runs */
    tw_shape *rest;
    tail *tails;
    size_t tail_count;
} sharer;

static int compare_x(const void *left, const void *right) {
    return tw_compare(((const tw_vec *)left)->x, ((const tw_vec *)right)->x);
}

static bool push(tw_workspace *work, tw_ring *ring, tw_vec point) {
    ring->points = tw_workspace_grow(work, ring->points, ring->count, sizeof point);
    if (ring->points) {
        ring->points[ring->count++] = point;
    }
    return ring->points;
}

static bool divide(const sharer *self, tw_ring stroke, const tw_shape *other, tw_ring *out) {
    tw_workspace *work = self->task->work;
    size_t count = tw_shape_vertex_count(other);
    *out = (tw_ring){.closed = stroke.closed};
    for (size_t i = 0; i < stroke.count; i++) {
        tw_vec a = stroke.points[i];
        tw_vec b = stroke.points[tw_next(i, stroke.count)];
        if (!push(work, out, a) || !tw_workspace_spend(work, count / 4)) {
            return false;
        }
        size_t first = out->count;
        for (size_t k = 0; i < tw_ring_edge_count(stroke) && k < count; k++) {
            tw_vec point = other->rings[0].points[k];
            tw_vec offset = tw_offset_from_edge(point, a, b);
            if (tw_vec_dot(offset, offset) <= self->slack * self->slack &&
                tw_min(tw_vec_distance(point, a), tw_vec_distance(point, b)) > self->slack &&
                !push(work, out, (tw_vec){tw_closest_fraction(point, a, b), 0})) {
                return false;
            }
        }
        qsort(out->points + first, out->count - first, sizeof(tw_vec), compare_x);
        for (size_t k = first; k < out->count; k++) {
            out->points[k] = tw_vec_mul_add(a, tw_vec_sub(b, a), out->points[k].x);
        }
    }
    return out->points;
}

static bool *mark_shared(const sharer *self, tw_ring ring, const tw_shape *other) {
    size_t edges = tw_ring_edge_count(ring);
    bool *shared = tw_workspace_array(self->task->work, edges, sizeof *shared);
    double run = 0;
    for (size_t i = 0, first = 0; shared && i <= edges; i++) {
        bool on = i < edges;
        for (int k = 0; on && k <= EDGE_STEPS; k++) {
            on = tw_shape_distance(other, tw_vec_mul_add(ring.points[i], tw_ring_edge(ring, i),
                                                         (double)k / EDGE_STEPS)) <= self->slack;
        }
        run += on ? tw_vec_length(tw_ring_edge(ring, i)) : 0;
        /* A run may go on through the start of a closed stroke. */
        bool counts =
            run > MIN_RUN * self->slack || (ring.closed && i == edges && first > 0 && shared[0]);
        for (; !on && first <= i; first++) {
            if (first < i) {
                shared[first] = counts;
            }
        }
        run = on ? run : 0;
    }
    return shared;
}

static bool add_tail(sharer *self, tw_ring run, double root, double tip, tw_end end) {
    tw_ring ring = tw_stroke_stretch(self->task->work, run, root, tip);
    self->tails = tw_workspace_grow(self->task->work, self->tails, self->tail_count, sizeof(tail));
    if (self->tails && ring.points) {
        self->tails[self->tail_count++] = (tail){ring, end, false};
    }
    return self->tails && ring.points;
}

static bool sort_runs(sharer *self, tw_ring ring, const bool *shared, tw_end end) {
    tw_workspace *work = self->task->work;
    size_t edges = tw_ring_edge_count(ring);
    size_t start = 0;
    while (ring.closed && start < edges && shared[start] == shared[tw_previous(start, edges)]) {
        start++;
    }
    if (start == edges) {
        bool kept = edges > 0 && shared[0];
        return (kept && end == TW_TO) ||
               tw_workspace_add_ring(work, kept ? &self->shared : &self->rest[end], ring);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < edges;) {
        bool kept = shared[(start + i) % edges];
        bool rooted[2] = {ring.closed || i > 0, false};
        tw_ring run = {0};
        ok = push(work, &run, ring.points[(start + i) % edges]);
        for (; ok && i < edges && shared[(start + i) % edges] == kept; i++) {
            ok = push(work, &run, ring.points[(start + i + 1) % ring.count]);
        }
        rooted[1] = ring.closed || i < edges;
        if (kept || (!rooted[0] && !rooted[1])) {
            ok = ok && ((kept && end == TW_TO) ||
                        tw_workspace_add_ring(work, kept ? &self->shared : &self->rest[end], run));
            continue;
        }
        for (int root = 0; root < 2; root++) {
            ok = ok &&
                 (!rooted[root] || add_tail(self, run, root, rooted[!root] ? 0.5 : 1 - root, end));
        }
    }
    return ok;
}

static tail *take_tail(sharer *self, tw_vec root, tw_end end) {
    for (tail *at = self->tails; at && at < self->tails + self->tail_count; at++) {
        if (!at->used && at->end == end &&
            tw_vec_distance(at->ring.points[0], root) <= 3 * self->slack) {
            at->used = true;
            return at;
        }
    }
    return NULL;
}

/* The target's vertex there, or else the nearest point of it. */
static tw_vec counterpart(const sharer *self, tw_vec point) {
    const tw_shape *target = &self->task->shapes[TW_TO];
    tw_vec best = tw_shape_nearest(target, point);
    double nearest = self->slack * (1 + TW_NEAR_TIE);
    for (size_t k = tw_shape_vertex_count(target); k-- > 0;) {
        double distance = tw_vec_distance(target->rings[0].points[k], point);
        best = distance < nearest ? target->rings[0].points[k] : best;
        nearest = tw_min(nearest, distance);
    }
    return best;
}

/* A tail of one keyframe joins the run. If both have one there, they are left to be paired. */
static bool join_tail(sharer *self, tw_vec root, bool inward, tw_proposal *out) {
    const tail *tails[2] = {take_tail(self, root, TW_FROM), take_tail(self, root, TW_TO)};
    bool ok = true;
    for (int end = 0; ok && end < 2; end++) {
        ok = !tails[end] ||
             (tails[!end]
                  ? tw_workspace_add_ring(self->task->work, &self->rest[end], tails[end]->ring)
                  : tw_add_tail(self->task->work, tails[end]->ring, (tw_end)end, inward, out));
    }
    return ok;
}

static bool add_run(sharer *self, tw_ring run, tw_proposal *out) {
    bool ok = tw_proposal_add_ring(self->task->work, out, run.closed) &&
              (run.closed || join_tail(self, run.points[0], true, out));
    for (size_t i = 0; ok && i < run.count; i++) {
        ok = tw_proposal_add_path(
            self->task->work, out,
            (tw_vertex_path){.ends = {run.points[i], counterpart(self, run.points[i])}});
    }
    if (ok && !run.closed) {
        ok = join_tail(self, run.points[run.count - 1], false, out);
        tw_close_where_ends_meet(out);
    }
    return ok;
}

bool tw_keep_shared(const tw_morph_task *task, tw_shape rest[2], tw_proposal *out) {
    sharer self = {.task = task, .slack = SAME_PLACE * task->size, .rest = rest};
    bool ok = true;
    for (int end = 0; end < 2; end++) {
        for (size_t i = 0; ok && i < task->shapes[end].ring_count; i++) {
            tw_ring ring;
            const bool *shared =
                divide(&self, task->shapes[end].rings[i], &task->shapes[!end], &ring)
                    ? mark_shared(&self, ring, &task->shapes[!end])
                    : NULL;
            ok = shared && sort_runs(&self, ring, shared, (tw_end)end);
        }
    }
    ok = ok && self.shared.ring_count > 0 &&
         (self.tail_count > 0 || task->shapes[0].ring_count - rest[0].ring_count !=
                                     task->shapes[1].ring_count - rest[1].ring_count);
    out->kept = 2 * tw_shape_length(&self.shared) /
                (tw_shape_length(&task->shapes[0]) + tw_shape_length(&task->shapes[1]) + TW_TIE);
    for (size_t i = 0; ok && i < self.shared.ring_count; i++) {
        ok = add_run(&self, self.shared.rings[i], out);
    }
    for (size_t i = 0; ok && i < self.tail_count; i++) {
        const tail *left = &self.tails[i];
        ok = left->used || (tw_proposal_add_ring(task->work, out, false) &&
                            tw_add_tail(task->work, left->ring, left->end, false, out));
    }
    return ok;
}
