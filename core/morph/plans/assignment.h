/* Choosing partners for the greatest total gain. */
#ifndef TW_MORPH_PLANS_ASSIGNMENT_H
#define TW_MORPH_PLANS_ASSIGNMENT_H

#include "morph/ring.h"
#include "morph/workspace.h"

/* The gain of a pair that an anchor asks for, beyond any that geometry gives. */
#define TW_ANCHOR_GAIN 1e4

/* The factor on a gain for each axis of symmetry that one of the pair has and the other lacks. */
#define TW_ASYMMETRIC_GAIN 0.25

/* Items of two sides. Only pairs that gain more than 0 are made. */
typedef struct tw_assignment {
    size_t counts[2];
    double *gains;       /* a row for each item of the first side: the caller fills them in */
    size_t *partners[2]; /* the result: an index on the other side, or TW_NONE */
} tw_assignment;

bool tw_assignment_init(tw_workspace *work, size_t first_count, size_t second_count,
                        tw_assignment *out);
bool tw_assign_best(tw_workspace *work, tw_assignment *assignment);

/* The best in which both sides keep their order. */
bool tw_assign_in_order(tw_workspace *work, tw_assignment *assignment);

/* The root-mean-square distance between the boxes' corners. */
double tw_box_travel(tw_box a, tw_box b);

#endif
