/* Penalty springs with impact zones as the fail-safe, as in cloth simulation (Bridson, Fedkiw and
 * Anderson 2002). A spring is set wherever a vertex would hit an edge, or end much nearer to it
 * than in the keyframes, and the system is relaxed a few times. There is no friction or inertia. */
#include "morph/auto/collision/response.h"

#include "base/array.h"
#include "morph/auto/collision/ccd.h"
#include "morph/auto/collision/impact_zones.h"
#include "morph/auto/trajectory.h"

#include <stdlib.h>
#include <string.h>

#define MAX_SEARCHES 10
#define SEARCHES_FOR_GAPS 3

/* Enough that a neck does not look pinched off, and little enough to leave most blends alone. */
#define KEPT_GAP 0.3

/* The widest gap that is defended: the least of these fractions of the shape's radius, its mean
 * thickness and its mean edge. The last keeps the number of near pairs linear. */
#define OF_RADIUS 0.05
#define OF_THICKNESS 0.4
#define OF_EDGE 1.5

/* Springs are set for gaps up to this many times their own width, in case those close. */
#define SPECULATIVE_FACTOR 1.3

/* Of the shape's size: no edge is stiffer than one this short, or the system would lose rank. */
#define SHORTEST 1e-6

typedef struct step {
    tw_contact_solver *solver;
    tw_move move;
    double u, margin;
    size_t impacts, pressed, squeezed;
} step;

static void measure_keyframe(tw_contact_solver *solver, tw_end end) {
    const tw_correspondence *keyframes = solver->keyframes;
    double length = TW_CONTACT_EPSILON;
    double area = 0;
    double inertia = 0;
    for (size_t i = 0; i < keyframes->pair_count; i++) {
        tw_ring ring = tw_pair_ring(&keyframes->pairs[i], keyframes->points[end]);
        tw_ring_moments moments = tw_rings_moments(&ring, 1);
        length += moments.length;
        inertia += moments.length * moments.radius * moments.radius;
        area += ring.closed ? fabs(tw_ring_area(ring)) : moments.length * moments.radius;
    }
    solver->sizes[end] = tw_max(sqrt(inertia / length), TW_CONTACT_EPSILON);
    solver->margins[end] =
        tw_min(tw_min(OF_RADIUS * solver->sizes[end], OF_THICKNESS * 2 * area / length),
               OF_EDGE * length / (double)keyframes->count);
}

bool tw_contact_solver_init(const tw_correspondence *keyframes, tw_step_budget *budget,
                            tw_contact_solver *out) {
    *out = (tw_contact_solver){.keyframes = keyframes,
                               .kept_gap = KEPT_GAP,
                               .scales = tw_array_create(keyframes->count, sizeof(double)),
                               .zones = tw_array_create(keyframes->count, sizeof(size_t)),
                               .budget = budget};
    measure_keyframe(out, TW_FROM);
    measure_keyframe(out, TW_TO);
    return ((out->scales && out->zones) || tw_budget_fail_memory(budget)) &&
           tw_swept_bvh_init(keyframes, budget, &out->bvh) &&
           tw_spring_system_init(&out->bvh, &out->elastic);
}

void tw_contact_solver_free(tw_contact_solver *solver) {
    tw_swept_bvh_free(&solver->bvh);
    tw_spring_system_free(&solver->elastic);
    free(solver->scales);
    free(solver->zones);
    *solver = (tw_contact_solver){0};
}

void tw_contacts_scale(tw_contact_solver *solver, const double *from, const double *to) {
    for (size_t k = 0; k < solver->keyframes->pair_count; k++) {
        const tw_ring_pair *pair = &solver->keyframes->pairs[k];
        for (size_t i = pair->first; i < pair->first + pair->count; i++) {
            solver->scales[i] = to[k];
            solver->bvh.absent[i] = tw_max(from[k], to[k]) <= TW_VANISHED;
        }
    }
}

double tw_contacts_size(const tw_contact_solver *solver, double u) {
    return tw_lerp(solver->sizes[TW_FROM], solver->sizes[TW_TO], tw_clamp(u, 0, 1));
}

static void count_impact(void *context, tw_vertex_edge_pair at) {
    step *self = context;
    self->impacts += tw_time_of_impact(self->move, at) <= 1;
}

bool tw_contacts_clear(tw_contact_solver *solver, tw_move move) {
    step self = {.move = move};
    return tw_swept_bvh_find(&solver->bvh, move, TW_CONTACT_EPSILON, count_impact, &self) &&
           self.impacts == 0;
}

