/* Deciding which of several rings goes to which. */
#ifndef TW_MORPH_MATCH_ASSIGN_H
#define TW_MORPH_MATCH_ASSIGN_H

#include "base/cancel.h"
#include "morph/pairing.h"

/* A ring, as far as choosing a partner goes. Lengths are in its family's own radii. */
typedef struct tw_suitor {
    size_t ring;
    tw_vec place;     /* within its family, in a frame that both families share */
    tw_spread actual; /* in the shape's own coordinates */
    double radius, length;
    bool closed;
    size_t partner; /* the result: an index among the other family, or TW_NONE */
} tw_suitor;

typedef struct tw_family {
    tw_suitor *members;
    size_t count;
} tw_family;

/* Every member of the smaller family gets a partner. */
bool tw_assign_partners(const tw_family families[2], const tw_cancel *cancel, tw_error *error);

#endif
