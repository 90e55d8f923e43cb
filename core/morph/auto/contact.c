/* Wherever a vertex would hit an edge, or end up much nearer to it than in the keyframes, a spring
 * is set between the two. The springs are set and the string is relaxed a few times over. If
 * impacts remain, the vertices in them are made to move as one, which always ends them. */
#include "morph/auto/contact.h"

#include "base/array.h"
#include "morph/auto/impact.h"
#include "morph/auto/track.h"
#include "morph/auto/zones.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_SEARCHES = 10,
    SEARCHES_FOR_GAPS = 3
};

/* Enough that a neck does not look pinched off, and little enough to leave most blends alone. */
static const double KEPT_GAP = 0.3;

/* The widest gap that is defended: the least of these shares of the shape's radius, its mean
 * thickness and its mean edge. The last keeps the number of near pairs linear. */
static const double OF_RADIUS = 0.05;
static const double OF_THICKNESS = 0.4;
static const double OF_EDGE = 1.5;

/* Springs are set for gaps up to this many times their own width, in case those close. */
static const double WATCHED = 1.3;

/* Of the shape's size: no edge is stiffer than one this short, or the system would lose rank. */
static const double SHORTEST = 1e-6;

typedef struct step {
    tw_contacts *contacts;
    tw_move move;
    double u, cushion;
    size_t impacts, pressed, squeezed;
} step;

static void measure_keyframe(tw_contacts *contacts, tw_end end) {
    const tw_pairing *keyframes = contacts->keyframes;
    double length = TW_MET;
    double area = 0;
    double inertia = 0;
    for (size_t i = 0; i < keyframes->link_count; i++) {
        tw_ring ring = tw_link_ring(&keyframes->links[i], keyframes->points[end]);
        tw_spread spread = tw_rings_spread(&ring, 1);
        length += spread.length;
        inertia += spread.length * spread.radius * spread.radius;
        area += ring.closed ? fabs(tw_ring_area(ring)) : spread.length * spread.radius;
    }
    contacts->sizes[end] = tw_max(sqrt(inertia / length), TW_MET);
    contacts->cushions[end] =
        tw_min(tw_min(OF_RADIUS * contacts->sizes[end], OF_THICKNESS * 2 * area / length),
               OF_EDGE * length / (double)keyframes->count);
}

bool tw_contacts_make(const tw_pairing *keyframes, tw_effort *effort, tw_contacts *out) {
    *out = (tw_contacts){.keyframes = keyframes,
                         .kept_gap = KEPT_GAP,
                         .scales = tw_array_create(keyframes->count, sizeof(double)),
                         .zones = tw_array_create(keyframes->count, sizeof(size_t)),
                         .effort = effort};
    measure_keyframe(out, TW_FROM);
    measure_keyframe(out, TW_TO);
    return ((out->scales && out->zones) || tw_effort_fail_memory(effort)) &&
           tw_nearby_make(keyframes, effort, &out->nearby) &&
           tw_string_make(&out->nearby, &out->string);
}

void tw_contacts_free(tw_contacts *contacts) {
    tw_nearby_free(&contacts->nearby);
    tw_string_free(&contacts->string);
    free(contacts->scales);
    free(contacts->zones);
    *contacts = (tw_contacts){0};
}

void tw_contacts_scale(tw_contacts *contacts, const double *from, const double *to) {
    for (size_t k = 0; k < contacts->keyframes->link_count; k++) {
        const tw_link *link = &contacts->keyframes->links[k];
        for (size_t i = link->first; i < link->first + link->count; i++) {
            contacts->scales[i] = to[k];
            contacts->nearby.absent[i] = tw_max(from[k], to[k]) <= TW_VANISHED;
        }
    }
}

double tw_contacts_size(const tw_contacts *contacts, double u) {
    return tw_lerp(contacts->sizes[TW_FROM], contacts->sizes[TW_TO], tw_clamp(u, 0, 1));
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
    const tw_contacts *contacts = self->contacts;
    tw_vec *const *keyframes = contacts->keyframes->points;
    double blend = tw_lerp(tw_vec_length(tw_gap_in(keyframes[TW_FROM], at).offset),
                           tw_vec_length(tw_gap_in(keyframes[TW_TO], at).offset), self->u);
    double scale = tw_max(contacts->scales[at.vertex], contacts->scales[at.a]);
    return tw_max(scale * tw_min(self->cushion, contacts->kept_gap * blend), TW_MET);
}

