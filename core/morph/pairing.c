#include "morph/pairing.h"

#include "base/array.h"
#include "base/error.h"
#include "morph/sweep.h"

#include <stdlib.h>

bool tw_pairing_link(tw_pairing *pairing, bool from_closed, bool to_closed, size_t root,
                     tw_error *error) {
    tw_link *links = tw_array_grow(pairing->links, &pairing->link_capacity, pairing->link_count + 1,
                                   sizeof *links);
    if (!links) {
        return tw_fail_memory(error);
    }
    pairing->links = links;
    links[pairing->link_count++] = (tw_link){pairing->count, 0, {from_closed, to_closed}, root};
    return true;
}

bool tw_pairing_add(tw_pairing *pairing, tw_vec from, tw_vec to, tw_error *error) {
    for (int end = 0; end < 2; end++) {
        tw_vec *points = tw_array_grow(pairing->points[end], &pairing->capacity[end],
                                       pairing->count + 1, sizeof *points);
        if (!points) {
            return tw_fail_memory(error);
        }
        pairing->points[end] = points;
        points[pairing->count] = end == TW_FROM ? from : to;
    }
    pairing->count++;
    pairing->links[pairing->link_count - 1].count++;
    return true;
}

bool tw_pairing_add_rings(tw_pairing *pairing, tw_ring from, tw_ring to, size_t root,
                          tw_error *error) {
    bool ok = tw_pairing_link(pairing, from.closed, to.closed, root, error);
    for (size_t i = 0; ok && i < from.count; i++) {
        ok = tw_pairing_add(pairing, from.points[i], to.points[i], error);
    }
    return ok;
}

bool tw_pairing_check_index(const tw_shape shapes[2], size_t first_keyframe, tw_error *error) {
    static const char advice[] = "match \"index\" needs equal counts, and \"auto\" takes any";
    const tw_shape *from = &shapes[TW_FROM];
    const tw_shape *to = &shapes[TW_TO];
    if (from->ring_count != to->ring_count) {
        return tw_fail(error, TW_INVALID, "match",
                       "keyframes %zu and %zu have %zu and %zu rings; %s", first_keyframe,
                       first_keyframe + 1, from->ring_count, to->ring_count, advice);
    }
    for (size_t i = 0; i < from->ring_count; i++) {
        if (from->rings[i].count != to->rings[i].count) {
            return tw_fail(error, TW_INVALID, "match",
                           "keyframes %zu and %zu have %zu and %zu vertices in ring %zu; %s",
                           first_keyframe, first_keyframe + 1, from->rings[i].count,
                           to->rings[i].count, i, advice);
        }
    }
    return true;
}

static bool repeats_first(tw_ring ring) {
    return ring.closed && ring.count > 1 &&
           tw_vec_equal(ring.points[0], ring.points[ring.count - 1]);
}

bool tw_pairing_by_index(const tw_shape shapes[2], const tw_cancel *cancel, tw_pairing *out,
                         tw_error *error) {
    *out = (tw_pairing){0};
    size_t count = shapes[TW_FROM].ring_count;
    size_t *parents = tw_array_create(2 * count, sizeof *parents);
    if (!parents) {
        return tw_fail_memory(error);
    }
    bool ok = tw_shape_nesting(&shapes[TW_FROM], cancel, parents, error) &&
              tw_shape_nesting(&shapes[TW_TO], cancel, parents + count, error);
    for (size_t i = 0; ok && i < count; i++) {
        parents[i] = parents[i] == parents[count + i] && parents[i] != TW_NONE ? parents[i] : i;
    }
    for (size_t i = 0; ok && i < count; i++) {
        tw_ring from = shapes[TW_FROM].rings[i];
        tw_ring to = shapes[TW_TO].rings[i];
        if (repeats_first(from) && repeats_first(to)) {
            from.count = --to.count;
        }
        ok = tw_pairing_add_rings(out, from, to, tw_find_root(parents, i), error);
    }
    free(parents);
    return ok;
}

bool tw_pairing_copy(const tw_pairing *pairing, tw_pairing *out, tw_error *error) {
    *out = (tw_pairing){0};
    bool ok = true;
    for (size_t i = 0; ok && i < pairing->link_count; i++) {
        const tw_link *link = &pairing->links[i];
        tw_ring from = {pairing->points[TW_FROM] + link->first, link->count, link->closed[TW_FROM]};
        tw_ring to = {pairing->points[TW_TO] + link->first, link->count, link->closed[TW_TO]};
        ok = tw_pairing_add_rings(out, from, to, link->root, error);
    }
    return ok;
}

tw_shape tw_pairing_shape(const tw_pairing *pairing, const tw_vec *points, double u,
                          tw_ring *rings) {
    for (size_t i = 0; i < pairing->link_count; i++) {
        const tw_link *link = &pairing->links[i];
        rings[i] = tw_link_ring(link, points);
        if (u <= 0 || u >= 1) {
            rings[i].closed = link->closed[u <= 0 ? TW_FROM : TW_TO];
        }
    }
    return (tw_shape){rings, pairing->link_count};
}

void tw_pairing_free(tw_pairing *pairing) {
    free(pairing->points[TW_FROM]);
    free(pairing->points[TW_TO]);
    free(pairing->links);
    *pairing = (tw_pairing){0};
}
