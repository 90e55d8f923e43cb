/* A vertex correspondence: two shapes with equal rings and counts, matched by index. */
#ifndef TW_MORPH_CORRESPONDENCE_H
#define TW_MORPH_CORRESPONDENCE_H

#include "morph/morph.h"
#include "morph/ring.h"

/* Indexes whatever is kept for each of an interval's keyframes. */
typedef enum tw_end {
    TW_FROM,
    TW_TO,
} tw_end;

/* One ring of both shapes. */
typedef struct tw_ring_pair {
    size_t first, count; /* vertices */
    bool closed[2];
    size_t root; /* the outermost ring pair around this one, or itself */
} tw_ring_pair;

/* Start from {0}. */
typedef struct tw_correspondence {
    tw_vec *points[2];
    size_t count, capacity[2];
    tw_ring_pair *pairs;
    size_t pair_count, pair_capacity;
} tw_correspondence;

/* A ring that is open at either end is open in between. */
static inline bool tw_pair_closed(const tw_ring_pair *pair) {
    return pair->closed[TW_FROM] && pair->closed[TW_TO];
}

/* The ring pair's ring among `points`, which are all of some frame's. */
static inline tw_ring tw_pair_ring(const tw_ring_pair *pair, const tw_vec *points) {
    return (tw_ring){(tw_vec *)points + pair->first, pair->count, tw_pair_closed(pair)};
}

/* Whether the ring is a point at that end only, among others: it has no partner there. */
bool tw_pair_is_absent(const tw_correspondence *map, size_t pair, const tw_shape shapes[2],
                       tw_end end);

/* Starts a ring pair with no vertices; tw_correspondence_add adds to the latest. */
bool tw_correspondence_add_pair(tw_correspondence *map, bool from_closed, bool to_closed,
                                size_t root, tw_error *error);
bool tw_correspondence_add(tw_correspondence *map, tw_vec from, tw_vec to, tw_error *error);

/* Adds a ring pair that pairs two rings with the same count by index. */
bool tw_correspondence_add_rings(tw_correspondence *map, tw_ring from, tw_ring to, size_t root,
                                 tw_error *error);

/* Fails, giving the counts, unless the shapes have the same rings with the same counts. */
bool tw_correspondence_check_index(const tw_shape shapes[2], size_t first_keyframe,
                                   tw_error *error);

/* These fill `out`, which the caller frees whether or not they succeed. */
bool tw_correspondence_by_index(const tw_shape shapes[2], const tw_cancel *cancel,
                                tw_correspondence *out, tw_error *error);
bool tw_correspondence_copy(const tw_correspondence *map, tw_correspondence *out, tw_error *error);

/* Fills `rings`, one for each ring pair, to show `points` as the frame at `u`. */
tw_shape tw_correspondence_shape(const tw_correspondence *map, const tw_vec *points, double u,
                                 tw_ring *rings);

void tw_correspondence_free(tw_correspondence *map);

#endif
