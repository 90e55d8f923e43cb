/* Two shapes with the same rings and vertex counts: vertex i of one goes to vertex i of the other.
 */
#ifndef TW_MORPH_PAIRING_H
#define TW_MORPH_PAIRING_H

#include "morph/morph.h"
#include "morph/ring.h"

/* Indexes whatever is kept for each of an interval's keyframes. */
typedef enum tw_end {
    TW_FROM,
    TW_TO,
} tw_end;

/* One ring of both shapes. */
typedef struct tw_link {
    size_t first, count; /* vertices */
    bool closed[2];
    size_t root; /* the outermost link around this one, or itself */
} tw_link;

/* Start from {0}. */
typedef struct tw_pairing {
    tw_vec *points[2];
    size_t count, capacity[2];
    tw_link *links;
    size_t link_count, link_capacity;
} tw_pairing;

/* A ring that is open at either end is open in between. */
static inline bool tw_link_closed(const tw_link *link) {
    return link->closed[TW_FROM] && link->closed[TW_TO];
}

/* The link's ring among `points`, which are all of some frame's. */
static inline tw_ring tw_link_ring(const tw_link *link, const tw_vec *points) {
    return (tw_ring){(tw_vec *)points + link->first, link->count, tw_link_closed(link)};
}

/* Starts a link with no vertices; tw_pairing_add adds to the latest. */
bool tw_pairing_link(tw_pairing *pairing, bool from_closed, bool to_closed, size_t root,
                     tw_error *error);
bool tw_pairing_add(tw_pairing *pairing, tw_vec from, tw_vec to, tw_error *error);

/* Adds a link that pairs two rings with the same count by index. */
bool tw_pairing_add_rings(tw_pairing *pairing, tw_ring from, tw_ring to, size_t root,
                          tw_error *error);

/* Fails, giving the counts, unless the shapes have the same rings with the same counts. */
bool tw_pairing_check_index(const tw_shape shapes[2], size_t first_keyframe, tw_error *error);

/* These fill `out`, which the caller frees whether or not they succeed. */
bool tw_pairing_by_index(const tw_shape shapes[2], const tw_cancel *cancel, tw_pairing *out,
                         tw_error *error);
bool tw_pairing_copy(const tw_pairing *pairing, tw_pairing *out, tw_error *error);

/* Fills `rings`, one for each link, to show `points` as the frame at `u`. */
tw_shape tw_pairing_shape(const tw_pairing *pairing, const tw_vec *points, double u,
                          tw_ring *rings);

void tw_pairing_free(tw_pairing *pairing);

#endif
