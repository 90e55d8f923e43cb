/* An outline as an elastic string, held off itself by springs. */
#ifndef TW_MORPH_AUTO_ELASTIC_H
#define TW_MORPH_AUTO_ELASTIC_H

#include "morph/auto/nearby.h"
#include "morph/auto/sparse.h"

/* It pushes a vertex away from a point of an edge, along `normal`, while they are closer than
 * `width`. A width of 0 is no spring. */
typedef struct tw_spring {
    tw_encounter at;
    double share; /* along the edge */
    tw_vec normal;
    double width;
    double urgency; /* for choosing between springs */
    bool pressed;
} tw_spring;

/* A vertex has at most one spring of each kind, which keeps the system sparse. */
enum {
    TW_SPRING_NEAR,
    TW_SPRING_IMPACT,
    TW_SPRING_EARLIER_IMPACT,
    TW_SPRING_KINDS
};

typedef struct tw_string {
    size_t count;
    const size_t *next;
    double *lengths;    /* of the edges at rest: the caller sets them */
    tw_spring *springs; /* TW_SPRING_KINDS for each vertex: the caller sets them */
    tw_sparse system;
    tw_vec *shifts;
} tw_string;

/* The caller frees `out` whether or not this succeeds. */
bool tw_string_make(const tw_nearby *edges, tw_string *out);
void tw_string_free(tw_string *string);

/* Finds the pose in which the pull toward `goal` balances the springs. A push fades over about
 * `reach` along the string. False if the effort ran out. */
bool tw_string_relax(tw_string *string, const tw_vec *goal, double reach, tw_vec *pose);

/* Lets the string's own tension pull it in, for as long as it takes a kink to spread over `reach`.
 * This is one implicit step of the curve-shortening flow. */
bool tw_string_tighten(tw_string *string, const tw_vec *from, double reach, tw_vec *pose);

#endif
