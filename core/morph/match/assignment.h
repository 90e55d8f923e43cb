/* Deciding which of several rings goes to which. */
#ifndef TW_MORPH_ASSIGNMENT_H
#define TW_MORPH_ASSIGNMENT_H

#include "base/cancel.h"
#include "morph/correspondence.h"

/* A ring, as far as choosing a partner goes. Lengths are in its family's own radii. */
typedef struct tw_ring_descriptor {
    size_t ring;
    tw_vec place;           /* within its family, in a frame that both families share */
    tw_ring_moments actual; /* in the shape's own coordinates */
    double radius, length;
    bool closed;
    size_t partner; /* the result: an index among the other family, or TW_NONE */
} tw_ring_descriptor;

typedef struct tw_siblings {
    tw_ring_descriptor *members;
    size_t count;
} tw_siblings;

/* Every member of the smaller family gets a partner. */
bool tw_assign_partners(const tw_siblings families[2], const tw_cancel *cancel, tw_error *error);

#endif
