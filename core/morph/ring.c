/* Sums are taken about a ring's first point, so a ring far from the origin loses no digits. */
#include "morph/ring.h"

#include <float.h>

double tw_ring_length(tw_ring ring) {
    double length = 0;
    for (size_t i = 0; i < tw_ring_edge_count(ring); i++) {
        length += tw_vec_length(tw_ring_edge(ring, i));
    }
    return length;
}

double tw_ring_area(tw_ring ring) {
    double twice = 0;
    for (size_t i = 1; i + 1 < ring.count; i++) {
        twice += tw_vec_cross(tw_vec_sub(ring.points[i], ring.points[0]), tw_ring_edge(ring, i));
    }
    return twice / 2;
}

tw_ring_moments tw_rings_moments(const tw_ring *rings, size_t count) {
    tw_vec origin = rings[0].points[0];
    tw_vec moment = {0, 0};
    double length = 0;
    double inertia = 0;
    for (const tw_ring *ring = rings; ring < rings + count; ring++) {
        for (size_t i = 0; i < tw_ring_edge_count(*ring); i++) {
            tw_vec edge = tw_ring_edge(*ring, i);
            tw_vec middle = tw_vec_mul_add(tw_vec_sub(ring->points[i], origin), edge, 0.5);
            double mass = tw_vec_length(edge);
            length += mass;
            moment = tw_vec_mul_add(moment, middle, mass);
            inertia += mass * (tw_vec_dot(middle, middle) + mass * mass / 12);
        }
    }
    if (length == 0) {
        return (tw_ring_moments){origin, 0, 0};
    }
    tw_vec mean = tw_vec_scale(moment, 1 / length);
    double variance = tw_max(inertia / length - tw_vec_dot(mean, mean), 0);
    return (tw_ring_moments){tw_vec_add(origin, mean), sqrt(variance), length};
}

/* A ring that doubles back could have turned either way. Outward spikes are the common kind. */
static double turn_between(tw_vec before, tw_vec after, double outward) {
    double turn = tw_angle_between(before, after);
    return fabs(turn) > TW_PI - TW_TIE ? copysign(TW_PI, outward) : turn;
}

static bool is_zero(tw_vec edge) {
    return edge.x == 0 && edge.y == 0;
}

void tw_ring_headings(tw_ring ring, double *headings) {
    size_t count = tw_ring_edge_count(ring);
    double length = tw_ring_length(ring);
    double outward = tw_ring_area(ring) < -TW_TIE * length * length ? -1 : 1;
    tw_vec before = {0, 0};
    double heading = 0;
    size_t filled = 0;
    for (size_t i = 0; i < count; i++) {
        tw_vec edge = tw_ring_edge(ring, i);
        if (is_zero(edge)) {
            continue;
        }
        double next = is_zero(before) ? tw_atan2(edge.y, edge.x)
                                      : heading + turn_between(before, edge, outward);
        while (filled < i) {
            headings[filled++] = is_zero(before) ? next : (heading + next) / 2;
        }
        headings[filled++] = heading = next;
        before = edge;
    }
    while (filled < count) {
        headings[filled++] = heading;
    }
}

double tw_ring_max_reverse_turning(tw_ring ring, double *scratch) {
    size_t count = tw_ring_edge_count(ring);
    double winding = (tw_ring_area(ring) < 0) == ring.closed ? -1 : 1;
    double highest = -INFINITY;
    double reverse_turning = 0;
    tw_ring_headings(ring, scratch);
    for (size_t i = 0; i < (ring.closed ? 2 * count : count); i++) {
        double heading =
            i < count ? winding * scratch[i] : winding * scratch[i - count] + 2 * TW_PI;
        highest = tw_max(highest, heading);
        reverse_turning = tw_max(reverse_turning, highest - heading);
    }
    return reverse_turning;
}

bool tw_ring_contains(tw_ring ring, tw_vec point) {
    bool inside = false;
    for (size_t i = 0; i < ring.count; i++) {
        tw_vec a = ring.points[i];
        tw_vec b = ring.points[tw_next(i, ring.count)];
        if ((a.y > point.y) != (b.y > point.y)) {
            inside ^= (tw_vec_cross(tw_vec_sub(b, a), tw_vec_sub(point, a)) > 0) == (b.y > a.y);
        }
    }
    return inside;
}

double tw_ring_distance(tw_ring ring, tw_vec point) {
    tw_vec offset = tw_vec_sub(point, ring.points[0]);
    double least = tw_vec_dot(offset, offset);
    for (size_t i = 0; i < tw_ring_edge_count(ring); i++) {
        offset = tw_offset_from_edge(point, ring.points[i], ring.points[tw_next(i, ring.count)]);
        least = tw_min(least, tw_vec_dot(offset, offset));
    }
    return sqrt(least);
}

void tw_ring_reverse(tw_ring ring) {
    for (size_t i = ring.closed ? 1 : 0, j = ring.count - 1; i < j; i++, j--) {
        tw_vec kept = ring.points[i];
        ring.points[i] = ring.points[j];
        ring.points[j] = kept;
    }
}

void tw_points_translate(tw_vec *points, size_t count, tw_vec by) {
    for (size_t i = 0; i < count; i++) {
        points[i] = tw_vec_add(points[i], by);
    }
}

