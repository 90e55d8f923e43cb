#include "morph/correspondence.h"

#include "base/array.h"
#include "base/error.h"
#include "morph/sweep_line.h"

#include <assert.h>
#include <stdlib.h>

bool tw_correspondence_add_pair(tw_correspondence *map, bool from_closed, bool to_closed,
                                size_t root, tw_error *error) {
    tw_ring_pair *pairs =
        tw_array_grow(map->pairs, &map->pair_capacity, map->pair_count + 1, sizeof *pairs);
    if (!pairs) {
        return tw_fail_memory(error);
    }
    map->pairs = pairs;
    pairs[map->pair_count++] = (tw_ring_pair){map->count, 0, {from_closed, to_closed}, root};
    return true;
}

bool tw_correspondence_add(tw_correspondence *map, tw_vec from, tw_vec to, tw_error *error) {
    assert(map->pair_count > 0);
    for (int end = 0; end < 2; end++) {
        tw_vec *points =
            tw_array_grow(map->points[end], &map->capacity[end], map->count + 1, sizeof *points);
        if (!points) {
            return tw_fail_memory(error);
        }
        map->points[end] = points;
        points[map->count] = end == TW_FROM ? from : to;
    }
    map->count++;
    map->pairs[map->pair_count - 1].count++;
    return true;
}

bool tw_correspondence_add_rings(tw_correspondence *map, tw_ring from, tw_ring to, size_t root,
                                 tw_error *error) {
    assert(from.count == to.count);
    bool ok = tw_correspondence_add_pair(map, from.closed, to.closed, root, error);
    for (size_t i = 0; ok && i < from.count; i++) {
        ok = tw_correspondence_add(map, from.points[i], to.points[i], error);
    }
    return ok;
}

bool tw_correspondence_check_index(const tw_shape shapes[2], size_t first_keyframe,
                                   tw_error *error) {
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

bool tw_correspondence_by_index(const tw_shape shapes[2], const tw_cancel *cancel,
                                tw_correspondence *out, tw_error *error) {
    *out = (tw_correspondence){0};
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
        ok = tw_correspondence_add_rings(out, from, to, tw_find_root(parents, i), error);
    }
    free(parents);
    return ok;
}

bool tw_correspondence_copy(const tw_correspondence *map, tw_correspondence *out, tw_error *error) {
    *out = (tw_correspondence){0};
    bool ok = true;
    for (size_t i = 0; ok && i < map->pair_count; i++) {
        const tw_ring_pair *pair = &map->pairs[i];
        tw_ring from = {map->points[TW_FROM] + pair->first, pair->count, pair->closed[TW_FROM]};
        tw_ring to = {map->points[TW_TO] + pair->first, pair->count, pair->closed[TW_TO]};
        ok = tw_correspondence_add_rings(out, from, to, pair->root, error);
    }
    return ok;
}

tw_shape tw_correspondence_shape(const tw_correspondence *map, const tw_vec *points, double u,
                                 tw_ring *rings) {
    for (size_t i = 0; i < map->pair_count; i++) {
        const tw_ring_pair *pair = &map->pairs[i];
        rings[i] = tw_pair_ring(pair, points);
        if (u <= 0 || u >= 1) {
            rings[i].closed = pair->closed[u <= 0 ? TW_FROM : TW_TO];
        }
    }
    return (tw_shape){rings, map->pair_count};
}

void tw_correspondence_free(tw_correspondence *map) {
    free(map->points[TW_FROM]);
    free(map->points[TW_TO]);
    free(map->pairs);
    *map = (tw_correspondence){0};
}

/* A dot has no length, but it is there. */
static bool has_dot_at(const tw_shape *shape, tw_vec point) {
    for (size_t i = 0; i < shape->ring_count; i++) {
        if (shape->rings[i].count == 1 && tw_vec_equal(shape->rings[i].points[0], point)) {
            return true;
        }
    }
    return false;
}

bool tw_pair_is_absent(const tw_correspondence *map, size_t pair, const tw_shape shapes[2],
                       tw_end end) {
    return map->pair_count > 1 &&
           tw_ring_length(tw_pair_ring(&map->pairs[pair], map->points[end])) == 0 &&
           tw_ring_length(tw_pair_ring(&map->pairs[pair], map->points[!end])) > 0 &&
           !has_dot_at(&shapes[end], map->points[end][map->pairs[pair].first]);
}
