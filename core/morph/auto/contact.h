/* Moving an outline toward a goal without letting it pass through itself. */
#ifndef TW_MORPH_AUTO_CONTACT_H
#define TW_MORPH_AUTO_CONTACT_H

#include "morph/auto/nearby.h"
#include "morph/auto/sparse.h"

typedef struct tw_contacts {
    const tw_pairing *keyframes;
    double cushions[2]; /* the widest gap that is defended, at each keyframe */
    double sizes[2];
    tw_nearby nearby;
    tw_sparse system;
    struct tw_contact *list;
    size_t count, capacity;
    tw_vec *shifts; /* from the goal */
    size_t *zones;
    tw_effort *effort;
} tw_contacts;

/* `keyframes` must outlive `out`, which the caller frees whether or not this succeeds. */
bool tw_contacts_make(const tw_pairing *keyframes, tw_effort *effort, tw_contacts *out);
void tw_contacts_free(tw_contacts *contacts);

/* Whether the move is free of impacts. Also false if the effort ran out. */
bool tw_contacts_clear(tw_contacts *contacts, tw_move move);

/* Finds a pose near `goal`, the one wanted at fraction `u`, that can be reached from `from` without
 * an impact. `pose` holds a first guess on entry. False if the effort ran out. */
bool tw_contacts_step(tw_contacts *contacts, const tw_vec *from, const tw_vec *goal, double u,
                      tw_vec *pose);

#endif
