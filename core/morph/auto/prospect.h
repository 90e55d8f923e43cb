/* A guide, and what a few of its poses show. Scores are in the units of the errors that they start
 * from: 0.1 is as bad as a perimeter that is 10% off throughout. */
#ifndef TW_MORPH_AUTO_PROSPECT_H
#define TW_MORPH_AUTO_PROSPECT_H

#include "morph/auto/contact.h"
#include "morph/auto/guide.h"

typedef struct tw_prospect {
    tw_guide guide;
    double flaw;           /* a score: mainly its mean errors of perimeter and area */
    double crossing;       /* the share of its poses that cross */
    const double *windows; /* of the march that follows it */
} tw_prospect;

/* The caller frees the guide whether or not this succeeds. */
bool tw_prospect_make(const tw_course *course, const tw_contacts *contacts, tw_guide_kind kind,
                      tw_prospect *out);

/* The score to expect from following it with contact, from using it as it is, and from using it
 * between keyframes that cross themselves anyway. */
typedef double tw_prospect_score(const tw_prospect *prospect);
double tw_prospect_promise(const tw_prospect *prospect);
double tw_prospect_as_it_is(const tw_prospect *prospect);
double tw_prospect_flaw(const tw_prospect *prospect);

/* The best whose kind is not among the bits of `tried`. */
tw_prospect *tw_prospect_best(tw_prospect prospects[TW_GUIDE_COUNT], unsigned tried,
                              tw_prospect_score *score);

#endif
