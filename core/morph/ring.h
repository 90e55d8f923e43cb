/* Measures of one ring, and the small geometry that the rest of the folder shares. */
#ifndef TW_MORPH_RING_H
#define TW_MORPH_RING_H

#include "base/vec.h"
#include "morph/shape.h"

#include <stdint.h>

/* An index that stands for nothing. */
#define TW_NONE SIZE_MAX

/* Scores closer than this are a tie, and the earlier choice stands. Rounding errors then decide
 * nothing, so moving, turning or scaling the input does the same to the output. */
#define TW_TIE 1e-9

/* The same for values that gather more error, or are about to be rounded. */
#define TW_NEAR_TIE 1e-6

/* For qsort. */
static inline int tw_compare(double a, double b) {
    return (a > b) - (a < b);
}

static inline int tw_compare_sizes(size_t a, size_t b) {
    return (a > b) - (a < b);
}

static inline size_t tw_next(size_t index, size_t count) {
    return index + 1 < count ? index + 1 : 0;
}

static inline size_t tw_previous(size_t index, size_t count) {
    return index > 0 ? index - 1 : count - 1;
}

/* The root of `item` in a forest where a root is its own parent. It halves the way up. */
static inline size_t tw_find_root(size_t *parents, size_t item) {
    while (parents[item] != item) {
        item = parents[item] = parents[parents[item]];
    }
    return item;
}

static inline size_t tw_ring_edge_count(tw_ring ring) {
    return ring.closed ? ring.count : ring.count - 1;
}

static inline tw_vec tw_ring_edge(tw_ring ring, size_t index) {
    return tw_vec_sub(ring.points[tw_next(index, ring.count)], ring.points[index]);
}

/* The angle from `a` to `b`, from −π to π. */
static inline double tw_angle_between(tw_vec a, tw_vec b) {
    return tw_atan2(tw_vec_cross(a, b), tw_vec_dot(a, b));
}

double tw_ring_length(tw_ring ring);

/* Positive if the ring runs from +x toward +y. An open ring is closed by a straight line. */
double tw_ring_area(tw_ring ring);

/* The centre of mass of a wire in the rings' shape, and the wire's root-mean-square distance from
 * it. Neither depends on how the edges are divided. */
typedef struct tw_ring_moments {
    tw_vec centre;
    double radius, length;
} tw_ring_moments;

tw_ring_moments tw_rings_moments(const tw_ring *rings, size_t count);

/* Each edge's heading in radians, unwrapped by adding up the turns. An edge of no length heads
 * midway between its neighbours. */
void tw_ring_headings(tw_ring ring, double *headings);

/* The most that any stretch of the ring turns against its winding, in radians: 0 if it is convex, π
 * for a comb, and more for a spiral. `scratch` holds a value for each edge. */
double tw_ring_max_reverse_turning(tw_ring ring, double *scratch);

/* By the even-odd rule. */
bool tw_ring_contains(tw_ring ring, tw_vec point);
double tw_ring_distance(tw_ring ring, tw_vec point);

/* A closed ring keeps its first point. */
void tw_ring_reverse(tw_ring ring);

void tw_points_translate(tw_vec *points, size_t count, tw_vec by);

/* Turns and scales them about the origin, by the angle and length of `by`. */
void tw_points_rotate(tw_vec *points, size_t count, tw_vec by);

tw_box tw_points_box(const tw_vec *points, size_t count);

/* Over all rings. The area is signed, so holes that wind backward are taken off. */
tw_box tw_shape_box(const tw_shape *shape);
double tw_shape_length(const tw_shape *shape);
double tw_shape_area(const tw_shape *shape);
double tw_shape_distance(const tw_shape *shape, tw_vec point);

tw_vec tw_shape_nearest(const tw_shape *shape, tw_vec point);
bool tw_shape_is_near(const tw_shape *shape, tw_vec point, double distance);

/* The fraction of the ring's length at which it is nearest to the point. */
double tw_ring_nearest_fraction(tw_ring ring, tw_vec point);

/* Where a point goes when one box is stretched onto another. */
tw_vec tw_box_map(tw_box from, tw_box to, tw_vec point);

/* The longer side. */
static inline double tw_box_extent(tw_box box) {
    return tw_max(box.max.x - box.min.x, box.max.y - box.min.y);
}

static inline tw_vec tw_box_middle(tw_box box) {
    return tw_vec_lerp(box.min, box.max, 0.5);
}

/* A power of two near the box's size. Dividing by it is exact, and keeps products of coordinates
 * from overflowing or vanishing. */
double tw_box_unit(tw_box box);

/* A key that is close for places that are close, up to 4 from the origin. */
uint32_t tw_z_order(tw_vec place);

#endif
