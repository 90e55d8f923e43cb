/* Each ring's rotation is the least-squares (Procrustes) fit, with as many whole turns as its edges
 * make. The rigid motion is that of the longest outer ring; it includes the rotation only if that
 * also explains where the other rings go.
 *
 * Rings that are paired by index and wind opposite ways must pass through zero area. They flip like
 * a card, which does not cross. */
#include "morph/auto/blend/decomposition.h"

#include "base/array.h"
#include "base/error.h"
#include "morph/auto/collision/perturb.h"

#include <stdlib.h>

/* Of a ring's length: if this much stays in place, the ring is held still by it. */
#define PINNED_FRACTION 0.15

/* A best fit is a coincidence if it is more radians than this from how the edges turn, unless the
 * two rings correlate this well. */
#define TRUSTED_ANGLE 1.0
#define TRUSTED_CORRELATION 0.8

tw_vec tw_decomposition_centre(const tw_decomposition *split, const tw_ring_pair *pair,
                               const tw_vec *points) {
    tw_vec origin = points[pair->first];
    tw_vec moment = {0, 0};
    for (size_t i = pair->first; i < pair->first + pair->count; i++) {
        moment = tw_vec_mul_add(moment, tw_vec_sub(points[i], origin), split->weights[i]);
    }
    return tw_vec_add(origin, moment);
}

static bool stays(tw_ring from, tw_ring to, size_t vertex) {
    return tw_vec_distance(from.points[vertex], to.points[vertex]) <= TW_TIE;
}

static bool edge_stays(tw_ring from, tw_ring to, size_t edge) {
    return stays(from, to, edge) && stays(from, to, tw_next(edge, from.count));
}

static void weigh_ring(tw_decomposition *split, size_t index) {
    const tw_ring_pair *pair = &split->local.pairs[index];
    tw_ring from = tw_pair_ring(pair, split->local.points[TW_FROM]);
    tw_ring to = tw_pair_ring(pair, split->local.points[TW_TO]);
    double lengths[2] = {tw_ring_length(from), tw_ring_length(to)};
    double still = 0;
    for (size_t i = 0; i < tw_ring_edge_count(from); i++) {
        still += edge_stays(from, to, i) ? tw_vec_length(tw_ring_edge(from, i)) : 0;
    }
    bool pinned = still > PINNED_FRACTION * tw_min(lengths[TW_FROM], lengths[TW_TO]);
    double total = pinned ? 2 * still : lengths[TW_FROM] + lengths[TW_TO];
    double *weights = split->weights + pair->first;
    for (size_t i = 0; total > 0 && i < tw_ring_edge_count(from); i++) {
        if (!pinned || edge_stays(from, to, i)) {
            double length =
                tw_vec_length(tw_ring_edge(from, i)) + tw_vec_length(tw_ring_edge(to, i));
            weights[i] += length / total / 2;
            weights[tw_next(i, from.count)] += length / total / 2;
        }
    }
    split->rings[index].pinned = pinned;
    split->rings[index].is_point[TW_FROM] = lengths[TW_FROM] == 0;
    split->rings[index].is_point[TW_TO] = lengths[TW_TO] == 0;
}

static void measure_ring(tw_decomposition *split, size_t index) {
    const tw_ring_pair *pair = &split->local.pairs[index];
    tw_ring_decomposition *ring = &split->rings[index];
    ring->holds_centre = tw_pair_closed(pair);
    for (int end = 0; end < 2; end++) {
        tw_ring points = tw_pair_ring(pair, split->local.points[end]);
        double length = tw_ring_length(points);
        double area = points.closed ? tw_ring_area(points) : 0;
        ring->motion.centres[end] = tw_decomposition_centre(split, pair, split->local.points[end]);
        ring->holds_centre =
            ring->holds_centre && tw_ring_contains(points, ring->motion.centres[end]);
        ring->areas[end] = fabs(area) > TW_TIE * length * length ? area : 0;
    }
}

static void measure_rings(tw_decomposition *split) {
    for (size_t i = 0; i < split->local.pair_count; i++) {
        measure_ring(split, i);
    }
}

/* The correlation of the vertices as complex numbers, whose angle is the best-fitting rotation.
 * With `mirrored`, it is twice the angle of the best-fitting mirror. */
