/* Where two strands meet, four arms leave the point, and the strands cross if their arms alternate
 * around it. If two arms run together, they are followed until they part: the strands cross if
 * they leave on other sides than they came. A strand that ends or doubles back there only touches.
 */
#include "morph/strands.h"

/* A way out of a point: toward a knot, and on along its ring. */
typedef struct arm {
    size_t knot;
    bool forward;
} arm;

static bool is_at(const tw_strands *strands, size_t knot, tw_vec point) {
    tw_vec offset = tw_vec_sub(strands->knots[knot].point, point);
    return fabs(offset.x) + fabs(offset.y) <= 4 * strands->tolerance;
}

/* The same arm, aimed past its knot if that is at `point`. */
static arm leave(const tw_strands *strands, arm way, tw_vec point) {
    if (is_at(strands, way.knot, point)) {
        const tw_knot *knot = &strands->knots[way.knot];
        way.knot = way.forward ? knot->next : knot->previous;
    }
    return way;
}

static tw_vec reach(const tw_strands *strands, arm way, tw_vec point) {
    return tw_vec_sub(strands->knots[way.knot].point, point);
}

static bool run_together(const tw_strands *strands, tw_vec a, tw_vec b) {
    double longer = sqrt(tw_max(tw_vec_dot(a, a), tw_vec_dot(b, b)));
    return tw_vec_dot(a, b) > 0 && fabs(tw_vec_cross(a, b)) <= 2 * strands->tolerance * longer;
}

/* Whether `a` comes before `b`, going round from `start`. */
static bool comes_first(tw_vec start, tw_vec a, tw_vec b) {
    int turns =
        (tw_vec_cross(start, a) > 0) + (tw_vec_cross(a, b) > 0) + (tw_vec_cross(b, start) > 0);
    return turns >= 2;
}

/* Follows two arms that run together. `came_first` tells how their other arms lay at `point`. */
static bool swap_sides(const tw_strands *strands, tw_vec point, arm p, arm q, bool came_first) {
    for (size_t steps = 0; steps < strands->count; steps++) {
        tw_vec along_p = reach(strands, p, point);
        tw_vec along_q = reach(strands, q, point);
        bool p_nearer = tw_vec_dot(along_p, along_p) < tw_vec_dot(along_q, along_q);
        tw_vec back = tw_vec_scale(p_nearer ? along_q : along_p, -1);
        point = strands->knots[p_nearer ? p.knot : q.knot].point;
        p = leave(strands, p, point);
        q = leave(strands, q, point);
        if (p.knot == TW_NONE || q.knot == TW_NONE) {
            return false;
        }
        along_p = reach(strands, p, point);
        along_q = reach(strands, q, point);
        if (run_together(strands, back, along_p) || run_together(strands, back, along_q)) {
            return false;
        }
        if (!run_together(strands, along_p, along_q)) {
            return comes_first(back, along_p, along_q) == came_first;
        }
    }
    return false;
}

/* The first two arms are one strand's, and the last two the other's. */
static bool arms_cross(const tw_strands *strands, tw_vec point, const arm arms[4]) {
    tw_vec ways[4];
    for (int i = 0; i < 4; i++) {
        if (arms[i].knot == TW_NONE) {
            return false;
        }
        ways[i] = reach(strands, arms[i], point);
    }
    int shared = 0;
    int p = 0;
    int q = 0;
    for (int i = 0; i < 4; i++) {
        for (int j = i + 1; j < 4; j++) {
            if (run_together(strands, ways[i], ways[j])) {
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
           swap_sides(strands, point, arms[p], arms[q],
                      comes_first(ways[p], ways[p ^ 1], ways[q ^ 1]));
}

bool tw_strands_touch(const tw_strands *strands, size_t edge, tw_vec point) {
    const tw_knot *knot = &strands->knots[edge];
    tw_vec offset = tw_offset_from_edge(point, knot->point, strands->knots[knot->next].point);
    return tw_vec_length(offset) <= 2 * strands->tolerance;
}

bool tw_strands_cross_at(const tw_strands *strands, size_t a, size_t b) {
    const tw_knot *p = &strands->knots[a];
    const tw_knot *q = &strands->knots[b];
    arm arms[4] = {{p->previous, false}, {p->next, true}, {q->previous, false}, {q->next, true}};
    return arms_cross(strands, p->point, arms);
}

static bool crosses_through(const tw_strands *strands, size_t vertex, size_t edge) {
    const tw_knot *knot = &strands->knots[vertex];
    size_t end = strands->knots[edge].next;
    if (vertex == edge || vertex == end || !tw_strands_touch(strands, edge, knot->point)) {
        return false;
    }
    arm arms[4] = {{knot->previous, false},
                   {knot->next, true},
                   leave(strands, (arm){edge, false}, knot->point),
                   leave(strands, (arm){end, true}, knot->point)};
    return arms_cross(strands, knot->point, arms);
}

bool tw_strands_cross(const tw_strands *strands, size_t a, size_t b) {
    const tw_knot *knots = strands->knots;
    size_t ends[4] = {a, knots[a].next, b, knots[b].next};
    int sides[4];
    for (int i = 0; i < 4; i++) {
        size_t other = i < 2 ? b : a;
        sides[i] = tw_strands_side(strands, knots[other].point, knots[knots[other].next].point,
                                   knots[ends[i]].point);
        if (sides[i] == 0 && crosses_through(strands, ends[i], other)) {
            return true;
        }
        if (i == 1 && sides[0] * sides[1] > 0) {
            return false;
        }
    }
    return sides[0] * sides[1] < 0 && sides[2] * sides[3] < 0;
}
