/* The last resort for a move that still has impacts. */
#ifndef TW_MORPH_AUTO_ZONES_H
#define TW_MORPH_AUTO_ZONES_H

#include "morph/auto/nearby.h"

/* Changes `pose` until the move to it has no impact. `zones` and `shifts` are room for one value a
 * vertex. False if the effort ran out. */
bool tw_zones_settle(tw_nearby *nearby, const tw_vec *from, tw_vec *pose, size_t *zones,
                     tw_vec *shifts);

#endif