static tw_vec correlation(const tw_decomposition *split, size_t index, bool mirrored) {
    const tw_ring_pair *pair = &split->local.pairs[index];
    const tw_vec *centres = split->rings[index].motion.centres;
    tw_vec sum = {0, 0};
    double squares[2] = {0, 0};
    for (size_t i = pair->first; i < pair->first + pair->count; i++) {
        tw_vec from = tw_vec_sub(split->local.points[TW_FROM][i], centres[TW_FROM]);
        tw_vec to = tw_vec_sub(split->local.points[TW_TO][i], centres[TW_TO]);
        from.y = mirrored ? from.y : -from.y;
        sum = tw_vec_mul_add(sum, tw_vec_rotate(to, from), split->weights[i]);
        squares[TW_FROM] += tw_vec_dot(from, from) * split->weights[i];
        squares[TW_TO] += tw_vec_dot(to, to) * split->weights[i];
    }
    double most = sqrt(squares[TW_FROM] * squares[TW_TO]);
    return tw_vec_scale(sum, most > 0 ? 1 / most : 0);
}

/* Sets the ring's turn, as `turn` asks and counted from `base`, and its edges' turns to agree. */
static void turn_ring(tw_decomposition *split, size_t index, double base, tw_turn turn,
                      double *scratch) {
    const tw_ring_pair *pair = &split->local.pairs[index];
    tw_ring_decomposition *ring = &split->rings[index];
    tw_polar *edges = split->edges + pair->first;
    double mean = tw_polar_by_ring(tw_pair_ring(pair, split->local.points[TW_FROM]),
                                   tw_pair_ring(pair, split->local.points[TW_TO]), TW_TURN_SHORTEST,
                                   edges, scratch);
    tw_vec fit = correlation(split, index, false);
    double off = tw_angle_between(tw_vec_from_angle(mean), fit);
    double least = fabs(off) < TRUSTED_ANGLE ? TW_NEAR_TIE : TRUSTED_CORRELATION;
    double fitted = tw_vec_length(fit) > least ? mean + off : mean;
    if (ring->pinned) {
        fitted = 0;
        for (size_t i = 0; i < pair->count; i++) {
            fitted += split->weights[pair->first + i] * edges[i].turn;
        }
        fitted = 2 * TW_PI * round(fitted / (2 * TW_PI));
    }
    ring->motion.turn = base + tw_turn_choose(fitted - base, turn);
    for (size_t i = 0; i < pair->count; i++) {
        edges[i].turn += ring->motion.turn - fitted;
    }
}

static double pair_length(const tw_decomposition *split, size_t index, tw_end end) {
    return tw_ring_length(tw_pair_ring(&split->local.pairs[index], split->local.points[end]));
}

static size_t longest_root(const tw_decomposition *split) {
    size_t longest = 0;
    double most = -1;
    for (size_t i = 0; i < split->local.pair_count; i++) {
        double length = pair_length(split, i, TW_FROM) * pair_length(split, i, TW_TO);
        if (split->local.pairs[i].root == i && length > most * (1 + TW_TIE)) {
            longest = i;
            most = length;
        }
    }
    return longest;
}

/* Whether turning with the main ring explains where the other outer rings go. */
static bool others_follow(const tw_decomposition *split, size_t main) {
    tw_vec turn = tw_vec_from_angle(split->rings[main].motion.turn);
    double turned = 0;
    double unturned = 0;
    for (size_t i = 0; i < split->local.pair_count; i++) {
        const tw_vec *centres = split->rings[i].motion.centres;
        if (split->local.pairs[i].root == i && i != main) {
            double weight = pair_length(split, i, TW_FROM) + pair_length(split, i, TW_TO);
            turned +=
                weight * tw_vec_distance(tw_vec_rotate(centres[TW_FROM], turn), centres[TW_TO]);
            unturned += weight * tw_vec_distance(centres[TW_FROM], centres[TW_TO]);
        }
    }
    return turned <= unturned + TW_TIE;
}

