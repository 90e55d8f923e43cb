/* Each explanation is tried in turn, and adds anchors only if it fits. The last is elastic
 * matching, held to the axes of symmetry that the shapes share. */
#include "morph/plans/ring_alignment.h"

#include "base/array.h"
#include "morph/match/search.h"
#include "morph/match/similarity.h"
#include "morph/plans/anchors.h"

#include <stdlib.h>

/* Radians. A curve flattened to the default tolerance turns by less at each vertex, unless it is
 * tiny. */
#define CORNER_TURN 0.45

/* Of the size: outlines this close are the same, flattened or rounded differently. */
#define SAME_PLACE 2e-3

/* Radians. A part that is a copy turned farther than this is matched as it stands. */
#define MAX_COPY_TURN 0.9

/* Radians: like commands are no match if their chords differ by more, on average. */
#define MAX_CHORD_TURN 0.7

/* Trying every start takes the square of this. */
#define MAX_FEATURES 400

/* Of a lap: how far from halfway round an axis may leave a ring that is symmetric about it. */
#define AXIS_SLACK 0.01

/* Corners kept for elastic matching. More does not show at an icon's size. */
#define DETAIL 144

typedef struct features {
    size_t *vertices; /* one more than `count`: the first again, a lap later, or a stroke's end */
    size_t count;
} features;

static double coordinate(tw_vec point, int axis) {
    return axis == 0 ? point.x : point.y;
}

bool tw_is_corner(tw_ring ring, size_t vertex) {
    return (!ring.closed && (vertex == 0 || vertex + 1 == ring.count)) ||
           fabs(tw_angle_between(tw_ring_edge(ring, tw_previous(vertex, ring.count)),
                                 tw_ring_edge(ring, vertex))) > CORNER_TURN;
}

bool tw_is_joint(const tw_morph_task *task, tw_end end, tw_vec point) {
    return tw_point_set_find(&task->joints[end],
                             end == TW_TO ? tw_vec_add(point, task->shift) : point) != TW_NONE;
}

int tw_stroke_trend(tw_ring ring, int axis) {
    int trend =
        ring.closed || ring.count < 2 ? 0 : tw_compare(coordinate(tw_ring_edge(ring, 0), axis), 0);
    for (size_t i = 0; trend != 0 && i + 1 < ring.count; i++) {
        trend = trend * coordinate(tw_ring_edge(ring, i), axis) > TW_TIE ? trend : 0;
    }
    return trend;
}

/* Takes over anchors that lie in the workspace. */
static bool keep(tw_ring_match *self, const tw_anchor_pair *anchors, size_t count,
                 tw_explanation explanation) {
    tw_step_budget *budget = &self->task->work->budget;
    size_t capacity = 0;
    for (size_t i = 0; i < count && !budget->failed; i++) {
        tw_budget_note(budget, tw_alignment_add(&self->fit, &capacity, anchors[i], budget->error));
    }
    self->explanation = explanation;
    self->fit.is_exact = explanation != TW_EXPLAINED_AS_STRETCH && !self->concentric;
    return true;
}

static tw_anchor_pair *new_anchors(const tw_ring_match *self, size_t more) {
    return tw_workspace_array(self->task->work,
                              self->loops[0].ring.count + self->loops[1].ring.count + more + 2,
                              sizeof(tw_anchor_pair));
}

static tw_search upright_search(const tw_ring_match *self) {
    double length = self->loops[TW_FROM].moments.length + self->loops[TW_TO].moments.length;
    return (tw_search){.detail = tw_detail_for(DETAIL, tw_min(length / (6 * self->task->size), 1)),
                       .upright = !self->task->by_shape};
}

static int compare_anchors(const void *left, const void *right) {
    const double *a = ((const tw_anchor_pair *)left)->along;
    const double *b = ((const tw_anchor_pair *)right)->along;
    return a[0] != b[0] ? tw_compare(a[0], b[0]) : tw_compare(a[1], b[1]);
}

/* Sorts the anchors, which have capacity for one more, and matches the stretches between them.
 * False if they are in another order on the second ring. */
