/* The outline is an elastic string: each edge is drawn toward the vector that it has in the goal.
 * Wherever a vertex would hit an edge, or end up much nearer to it than in the keyframes, a stiff
 * one-way spring holds the two apart. The springs are found and the string is relaxed a few times
 * over. If impacts remain, the vertices in them are made to move as one, which always ends them. */
#include "morph/auto/contact.h"

#include "base/array.h"
#include "morph/auto/impact.h"
#include "morph/auto/zones.h"

#include <stdlib.h>

enum {
    MOST_SEARCHES = 10,
    MOST_RELAXATIONS = 4
};

/* A gap may close to this share of the blend of what it is in the keyframes. */
static const double KEPT_GAP = 0.3;

/* The widest gap that is defended: the least of these shares of the shape's radius, its mean
 * thickness and its mean edge. The last keeps the number of near pairs linear. */
static const double OF_RADIUS = 0.05;
static const double OF_THICKNESS = 0.4;
static const double OF_EDGE = 2;

/* A spring that is pressed flat pushes hard enough to stretch the string by this many lengths. */
static const double STIFFNESS = 10;

/* How strongly vertices are drawn to their own places: a push fades over about a radius. */
static const double ANCHORING = 1;

/* Springs are set for gaps up to this many times their own width, in case those close. */
static const double WATCHED = 1.3;

typedef struct tw_contact {
    tw_encounter at;
    tw_vec normal;
    double share, width;
    bool impact, pressed;
} contact;

typedef struct step {
    tw_contacts *contacts;
    tw_move move;
    const tw_vec *goal;
    double u, cushion;
    size_t impacts, squeezed;
} step;

static void measure_keyframe(tw_contacts *contacts, tw_end end) {
    const tw_pairing *keyframes = contacts->keyframes;
    double length = 0;
    double area = 0;
    double inertia = 0;
    for (size_t i = 0; i < keyframes->link_count; i++) {
        const tw_link *link = &keyframes->links[i];
        tw_ring ring = tw_link_ring(link, keyframes->points[end]);
        tw_spread spread = tw_rings_spread(&ring, 1);
        length += spread.length;
        inertia += spread.length * spread.radius * spread.radius;
        area += ring.closed ? fabs(tw_ring_area(ring)) : spread.length * spread.radius;
    }
    length = tw_max(length, TW_MET);
    contacts->sizes[end] = tw_max(sqrt(inertia / length), TW_MET);
    contacts->cushions[end] =
        tw_min(tw_min(OF_RADIUS * contacts->sizes[end], OF_THICKNESS * 2 * area / length),
               OF_EDGE * length / (double)keyframes->count);
}

bool tw_contacts_make(const tw_pairing *keyframes, tw_effort *effort, tw_contacts *out) {
    *out = (tw_contacts){.keyframes = keyframes,
                         .shifts = tw_array_new(keyframes->count, sizeof(tw_vec)),
                         .zones = tw_array_new(keyframes->count, sizeof(size_t)),
                         .effort = effort};
    measure_keyframe(out, TW_FROM);
    measure_keyframe(out, TW_TO);
    return ((out->shifts && out->zones) || tw_effort_fail_memory(effort)) &&
           tw_nearby_make(keyframes, effort, &out->nearby) &&
           tw_sparse_make(keyframes->count, effort, &out->system);
}

void tw_contacts_free(tw_contacts *contacts) {
    tw_nearby_free(&contacts->nearby);
    tw_sparse_free(&contacts->system);
    free(contacts->list);
    free(contacts->shifts);
    free(contacts->zones);
    *contacts = (tw_contacts){0};
}

static void count_impact(void *context, tw_encounter at) {
    step *self = context;
    self->impacts += tw_impact_time(self->move, at) <= 1;
}

bool tw_contacts_clear(tw_contacts *contacts, tw_move move) {
    step self = {.move = move};
    return tw_nearby_find(&contacts->nearby, move, TW_MET, count_impact, &self) &&
           self.impacts == 0;
}

static double spring_width(const step *self, tw_encounter at) {
    tw_vec *const *keyframes = self->contacts->keyframes->points;
    double blend = tw_lerp(tw_vec_length(tw_gap_in(keyframes[TW_FROM], at).offset),
                           tw_vec_length(tw_gap_in(keyframes[TW_TO], at).offset), self->u);
    return tw_max(tw_min(self->cushion, KEPT_GAP * blend), TW_MET);
}

static void add_spring(step *self, tw_encounter at, tw_gap gap, double width, bool impact) {
    tw_contacts *contacts = self->contacts;
    double distance = tw_vec_length(gap.offset);
    contact *list =
        tw_array_grow(contacts->list, &contacts->capacity, contacts->count + 1, sizeof *list);
    if (!list) {
        tw_effort_fail_memory(contacts->effort);
        return;
    }
    contacts->list = list;
    if (distance > 0) {
        list[contacts->count++] = (contact){at,        tw_vec_scale(gap.offset, 1 / distance),
                                            gap.share, width,
                                            impact,    impact || distance < width};
    }
}

static void set_spring(void *context, tw_encounter at) {
    step *self = context;
    double distance = tw_vec_length(tw_gap_in(self->move.to, at).offset);
    double time = tw_may_meet(self->move, at, distance) ? tw_impact_time(self->move, at) : INFINITY;
    if (time <= 1) {
        /* Just before the impact, the gap still points to the side that the vertex came from. */
        self->impacts++;
        add_spring(self, at, tw_gap_during(self->move, at, 0.95 * time), spring_width(self, at),
                   true);
    } else if (distance < WATCHED * self->cushion) {
        double width = spring_width(self, at);
        self->squeezed += distance < width / 2;
        if (distance < WATCHED * width) {
            add_spring(self, at, tw_gap_in(self->move.to, at), width, false);
        }
    }
}