static double spring_width(const step *self, tw_vertex_edge_pair at) {
    const tw_contact_solver *solver = self->solver;
    tw_vec *const *keyframes = solver->keyframes->points;
    double blend = tw_lerp(tw_vec_length(tw_gap_in(keyframes[TW_FROM], at).offset),
                           tw_vec_length(tw_gap_in(keyframes[TW_TO], at).offset), self->u);
    double scale = tw_max(solver->scales[at.vertex], solver->scales[at.a]);
    return tw_max(scale * tw_min(self->margin, solver->kept_gap * blend), TW_CONTACT_EPSILON);
}

static void set_spring(tw_contact_spring *spring, tw_vertex_edge_pair at, tw_gap gap, double width,
                       double priority) {
    double distance = tw_vec_length(gap.offset);
    if (distance > 0 && priority > spring->priority + TW_TIE) {
        *spring = (tw_contact_spring){at,    gap.fraction, tw_vec_scale(gap.offset, 1 / distance),
                                      width, priority,     priority > 1};
    }
}

static void consider(void *context, tw_vertex_edge_pair at) {
    step *self = context;
    tw_contact_spring *springs = self->solver->elastic.springs + TW_SPRING_KINDS * at.vertex;
    double time = tw_time_of_impact(self->move, at);
    if (time <= 1) {
        /* Just before the impact, the gap still points to the side that the vertex came from. */
        tw_gap gap = tw_gap_during(self->move, at, 0.95 * time);
        set_spring(&springs[TW_SPRING_IMPACT], at, gap, spring_width(self, at), 3 - time);
        self->impacts++;
        return;
    }
    tw_gap gap = tw_gap_in(self->move.to, at);
    double distance = tw_vec_length(gap.offset);
    double width = distance < SPECULATIVE_FACTOR * self->margin ? spring_width(self, at) : 0;
    if (distance < SPECULATIVE_FACTOR * width) {
        set_spring(&springs[TW_SPRING_NEAR], at, gap, width, 2 - distance / width);
        self->pressed += distance < width;
        self->squeezed += distance < width / 2;
    }
}

/* A spring from an impact is kept on, or the vertex would fall back into the same impact. */
static bool set_springs(step *self) {
    tw_spring_system *elastic = &self->solver->elastic;
    for (size_t i = 0; i < elastic->count; i++) {
        tw_contact_spring *springs = elastic->springs + TW_SPRING_KINDS * i;
        if (springs[TW_SPRING_IMPACT].width > 0) {
            springs[TW_SPRING_EARLIER_IMPACT] = springs[TW_SPRING_IMPACT];
        }
        springs[TW_SPRING_NEAR] = springs[TW_SPRING_IMPACT] = (tw_contact_spring){0};
    }
    self->impacts = self->pressed = self->squeezed = 0;
    return tw_swept_bvh_find(&self->solver->bvh, self->move, SPECULATIVE_FACTOR * self->margin,
                             consider, self);
}

static bool relax(step *self, const tw_vec *goal, tw_vec *pose) {
    tw_contact_solver *solver = self->solver;
    double size = tw_contacts_size(solver, self->u);
    for (size_t a = 0; a < solver->elastic.count; a++) {
        size_t b = solver->elastic.next[a];
        tw_vec *const *keyframes = solver->keyframes->points;
        double length = tw_lerp(tw_vec_distance(keyframes[TW_FROM][a], keyframes[TW_FROM][b]),
                                tw_vec_distance(keyframes[TW_TO][a], keyframes[TW_TO][b]), self->u);
        solver->elastic.lengths[a] = length * solver->scales[a] + SHORTEST * size;
    }
    return tw_spring_system_relax(&solver->elastic, goal, size, pose);
}

bool tw_contacts_step(tw_contact_solver *solver, const tw_vec *from, const tw_vec *goal, double u,
                      tw_vec *pose) {
    tw_spring_system *elastic = &solver->elastic;
    step self = {.solver = solver, .move = {from, pose}, .u = tw_clamp(u, 0, 1)};
    self.margin = tw_lerp(solver->margins[TW_FROM], solver->margins[TW_TO], self.u);
    memcpy(pose, goal, elastic->count * sizeof *pose);
    memset(elastic->springs, 0, TW_SPRING_KINDS * elastic->count * sizeof *elastic->springs);
    for (int search = 0; set_springs(&self); search++) {
        size_t tight = search == 0 ? self.pressed : self.squeezed;
        if (self.impacts == 0 && (tight == 0 || search >= SEARCHES_FOR_GAPS)) {
            return true;
        }
        if (search == MAX_SEARCHES) {
            return tw_impact_zones_resolve(&solver->bvh, from, pose, solver->zones,
                                           elastic->shifts);
        }
        if (!relax(&self, goal, pose)) {
            break;
        }
    }
    return false;
}