static bool align_through(tw_ring_match *self, tw_anchor_pair *anchors, size_t count,
                          bool mirrored) {
    qsort(anchors, count, sizeof *anchors, compare_anchors);
    if (self->loops[TW_FROM].ring.closed) {
        for (size_t i = 1; i < count; i++) {
            anchors[i].along[TW_TO] += anchors[i].along[TW_TO] < anchors[0].along[TW_TO] ? 1 : 0;
        }
        anchors[count++] = (tw_anchor_pair){{anchors[0].along[0] + 1, anchors[0].along[1] + 1}};
    }
    for (size_t i = 1; i < count; i++) {
        double gap = tw_min(anchors[i].along[0] - anchors[i - 1].along[0],
                            anchors[i].along[1] - anchors[i - 1].along[1]);
        if (gap < (mirrored ? AXIS_SLACK : 0)) {
            return false;
        }
    }
    tw_step_budget *budget = &self->task->work->budget;
    /* The task's anchors may ask for the ring to turn, and the rest should then turn with them. */
    tw_search search = upright_search(self);
    search.upright &= mirrored || self->task->upright;
    tw_budget_note(budget, tw_search_between(self->loops,
                                             &(tw_alignment){.anchors = anchors, .count = count},
                                             mirrored, search, &self->fit, budget->error));
    return true;
}

static bool by_anchors(tw_ring_match *self) {
    const tw_morph_task *task = self->task;
    tw_anchor_pair *anchors = task->anchor_count > 0 ? new_anchors(self, task->anchor_count) : NULL;
    tw_ring from = self->loops[TW_FROM].ring;
    tw_ring to = self->loops[TW_TO].ring;
    size_t count = 0;
    for (const tw_anchor *at = NULL;
         anchors && (at = tw_anchor_between_rings(task, from, to, at)) != NULL;) {
        anchors[count++] = (tw_anchor_pair){
            {tw_ring_nearest_fraction(from, at->from), tw_ring_nearest_fraction(to, at->to)}};
    }
    for (int end = 0; count > 0 && !from.closed && end < 2; end++) {
        anchors[count++] = (tw_anchor_pair){{end, end}};
    }
    if (count == 0 || !align_through(self, anchors, count, false)) {
        return false;
    }
    /* A closed ring's matching ends at its first anchor, a lap later. */
    self->fit.pins = anchors + from.closed;
    self->fit.pin_count = count;
    self->explanation = TW_EXPLAINED_BY_ANCHORS;
    return true;
}

static bool lands_on(const tw_measured_ring *loop, const tw_measured_ring *other, double shift,
                     double slack) {
    bool lands = true;
    for (size_t i = 0; lands && i < loop->ring.count; i++) {
        lands = tw_vec_distance(loop->ring.points[i],
                                tw_measured_at(other, loop->along[i] + shift)) <= slack;
    }
    return lands;
}

static bool as_stretch(tw_ring_match *self) {
    const tw_measured_ring *to = &self->loops[TW_TO];
    tw_ring from = self->loops[TW_FROM].ring;
    tw_box boxes[2] = {tw_points_box(from.points, from.count),
                       tw_points_box(to->ring.points, to->ring.count)};
    tw_ring fitted = {tw_workspace_array(self->task->work, from.count, sizeof(tw_vec)), from.count,
                      from.closed};
    tw_anchor_pair *anchors = new_anchors(self, 0);
    if (!fitted.points || !anchors) {
        return false;
    }
    for (size_t i = 0; i < from.count; i++) {
        fitted.points[i] = tw_box_map(boxes[TW_FROM], boxes[TW_TO], from.points[i]);
    }
    tw_step_budget *budget = &self->task->work->budget;
    tw_measured_ring loop;
    bool fits =
        tw_budget_note(budget, tw_measured_ring_init(fitted, false, &loop, budget->error)) &&
        loop.edges == self->loops[TW_FROM].edges;
    double shift = fits && from.closed ? tw_ring_nearest_fraction(to->ring, fitted.points[0]) : 0;
    double slack = SAME_PLACE * tw_min(self->task->size, 4 * tw_box_extent(boxes[TW_TO]));
    fits = fits && lands_on(&loop, to, shift, slack) &&
           lands_on(to, &loop, from.closed ? 1 - shift : 0, slack);
    for (size_t i = 0; fits && i <= loop.edges; i++) {
        anchors[i] = (tw_anchor_pair){{self->loops[TW_FROM].along[i], shift + loop.along[i]}};
    }
    size_t count = loop.edges + 1;
    tw_measured_free(&loop);
    return fits && keep(self, anchors, count, TW_EXPLAINED_AS_STRETCH);
}

