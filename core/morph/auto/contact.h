/* Moving an outline toward a goal without letting it pass through itself. */
#ifndef TW_MORPH_AUTO_CONTACT_H
#define TW_MORPH_AUTO_CONTACT_H

#include "morph/auto/elastic.h"
#include "morph/auto/nearby.h"

typedef struct tw_contacts {
    const tw_pairing *keyframes;
    double sizes[2];
    double cushions[2]; /* the widest gap that is defended, at each keyframe */
    double kept_gap;    /* the share of its width in the keyframes that a gap may close to */
    double *scales;     /* for each vertex, the size of its ring beside the keyframes' blend */
    tw_nearby nearby;
    tw_string string;
    size_t *zones;
    tw_effort *effort;
} tw_contacts;

/* `keyframes` must outlive `out`, which the caller frees whether or not this succeeds. */
bool tw_contacts_make(const tw_pairing *keyframes, tw_effort *effort, tw_contacts *out);
void tw_contacts_free(tw_contacts *contacts);

/* Gives each link's scale at the two ends of the moves to come. */
void tw_contacts_scale(tw_contacts *contacts, const double *from, const double *to);

/* The radius of a typical ring at `u`. */
double tw_contacts_size(const tw_contacts *contacts, double u);

/* Whether the move is free of impacts. Also false if the effort ran out. */
bool tw_contacts_clear(tw_contacts *contacts, tw_move move);

/* Finds a pose near `goal`, the one wanted at fraction `u`, that can be reached from `from` without
 * an impact. False if the effort ran out. */
bool tw_contacts_step(tw_contacts *contacts, const tw_vec *from, const tw_vec *goal, double u,
                      tw_vec *pose);

#endif