/* Springs from impacts last through the step. The others are set afresh. */
static bool find_springs(step *self) {
    tw_contacts *contacts = self->contacts;
    size_t kept = 0;
    for (size_t i = 0; i < contacts->count; i++) {
        if (contacts->list[i].impact) {
            contacts->list[kept++] = contacts->list[i];
        }
    }
    contacts->count = kept;
    self->impacts = self->squeezed = 0;
    return tw_nearby_find(&contacts->nearby, self->move, WATCHED * self->cushion, set_spring, self);
}

static double spring_gap(const contact *spring, const tw_vec *pose) {
    tw_vec foot = tw_vec_lerp(pose[spring->at.a], pose[spring->at.b], spring->share);
    return tw_vec_dot(spring->normal, tw_vec_sub(pose[spring->at.vertex], foot));
}

static void add_string(step *self) {
    tw_contacts *contacts = self->contacts;
    tw_vec *const *keyframes = contacts->keyframes->points;
    double size = tw_lerp(contacts->sizes[TW_FROM], contacts->sizes[TW_TO], self->u);
    for (size_t a = 0; a < contacts->nearby.count; a++) {
        size_t b = contacts->nearby.next[a];
        double length =
            tw_lerp(tw_vec_distance(keyframes[TW_FROM][a], keyframes[TW_FROM][b]),
                    tw_vec_distance(keyframes[TW_TO][a], keyframes[TW_TO][b]), self->u) +
            1e-6 * size;
        double pull = 1 / length;
        double own = pull + ANCHORING * length / (2 * size * size);
        size_t ends[2] = {a, b};
        for (int i = 0; i < 2; i++) {
            tw_sparse_add(&contacts->system, ends[i], ends[i], (tw_block){{own, 0}, {0, own}});
            tw_sparse_add(&contacts->system, ends[i], ends[!i], (tw_block){{-pull, 0}, {0, -pull}});
        }
    }
}

static void add_pressure(step *self, const contact *spring) {
    tw_sparse *system = &self->contacts->system;
    size_t points[3] = {spring->at.vertex, spring->at.a, spring->at.b};
    double weights[3] = {1, spring->share - 1, -spring->share};
    double stiffness = STIFFNESS / spring->width;
    double lack = spring->width - spring_gap(spring, self->goal);
    for (int i = 0; i < 3; i++) {
        tw_vec push = tw_vec_scale(spring->normal, stiffness * weights[i]);
        tw_sparse_load(system, points[i], tw_vec_scale(push, lack));
        for (int j = 0; j < 3 && weights[i] != 0; j++) {
            tw_vec way = tw_vec_scale(spring->normal, weights[j]);
            if (weights[j] != 0) {
                tw_sparse_add(system, points[i], points[j],
                              (tw_block){tw_vec_scale(way, push.x), tw_vec_scale(way, push.y)});
            }
        }
    }
}

/* Springs only push, so which of them are pressed is found by trial. */
static bool relax(step *self, tw_vec *pose) {
    tw_contacts *contacts = self->contacts;
    bool changed = true;
    for (int round = 0; changed && round < MOST_RELAXATIONS; round++) {
        tw_sparse_clear(&contacts->system);
        add_string(self);
        for (size_t i = 0; i < contacts->count; i++) {
            if (contacts->list[i].pressed) {
                add_pressure(self, &contacts->list[i]);
            }
        }
        if (!tw_sparse_solve(&contacts->system, contacts->shifts)) {
            return false;
        }
        for (size_t i = 0; i < contacts->nearby.count; i++) {
            pose[i] = tw_vec_add(self->goal[i], contacts->shifts[i]);
        }
        changed = false;
        for (contact *spring = contacts->list; spring < contacts->list + contacts->count;
             spring++) {
            bool pressed = spring_gap(spring, pose) < spring->width;
            changed |= pressed != spring->pressed;
            spring->pressed = pressed;
        }
    }
    return true;
}

static bool is_goal(const step *self, const tw_vec *pose) {
    for (size_t i = 0; i < self->contacts->count; i++) {
        if (self->contacts->list[i].pressed) {
            return false;
        }
    }
    for (size_t i = 0; i < self->contacts->nearby.count; i++) {
        if (!tw_vec_equal(pose[i], self->goal[i])) {
            return false;
        }
    }
    return true;
}

bool tw_contacts_step(tw_contacts *contacts, const tw_vec *from, const tw_vec *goal, double u,
                      tw_vec *pose) {
    u = tw_clamp(u, 0, 1);
    step self = {contacts,
                 {from, pose},
                 goal,
                 u,
                 tw_lerp(contacts->cushions[TW_FROM], contacts->cushions[TW_TO], u),
                 0,
                 0};
    contacts->count = 0;
    for (int search = 0; find_springs(&self); search++) {
        bool last = search == MOST_SEARCHES;
        if (self.impacts == 0 &&
            (last || (search > 0 && self.squeezed == 0) || is_goal(&self, pose))) {
            return true;
        }
        if (last) {
            return tw_zones_settle(&contacts->nearby, from, pose, contacts->zones,
                                   contacts->shifts);
        }
        if (!relax(&self, pose)) {
            break;
        }
    }
    return false;
}
