/* Where two strands meet, four arms leave the point, and the strands cross if their arms alternate
 * around it. If two arms run together, they are followed until they part: the strands cross if
 * they leave on other sides than they came. A strand that ends or doubles back there only touches.
 */
#include "morph/crossing_predicates.h"

/* A way out of a point: toward a vertex, and on along its ring. */
typedef struct arm {
    size_t at;
    bool forward;
} arm;

static bool is_at(const tw_sweep_outline *outline, size_t at, tw_vec point) {
    tw_vec offset = tw_vec_sub(outline->vertices[at].point, point);
    return fabs(offset.x) + fabs(offset.y) <= 4 * outline->tolerance;
}

/* The same arm, aimed past its vertex if that is at `point`. */
static arm leave(const tw_sweep_outline *outline, arm way, tw_vec point) {
    if (is_at(outline, way.at, point)) {
        const tw_sweep_vertex *at = &outline->vertices[way.at];
        way.at = way.forward ? at->next : at->previous;
    }
    return way;
}

static tw_vec reach(const tw_sweep_outline *outline, arm way, tw_vec point) {
    return tw_vec_sub(outline->vertices[way.at].point, point);
}

static bool run_together(const tw_sweep_outline *outline, tw_vec a, tw_vec b) {
    double longer = sqrt(tw_max(tw_vec_dot(a, a), tw_vec_dot(b, b)));
    return tw_vec_dot(a, b) > 0 && fabs(tw_vec_cross(a, b)) <= 2 * outline->tolerance * longer;
}

/* Whether `a` comes before `b`, going round from `start`. */
static bool comes_first(tw_vec start, tw_vec a, tw_vec b) {
    int turns =
        (tw_vec_cross(start, a) > 0) + (tw_vec_cross(a, b) > 0) + (tw_vec_cross(b, start) > 0);
    return turns >= 2;
}

/* Follows two arms that run together. `came_first` tells how their other arms lay at `point`. */
static bool swap_sides(const tw_sweep_outline *outline, tw_vec point, arm p, arm q,
                       bool came_first) {
    for (size_t steps = 0; steps < outline->count; steps++) {
        tw_vec along_p = reach(outline, p, point);
        tw_vec along_q = reach(outline, q, point);
        bool p_nearer = tw_vec_dot(along_p, along_p) < tw_vec_dot(along_q, along_q);
        tw_vec back = tw_vec_scale(p_nearer ? along_q : along_p, -1);
        point = outline->vertices[p_nearer ? p.at : q.at].point;
        p = leave(outline, p, point);
        q = leave(outline, q, point);
        if (p.at == TW_NONE || q.at == TW_NONE) {
            return false;
        }
        along_p = reach(outline, p, point);
        along_q = reach(outline, q, point);
        if (run_together(outline, back, along_p) || run_together(outline, back, along_q)) {
            return false;
        }
        if (!run_together(outline, along_p, along_q)) {
            return comes_first(back, along_p, along_q) == came_first;
        }
    }
    return false;
}

/* The first two arms are one strand's, and the last two the other's. */
static bool arms_cross(const tw_sweep_outline *outline, tw_vec point, const arm arms[4]) {
    tw_vec ways[4];
    for (int i = 0; i < 4; i++) {
        if (arms[i].at == TW_NONE) {
            return false;
        }
        ways[i] = reach(outline, arms[i], point);
    }
    int shared = 0;
    int p = 0;
    int q = 0;
    for (int i = 0; i < 4; i++) {
        for (int j = i + 1; j < 4; j++) {
            if (run_together(outline, ways[i], ways[j])) {
                shared++;
                p = i;
                q = j;
            }
        }
    }
    if (shared == 0) {
        return comes_first(ways[0], ways[2], ways[1]) != comes_first(ways[0], ways[3], ways[1]);
    }
    return shared == 1 && p < 2 && q >= 2 &&
           swap_sides(outline, point, arms[p], arms[q],
                      comes_first(ways[p], ways[p ^ 1], ways[q ^ 1]));
}

bool tw_sweep_touches(const tw_sweep_outline *outline, size_t edge, tw_vec point) {
    const tw_sweep_vertex *at = &outline->vertices[edge];
    tw_vec offset = tw_offset_from_edge(point, at->point, outline->vertices[at->next].point);
    return tw_vec_length(offset) <= 2 * outline->tolerance;
}

bool tw_sweep_vertices_cross(const tw_sweep_outline *outline, size_t a, size_t b) {
    const tw_sweep_vertex *p = &outline->vertices[a];
    const tw_sweep_vertex *q = &outline->vertices[b];
    arm arms[4] = {{p->previous, false}, {p->next, true}, {q->previous, false}, {q->next, true}};
    return arms_cross(outline, p->point, arms);
}

static bool crosses_through(const tw_sweep_outline *outline, size_t vertex, size_t edge) {
    const tw_sweep_vertex *at = &outline->vertices[vertex];
    size_t end = outline->vertices[edge].next;
    if (vertex == edge || vertex == end || !tw_sweep_touches(outline, edge, at->point)) {
        return false;
    }
    arm arms[4] = {{at->previous, false},
                   {at->next, true},
                   leave(outline, (arm){edge, false}, at->point),
                   leave(outline, (arm){end, true}, at->point)};
    return arms_cross(outline, at->point, arms);
}

bool tw_sweep_edges_cross(const tw_sweep_outline *outline, size_t a, size_t b) {
    const tw_sweep_vertex *vertices = outline->vertices;
    size_t ends[4] = {a, vertices[a].next, b, vertices[b].next};
    int sides[4];
    for (int i = 0; i < 4; i++) {
        size_t other = i < 2 ? b : a;
        sides[i] = tw_sweep_side(outline, vertices[other].point,
                                 vertices[vertices[other].next].point, vertices[ends[i]].point);
        if (sides[i] == 0 && crosses_through(outline, ends[i], other)) {
            return true;
        }
        if (i == 1 && sides[0] * sides[1] > 0) {
            return false;
        }
    }
    return sides[0] * sides[1] < 0 && sides[2] * sides[3] < 0;
}