void tw_points_rotate(tw_vec *points, size_t count, tw_vec by) {
    for (size_t i = 0; i < count; i++) {
        points[i] = tw_vec_rotate(points[i], by);
    }
}

tw_box tw_points_box(const tw_vec *points, size_t count) {
    tw_box box = tw_box_empty();
    for (size_t i = 0; i < count; i++) {
        box = tw_box_add(box, points[i]);
    }
    return box;
}

tw_box tw_shape_box(const tw_shape *shape) {
    tw_box box = tw_box_empty();
    for (size_t i = 0; i < shape->ring_count; i++) {
        box = tw_box_union(box, tw_points_box(shape->rings[i].points, shape->rings[i].count));
    }
    return box;
}

double tw_shape_length(const tw_shape *shape) {
    double length = 0;
    for (size_t i = 0; i < shape->ring_count; i++) {
        length += tw_ring_length(shape->rings[i]);
    }
    return length;
}

double tw_shape_area(const tw_shape *shape) {
    double area = 0;
    for (size_t i = 0; i < shape->ring_count; i++) {
        area += tw_ring_area(shape->rings[i]);
    }
    return area;
}

double tw_shape_distance(const tw_shape *shape, tw_vec point) {
    double distance = INFINITY;
    for (size_t i = 0; i < shape->ring_count; i++) {
        distance = tw_min(distance, tw_ring_distance(shape->rings[i], point));
    }
    return distance;
}

double tw_box_unit(tw_box box) {
    double size = tw_box_extent(box);
    double reach = tw_max(fabs(box.min.x), fabs(box.min.y));
    /* No smaller than the coordinates can resolve, and with a finite reciprocal. */
    return ldexp(1, ilogb(tw_clamp(tw_max(size, DBL_EPSILON * reach), DBL_MIN, DBL_MAX)));
}

uint32_t tw_z_order(tw_vec place) {
    uint32_t x = (uint32_t)(tw_clamp(place.x / 8 + 0.5, 0, 1) * UINT16_MAX);
    uint32_t y = (uint32_t)(tw_clamp(place.y / 8 + 0.5, 0, 1) * UINT16_MAX);
    uint32_t key = 0;
    for (int bit = 0; bit < 16; bit++) {
        key |= (x >> bit & 1) << 2 * bit | (y >> bit & 1) << (2 * bit + 1);
    }
    return key;
}

/* The edge that is nearest to the point. */
static size_t nearest_edge(tw_ring ring, tw_vec point, double *fraction) {
    size_t best = 0;
    double least = INFINITY;
    for (size_t i = 0; i < tw_ring_edge_count(ring); i++) {
        tw_vec offset =
            tw_offset_from_edge(point, ring.points[i], ring.points[tw_next(i, ring.count)]);
        best = tw_vec_dot(offset, offset) < least ? i : best;
        least = tw_min(least, tw_vec_dot(offset, offset));
    }
    *fraction =
        tw_closest_fraction(point, ring.points[best], ring.points[tw_next(best, ring.count)]);
    return best;
}

double tw_ring_nearest_fraction(tw_ring ring, tw_vec point) {
    double fraction = 0;
    size_t edge = nearest_edge(ring, point, &fraction);
    double along = tw_ring_length((tw_ring){ring.points, edge + 1, false}) +
                   fraction * tw_vec_length(tw_ring_edge(ring, edge));
    double length = tw_ring_length(ring);
    return along < length ? along / length : !ring.closed;
}

tw_vec tw_shape_nearest(const tw_shape *shape, tw_vec point) {
    tw_vec best = shape->rings[0].points[0];
    for (const tw_ring *ring = shape->rings; ring < shape->rings + shape->ring_count; ring++) {
        double fraction = 0;
        size_t edge = nearest_edge(*ring, point, &fraction);
        tw_vec own = tw_vec_mul_add(ring->points[edge], tw_ring_edge(*ring, edge), fraction);
        best = tw_vec_distance(own, point) < tw_vec_distance(best, point) ? own : best;
    }
    return best;
}

bool tw_shape_is_near(const tw_shape *shape, tw_vec point, double distance) {
    tw_box around = tw_box_inflate((tw_box){point, point}, distance);
    for (const tw_ring *ring = shape->rings; ring < shape->rings + shape->ring_count; ring++) {
        for (size_t i = 0; i == 0 || i < tw_ring_edge_count(*ring); i++) {
            tw_vec a = ring->points[i];
            tw_vec b = ring->points[tw_next(i, ring->count)];
            if (tw_box_intersects(around, tw_box_add((tw_box){a, a}, b)) &&
                tw_vec_length(tw_offset_from_edge(point, a, b)) <= distance) {
                return true;
            }
        }
    }
    return false;
}

static double map_coordinate(double from_min, double from_max, double to_min, double to_max,
                             double value) {
    return tw_lerp(to_min, to_max,
                   from_max > from_min ? (value - from_min) / (from_max - from_min) : 0.5);
}

tw_vec tw_box_map(tw_box from, tw_box to, tw_vec point) {
    return (tw_vec){map_coordinate(from.min.x, from.max.x, to.min.x, to.max.x, point.x),
                    map_coordinate(from.min.y, from.max.y, to.min.y, to.max.y, point.y)};
}