static bool as_graph(tw_ring_match *self, int axis) {
    const tw_measured_ring *loops = self->loops;
    int trend = tw_stroke_trend(loops[TW_FROM].ring, axis);
    bool fits = trend != 0 && trend == tw_stroke_trend(loops[TW_TO].ring, axis);
    for (int tip = 0; fits && tip < 2; tip++) {
        fits = fabs(coordinate(tw_vec_sub(tw_measured_at(&loops[TW_FROM], tip),
                                          tw_measured_at(&loops[TW_TO], tip)),
                               axis)) <= SAME_PLACE * self->task->size;
    }
    tw_anchor_pair *anchors = fits ? new_anchors(self, 0) : NULL;
    if (!anchors) {
        return false;
    }
    size_t count = 1;
    for (size_t at[2] = {1, 1}; at[0] < loops[0].edges || at[1] < loops[1].edges; count++) {
        double next[2];
        for (int end = 0; end < 2; end++) {
            next[end] = at[end] < loops[end].edges
                            ? trend * coordinate(loops[end].ring.points[at[end]], axis)
                            : INFINITY;
        }
        double level = tw_min(next[0], next[1]);
        for (int end = 0; end < 2; end++) {
            size_t edge = at[end] - 1;
            double fraction = (trend * level - coordinate(loops[end].ring.points[edge], axis)) /
                              coordinate(tw_ring_edge(loops[end].ring, edge), axis);
            anchors[count].along[end] = tw_lerp(loops[end].along[edge], loops[end].along[edge + 1],
                                                tw_clamp(fraction, 0, 1));
            at[end] += next[end] == level;
        }
    }
    anchors[count++] = (tw_anchor_pair){{1, 1}};
    return keep(self, anchors, count, TW_EXPLAINED_AS_GRAPH);
}

static bool as_copy(tw_ring_match *self) {
    tw_step_budget *budget = &self->task->work->budget;
    tw_budget_note(budget, tw_similarity_align(self->loops, (tw_rotation_prior){0}, &self->fit,
                                               budget->error));
    if (self->loops[TW_FROM].ring.closed && fabs(self->fit.turn) > MAX_COPY_TURN) {
        tw_alignment_free(&self->fit);
    }
    self->explanation = self->fit.count > 0 ? TW_EXPLAINED_AS_COPY : self->explanation;
    return self->fit.count > 0;
}

static features find_features(const tw_ring_match *self, tw_end end, bool joints) {
    const tw_measured_ring *loop = &self->loops[end];
    features found = {tw_workspace_array(self->task->work, loop->edges + 1, sizeof(size_t)), 0};
    for (size_t i = 0; found.vertices && i < loop->edges; i++) {
        if (tw_is_corner(loop->ring, i) ||
            (joints && tw_is_joint(self->task, end, loop->ring.points[i]))) {
            found.vertices[found.count++] = i;
        }
    }
    if (found.count > 0) {
        found.vertices[found.count] = found.vertices[0] + loop->edges;
    }
    return found;
}

/* The mean angle between the features' chords, if the second ring's start `lead` later. A curve and
 * a line count as a radian apart on concentric rings, where chords turn far. */
static double chord_turn(const tw_ring_match *self, const features found[2], size_t lead) {
    double sum = 0;
    for (size_t i = 0; i < found[0].count; i++) {
        tw_vec chords[2];
        bool curved[2];
        double weight = 0;
        for (int end = 0; end < 2; end++) {
            const tw_measured_ring *loop = &self->loops[end];
            const size_t *ends =
                &found[end].vertices[end == TW_FROM ? i : (i + lead) % found[0].count];
            chords[end] =
                tw_vec_sub(tw_measured_vertex(loop, ends[1]), tw_measured_vertex(loop, ends[0]));
            curved[end] = ends[1] > ends[0] + 2;
            weight += (tw_measured_along(loop, ends[1]) - tw_measured_along(loop, ends[0])) / 2;
        }
        double turn = fabs(tw_angle_between(chords[0], chords[1]));
        sum += weight * (self->concentric ? turn / 10 + (curved[0] != curved[1]) : turn);
    }
    return sum;
}

static double along_at_index(const tw_measured_ring *loop, double index) {
    size_t vertex = (size_t)index;
    return tw_lerp(tw_measured_along(loop, vertex), tw_measured_along(loop, vertex + 1),
                   index - (double)vertex);
}

/* Commands are flattened in equal steps of their parameter. So between joints, matching in
 * proportion to the vertices' indices blends the control points, as a browser does. */
