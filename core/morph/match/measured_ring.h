/* A ring parameterised by arc length, and an alignment of two such rings. */
#ifndef TW_MORPH_MEASURED_RING_H
#define TW_MORPH_MEASURED_RING_H

#include "morph/correspondence.h"

typedef struct tw_measured_ring {
    tw_ring ring; /* a copy without repeated points */
    size_t edges; /* none if the ring is a single point */
    double
        *along; /* for each vertex, and the return to the first: its fraction of the way, 0 to 1 */
    tw_ring_moments moments;
} tw_measured_ring;

/* The caller frees `out` whether or not this succeeds. */
bool tw_measured_ring_init(tw_ring ring, bool reversed, tw_measured_ring *out, tw_error *error);

/* The stretch of a closed ring between two places, at most a lap apart, as an open ring. */
bool tw_measured_part(const tw_measured_ring *loop, double from, double to, tw_measured_ring *out,
                      tw_error *error);

/* Cuts a closed ring open at `along`. Its ends are left a hair apart. */
bool tw_measured_open(const tw_measured_ring *loop, double along, tw_measured_ring *out,
                      tw_error *error);
void tw_measured_free(tw_measured_ring *loop);

/* Indices and fractions run on past the end of a closed ring, lap after lap. */
double tw_measured_along(const tw_measured_ring *loop, size_t index);
tw_vec tw_measured_vertex(const tw_measured_ring *loop, size_t index);
tw_vec tw_measured_at(const tw_measured_ring *loop, double along);

/* The last vertex that is not beyond `along`. */
size_t tw_measured_find(const tw_measured_ring *loop, double along);

/* The vertex farthest from the centre: a landmark that does not depend on where the ring starts. */
size_t tw_measured_landmark(const tw_measured_ring *loop);

/* A place on each of two loops. */
typedef struct tw_anchor_pair {
    double along[2];
} tw_anchor_pair;

/* Anchors in order, the last being one lap after the first. Between anchors, places correspond in
 * proportion. Start from {0}. */
typedef struct tw_alignment {
    tw_anchor_pair *anchors;
    size_t count;
    double turn;     /* of the whole ring, in radians, give or take whole turns */
    double residual; /* 0 for a copy; near 1 for shapes with nothing in common */
    bool is_copy;
    bool is_exact; /* vertices are not to be moved onto nearby ones */
    /* Those of the anchors that must be met exactly, in order. They are not owned. */
    const tw_anchor_pair *pins;
    size_t pin_count;
} tw_alignment;

/* Which rotation is least. */
typedef struct tw_rotation_prior {
    double expected; /* the rotation that counts as none */
    tw_turn turn;
} tw_rotation_prior;

/* How far a rotation is from the prior, in half turns. */
double tw_rotation_penalty(tw_rotation_prior prior, double turn);

/* Gives `fit` just two anchors, a lap apart. */
bool tw_alignment_evenly(tw_alignment *fit, tw_anchor_pair start, tw_error *error);
bool tw_alignment_add(tw_alignment *fit, size_t *capacity, tw_anchor_pair anchor, tw_error *error);
void tw_alignment_free(tw_alignment *fit);

#endif
