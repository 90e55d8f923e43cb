/* Moving coincident points apart by too little to see, so that every part of an outline has a side
 * of every other to stay on. The keyframes themselves are still given out exactly. */
#ifndef TW_MORPH_AUTO_MEND_H
#define TW_MORPH_AUTO_MEND_H

#include "morph/auto/contact.h"

/* If the link is a point at one end, makes it there a tiny copy of its other end, turned so that
 * the link turns by `turn`. */
void tw_mend_point(tw_pairing *pairing, size_t link, double turn);

/* Spreads repeated points along the edge beside them. */
void tw_mend_repeats(tw_pairing *pairing, size_t link);

/* Parts what touches in the keyframes. `apart` tells whether nothing now touches or crosses. */
bool tw_mend_touches(tw_pairing *pairing, tw_contacts *contacts, bool *apart);

#endif