static bool by_features(tw_ring_match *self, bool joints) {
    features found[2] = {find_features(self, TW_FROM, joints), find_features(self, TW_TO, joints)};
    size_t count = found[0].count;
    bool closed = self->loops[TW_FROM].ring.closed;
    size_t best = TW_NONE;
    double least = MAX_CHORD_TURN;
    for (size_t lead = 0; count == found[1].count && count > closed && count <= MAX_FEATURES &&
                          lead < (closed ? count : 1);
         lead++) {
        double turn = chord_turn(self, found, lead);
        best = turn < least - TW_TIE ? lead : best;
        least = tw_min(least, turn);
    }
    tw_anchor_pair *anchors = best != TW_NONE ? new_anchors(self, 0) : NULL;
    if (!anchors) {
        return false;
    }
    size_t added = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t *ends[2] = {&found[0].vertices[i], &found[1].vertices[(i + best) % count]};
        double spans[2] = {(double)(ends[0][1] - ends[0][0]), (double)(ends[1][1] - ends[1][0])};
        size_t steps = joints && !self->concentric ? (size_t)tw_max(spans[0], spans[1]) : 1;
        for (size_t step = 0; step < steps; step++, added++) {
            for (int end = 0; end < 2; end++) {
                anchors[added].along[end] = along_at_index(
                    &self->loops[end],
                    (double)ends[end][0] + spans[end] * (double)step / (double)steps);
            }
            anchors[added].along[TW_TO] += i + best >= count ? 1 : 0;
        }
    }
    anchors[added++] = (tw_anchor_pair){{anchors[0].along[0] + 1, anchors[0].along[1] + 1}};
    return keep(self, anchors, added, TW_EXPLAINED_BY_COMMANDS);
}

/* Where the ring crosses the line through its centre, one way and the other. False unless that is
 * twice, half a lap apart. */
static bool cross_axis(const tw_measured_ring *loop, tw_vec way, double places[2]) {
    int count = 0;
    for (size_t i = 0; i < loop->edges; i++) {
        double a = tw_vec_cross(way, tw_vec_sub(loop->ring.points[i], loop->moments.centre));
        double b =
            tw_vec_cross(way, tw_vec_sub(tw_measured_vertex(loop, i + 1), loop->moments.centre));
        if ((a > 0) != (b > 0)) {
            places[a > 0] = tw_lerp(loop->along[i], loop->along[i + 1], a / (a - b));
            count++;
        }
    }
    return count == 2 && fabs(fabs(places[1] - places[0]) - 0.5) < AXIS_SLACK;
}

static bool by_axes(tw_ring_match *self) {
    tw_anchor_pair anchors[2 * TW_MAX_AXES + 1];
    size_t count = 0;
    for (size_t i = 0; i < self->task->axis_count; i++) {
        double places[2][2] = {{0}};
        if (cross_axis(&self->loops[TW_FROM], self->task->axes[i].way, places[TW_FROM]) &&
            cross_axis(&self->loops[TW_TO], self->task->axes[i].way, places[TW_TO])) {
            anchors[count++] = (tw_anchor_pair){{places[TW_FROM][0], places[TW_TO][0]}};
            anchors[count++] = (tw_anchor_pair){{places[TW_FROM][1], places[TW_TO][1]}};
        }
    }
    return count > 0 && align_through(self, anchors, count, true);
}

bool tw_align_rings(tw_ring_match *match) {
    tw_step_budget *budget = &match->task->work->budget;
    bool closed = match->loops[TW_FROM].ring.closed;
    bool joints = match->task->joints[TW_FROM].count > 0 && match->task->joints[TW_TO].count > 0;
    match->explanation = TW_UNEXPLAINED;
    if (by_anchors(match) || as_stretch(match) ||
        (match->by_commands && joints && by_features(match, true)) || as_graph(match, 0) ||
        as_graph(match, 1) || as_copy(match) || (match->by_commands && by_features(match, false)) ||
        budget->failed) {
        return !budget->failed;
    }
    tw_search search = upright_search(match);
    tw_budget_spend(budget, 20 * (double)(search.detail * search.detail));
    return tw_budget_note(budget, !budget->failed &&
                                      (!closed || tw_search_edited(match->loops, search,
                                                                   &match->fit, budget->error))) &&
           (match->fit.count > 0 || (closed && by_axes(match)) ||
            tw_budget_note(budget, tw_search_alignment(match->loops, search, budget->cancel,
                                                       &match->fit, budget->error))) &&
           !budget->failed;
}