static void extract_translation(tw_decomposition *split, size_t main) {
    tw_correspondence *local = &split->local;
    tw_rigid_motion *rigid = &split->rigid;
    const tw_ring_decomposition *ring = &split->rings[main];
    for (int end = 0; end < 2; end++) {
        rigid->motion.centres[end] = ring->motion.centres[end];
        tw_points_translate(local->points[end], local->count,
                            tw_vec_scale(ring->motion.centres[end], -1));
    }
    measure_rings(split);
    if (ring->areas[TW_FROM] * ring->areas[TW_TO] < 0) {
        tw_vec mirror = correlation(split, main, true);
        rigid->flip = tw_vec_from_angle((tw_atan2(mirror.y, mirror.x) + TW_PI) / 2);
        tw_points_scale_along(local->points[TW_TO], local->count, rigid->flip, -1);
        split->rings[main].pinned = false;
        measure_rings(split);
    }
}

static void turn_rings(tw_decomposition *split, tw_turn turn, bool extract_rigid, double *scratch) {
    tw_correspondence *local = &split->local;
    size_t main = split->main;
    turn_ring(split, main, 0, turn, scratch);
    bool together = extract_rigid && others_follow(split, main);
    double whole = split->rigid.motion.turn = together ? split->rings[main].motion.turn : 0;
    for (int holes = 0; holes < 2; holes++) {
        for (size_t i = 0; i < local->pair_count; i++) {
            size_t root = local->pairs[i].root;
            if (i != main && (root != i) == holes) {
                double base = holes ? split->rings[root].motion.turn : whole;
                tw_inflate_point(local, i, base);
                tw_separate_repeats(local, i);
                turn_ring(split, i, base, holes || together ? TW_TURN_SHORTEST : turn, scratch);
            }
        }
    }
    tw_points_rotate(local->points[TW_TO], local->count, tw_vec_from_angle(-whole));
    for (size_t i = 0; i < local->count; i++) {
        split->edges[i].turn -= whole;
    }
    for (size_t i = 0; i < local->pair_count; i++) {
        split->rings[i].motion.turn -= whole;
    }
}

/* Lays the longest edge along x. Boxes around edges, and so the budget that a search takes and
 * where it gives up, then do not depend on how the input was turned. */
static void align_frame(tw_decomposition *split) {
    tw_correspondence *local = &split->local;
    tw_ring ring = tw_pair_ring(&local->pairs[split->main], local->points[TW_FROM]);
    tw_vec longest = {0, 0};
    for (size_t i = 0; i < tw_ring_edge_count(ring); i++) {
        tw_vec edge = tw_ring_edge(ring, i);
        longest = tw_vec_length(edge) > tw_vec_length(longest) * (1 + TW_NEAR_TIE) ? edge : longest;
    }
    split->rigid.tilt = tw_atan2(longest.y, longest.x);
    for (int end = 0; end < 2; end++) {
        tw_points_rotate(local->points[end], local->count, tw_vec_from_angle(-split->rigid.tilt));
    }
}

bool tw_decomposition_init(const tw_correspondence *map, tw_turn turn, bool extract_rigid,
                           tw_decomposition *out, tw_error *error) {
    *out =
        (tw_decomposition){.rings = tw_array_create(map->pair_count, sizeof(tw_ring_decomposition)),
                           .edges = tw_array_create(map->count, sizeof(tw_polar)),
                           .weights = tw_array_create(map->count, sizeof(double))};
    double *scratch = tw_array_create(map->count, sizeof *scratch);
    bool ok = ((out->rings && out->edges && out->weights && scratch) || tw_fail_memory(error)) &&
              tw_correspondence_copy(map, &out->local, error);
    if (ok) {
        for (size_t i = 0; i < map->pair_count; i++) {
            weigh_ring(out, i);
        }
        measure_rings(out);
        out->main = longest_root(out);
        if (extract_rigid) {
            extract_translation(out, out->main);
        }
        tw_inflate_point(&out->local, out->main, 0);
        tw_separate_repeats(&out->local, out->main);
        turn_rings(out, turn, extract_rigid, scratch);
        if (extract_rigid) {
            align_frame(out);
        }
        measure_rings(out);
        for (int end = 0; end < 2; end++) {
            out->reverse_turnings[end] = tw_ring_max_reverse_turning(
                tw_pair_ring(&out->local.pairs[out->main], out->local.points[end]), scratch);
        }
    }
    free(scratch);
    return ok;
}

void tw_decomposition_free(tw_decomposition *split) {
    tw_correspondence_free(&split->local);
    free(split->rings);
    free(split->edges);
    free(split->weights);
    *split = (tw_decomposition){0};
}
