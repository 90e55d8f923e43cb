/* How a ring travels and turns as a whole. */
#ifndef TW_MORPH_SPIN_H
#define TW_MORPH_SPIN_H

#include "morph/pairing.h"

typedef struct tw_spin {
    tw_vec centres[2];
    double turn; /* radians */
} tw_spin;

static inline tw_vec tw_spin_centre(const tw_spin *spin, double u) {
    return tw_vec_mul_add(spin->centres[TW_FROM],
                          tw_vec_sub(spin->centres[TW_TO], spin->centres[TW_FROM]), u);
}

/* The centre of a ring that rides on `outer`, while that is `scale` times its blended size. */
static inline tw_vec tw_spin_rider(const tw_spin *outer, const tw_spin *rider, double u,
                                   double scale) {
    tw_vec from = tw_vec_sub(rider->centres[TW_FROM], outer->centres[TW_FROM]);
    tw_vec to = tw_vec_sub(rider->centres[TW_TO], outer->centres[TW_TO]);
    tw_vec offset = tw_vec_lerp(from, tw_vec_rotate(to, tw_vec_from_angle(-outer->turn)), u);
    return tw_vec_mul_add(tw_spin_centre(outer, u),
                          tw_vec_rotate(offset, tw_vec_from_angle(u * outer->turn)), scale);
}

#endif
