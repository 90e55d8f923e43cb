/* A ring measured along its length, and a way of laying one such ring onto another. */
#ifndef TW_MORPH_MATCH_LOOP_H
#define TW_MORPH_MATCH_LOOP_H

#include "morph/pairing.h"

typedef struct tw_loop {
    tw_ring ring;  /* a copy without repeated points */
    size_t edges;  /* none if the ring is a single point */
    double *along; /* for each vertex, and the return to the first: its share of the way, 0 to 1 */
    tw_spread spread;
} tw_loop;

/* The caller frees `out` whether or not this succeeds. */
bool tw_loop_make(tw_ring ring, bool reversed, tw_loop *out, tw_error *error);

/* The stretch of a closed loop between two places, at most a lap apart, as an open loop. */
bool tw_loop_part(const tw_loop *loop, double from, double to, tw_loop *out, tw_error *error);

/* Cuts a closed loop open at `along`. Its ends are left a hair apart. */
bool tw_loop_open(const tw_loop *loop, double along, tw_loop *out, tw_error *error);
void tw_loop_free(tw_loop *loop);

/* Indices and shares run on past the end of a closed loop, lap after lap. */
double tw_loop_along(const tw_loop *loop, size_t index);
tw_vec tw_loop_vertex(const tw_loop *loop, size_t index);
tw_vec tw_loop_at(const tw_loop *loop, double along);

/* The last vertex that is not beyond `along`. */
size_t tw_loop_find(const tw_loop *loop, double along);

/* The vertex farthest from the centre: a landmark that does not depend on where the ring starts. */
size_t tw_loop_landmark(const tw_loop *loop);

/* A place on each of two loops. */
typedef struct tw_pin {
    double along[2];
} tw_pin;

/* Pins in order, the last being one lap after the first. Between pins, places correspond in
 * proportion. Start from {0}. */
typedef struct tw_fit {
    tw_pin *pins;
    size_t count;
    double turn;   /* of the whole ring, in radians, give or take whole turns */
    double misfit; /* 0 for a copy; near 1 for shapes with nothing in common */
    bool is_copy;
} tw_fit;

/* Which rotation is least. */
typedef struct tw_aim {
    double expected; /* the rotation that counts as none */
    tw_turn turn;
} tw_aim;

/* How far a rotation is from the aim, in half turns. */
double tw_aim_miss(tw_aim aim, double turn);

/* Gives `fit` just two pins, a lap apart. */
bool tw_fit_evenly(tw_fit *fit, tw_pin start, tw_error *error);
bool tw_fit_add(tw_fit *fit, size_t *capacity, tw_pin pin, tw_error *error);
void tw_fit_free(tw_fit *fit);

#endif