static void set_spring(tw_spring *spring, tw_encounter at, tw_gap gap, double width,
                       double urgency) {
    double distance = tw_vec_length(gap.offset);
    if (distance > 0 && urgency > spring->urgency + TW_TIE) {
        *spring = (tw_spring){at,    gap.share, tw_vec_scale(gap.offset, 1 / distance),
                              width, urgency,   urgency > 1};
    }
}

static void consider(void *context, tw_encounter at) {
    step *self = context;
    tw_spring *springs = self->contacts->string.springs + TW_SPRING_KINDS * at.vertex;
    double time = tw_impact_time(self->move, at);
    if (time <= 1) {
        /* Just before the impact, the gap still points to the side that the vertex came from. */
        tw_gap gap = tw_gap_during(self->move, at, 0.95 * time);
        set_spring(&springs[TW_SPRING_IMPACT], at, gap, spring_width(self, at), 3 - time);
        self->impacts++;
        return;
    }
    tw_gap gap = tw_gap_in(self->move.to, at);
    double distance = tw_vec_length(gap.offset);
    double width = distance < WATCHED * self->cushion ? spring_width(self, at) : 0;
    if (distance < WATCHED * width) {
        set_spring(&springs[TW_SPRING_NEAR], at, gap, width, 2 - distance / width);
        self->pressed += distance < width;
        self->squeezed += distance < width / 2;
    }
}

/* A spring from an impact is kept on, or the vertex would fall back into the same impact. */
static bool set_springs(step *self) {
    tw_string *string = &self->contacts->string;
    for (size_t i = 0; i < string->count; i++) {
        tw_spring *springs = string->springs + TW_SPRING_KINDS * i;
        if (springs[TW_SPRING_IMPACT].width > 0) {
            springs[TW_SPRING_EARLIER_IMPACT] = springs[TW_SPRING_IMPACT];
        }
        springs[TW_SPRING_NEAR] = springs[TW_SPRING_IMPACT] = (tw_spring){0};
    }
    self->impacts = self->pressed = self->squeezed = 0;
    return tw_nearby_find(&self->contacts->nearby, self->move, WATCHED * self->cushion, consider,
                          self);
}

static bool relax(step *self, const tw_vec *goal, tw_vec *pose) {
    tw_contacts *contacts = self->contacts;
    double size = tw_contacts_size(contacts, self->u);
    for (size_t a = 0; a < contacts->string.count; a++) {
        size_t b = contacts->string.next[a];
        tw_vec *const *keyframes = contacts->keyframes->points;
        double length = tw_lerp(tw_vec_distance(keyframes[TW_FROM][a], keyframes[TW_FROM][b]),
                                tw_vec_distance(keyframes[TW_TO][a], keyframes[TW_TO][b]), self->u);
        contacts->string.lengths[a] = length * contacts->scales[a] + SHORTEST * size;
    }
    return tw_string_relax(&contacts->string, goal, size, pose);
}

bool tw_contacts_step(tw_contacts *contacts, const tw_vec *from, const tw_vec *goal, double u,
                      tw_vec *pose) {
    tw_string *string = &contacts->string;
    step self = {.contacts = contacts, .move = {from, pose}, .u = tw_clamp(u, 0, 1)};
    self.cushion = tw_lerp(contacts->cushions[TW_FROM], contacts->cushions[TW_TO], self.u);
    memcpy(pose, goal, string->count * sizeof *pose);
    memset(string->springs, 0, TW_SPRING_KINDS * string->count * sizeof *string->springs);
    for (int search = 0; set_springs(&self); search++) {
        size_t tight = search == 0 ? self.pressed : self.squeezed;
        if (self.impacts == 0 && (tight == 0 || search >= SEARCHES_FOR_GAPS)) {
            return true;
        }
        if (search == MAX_SEARCHES) {
            return tw_zones_settle(&contacts->nearby, from, pose, contacts->zones, string->shifts);
        }
        if (!relax(&self, goal, pose)) {
            break;
        }
    }
    return false;
}
