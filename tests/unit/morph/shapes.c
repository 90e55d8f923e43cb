#include "morph/shapes.h"

#include "curve/svg_parse.h"

#include <string.h>

enum {
    MAX_POINTS = 128
};

tw_shape svg_shape(const char *text) {
    tw_outline outline = {0};
    tw_shape shape;
    tw_error error;
    ck_assert(
        tw_svg_parse(text, strlen(text), (tw_svg_limits){1000000, 1e12}, &outline, NULL, &error));
    ck_assert(tw_shape_from_outline(&outline, 0, 1000000, NULL, &shape, &error));
    tw_outline_free(&outline);
    return shape;
}

static size_t make_radial(rng *random, bool spiky, tw_vec *points) {
    size_t count = (size_t)rng_between(random, 12, 60);
    double phase = rng_between(random, 0, 6);
    for (size_t i = 0; i < count; i++) {
        double angle = 2 * TW_PI * ((double)i + rng_between(random, 0, 0.7)) / (double)count;
        double radius = spiky ? rng_between(random, 0.3, 1) : 1 + 0.3 * sin(3 * angle + phase);
        points[i] = tw_vec_scale(tw_vec_from_angle(angle), radius);
    }
    return count;
}

static size_t make_comb(rng *random, tw_vec *points) {
    size_t teeth = (size_t)rng_between(random, 3, 9);
    double pitch = 2 / (double)teeth;
    double width = pitch * rng_between(random, 0.3, 0.9);
    for (size_t i = 0; i < teeth; i++) {
        double x = (double)i * pitch - 1;
        double tip = rng_between(random, 0, 1);
        points[4 * i] = (tw_vec){x, i == 0 ? -1 : -0.7};
        points[4 * i + 1] = (tw_vec){x, tip};
        points[4 * i + 2] = (tw_vec){x + width, tip};
        points[4 * i + 3] = (tw_vec){x + width, i + 1 == teeth ? -1 : -0.7};
    }
    return 4 * teeth;
}

/* A band that goes `turns` times round, from radius `first` to radius 1. */
static size_t make_band(double turns, double first, double width, tw_vec *points) {
    size_t side = (size_t)(24 * turns);
    for (size_t i = 0; i <= side; i++) {
        double fraction = (double)i / (double)side;
        tw_vec way = tw_vec_from_angle(2 * TW_PI * turns * fraction);
        points[i] = tw_vec_scale(way, tw_lerp(first, 1, fraction));
        points[2 * side + 1 - i] = tw_vec_scale(way, tw_lerp(first, 1, fraction) - width);
    }
    return 2 * side + 2;
}

tw_shape random_outline(rng *random, outline_kind kind) {
    tw_vec points[MAX_POINTS];
    double fraction = rng_between(random, 0, 1);
    size_t count = 0;
    if (kind == OUTLINE_COMB) {
        count = make_comb(random, points);
    } else if (kind == OUTLINE_CRESCENT) {
        count =
            make_band(0.999 - 0.2 * fraction * fraction, 1, rng_between(random, 0.1, 0.5), points);
    } else if (kind == OUTLINE_SPIRAL) {
        count = make_band(1.2 + fraction, 0.3, rng_between(random, 0.1, 0.2), points);
    } else {
        count = make_radial(random, kind == OUTLINE_STAR, points);
    }
    tw_shape shape;
    ck_assert(tw_shape_from_points(points, count, &shape, NULL));
    transform_shape(shape, tw_vec_from_angle(rng_between(random, 0, 2 * TW_PI)), (tw_vec){0, 0});
    return shape;
}

void transform_shape(tw_shape shape, tw_vec by, tw_vec move) {
    tw_vec *points = shape.rings[0].points;
    for (size_t i = 0; i < tw_shape_vertex_count(&shape); i++) {
        points[i] = tw_vec_add(tw_vec_rotate(points[i], by), move);
    }
}

tw_morph *morph_between(tw_shape from, tw_shape to, tw_morph_options options,
                        const tw_easing *easing) {
    tw_keyframe keyframes[2] = {{.shape = from, .easing = easing}, {.shape = to, .time = 1}};
    tw_error error = {0};
    tw_morph *morph = tw_morph_from_keyframes(keyframes, 2, options, NULL, &error);
    ck_assert_msg(morph, "%s", error.message);
    return morph;
}

tw_morph *svg_morph(const char *from, const char *to, tw_morph_options options) {
    tw_shape shapes[2] = {svg_shape(from), svg_shape(to)};
    tw_morph *morph = morph_between(shapes[0], shapes[1], options, NULL);
    tw_shape_free(&shapes[0]);
    tw_shape_free(&shapes[1]);
    return morph;
}

const tw_shape *shape_at(const tw_morph *morph, double t, tw_frame *frame) {
    ck_assert(tw_morph_frame(morph, t, frame, NULL));
    return &frame->shape;
}

static size_t edges_of(tw_ring ring) {
    return ring.count - (ring.closed ? 0 : 1);
}

static tw_vec vertex_after(tw_ring ring, size_t index) {
    return ring.points[(index + 1) % ring.count];
}

double area_of(tw_ring ring) {
    double area = 0;
    for (size_t i = 0; i < ring.count; i++) {
        tw_vec next = vertex_after(ring, i);
        area += (ring.points[i].x - next.x) * (ring.points[i].y + next.y) / 2;
    }
    return area;
}

double length_of(tw_ring ring) {
    double length = 0;
    for (size_t i = 0; i < edges_of(ring); i++) {
        length += tw_vec_distance(ring.points[i], vertex_after(ring, i));
    }
    return length;
}

tw_box box_of(tw_ring ring) {
    tw_box box = tw_box_empty();
    for (size_t i = 0; i < ring.count; i++) {
        box = tw_box_add(box, ring.points[i]);
    }
    return box;
}

double distance_to_vertices(const tw_shape *shape, tw_vec point) {
    double least = INFINITY;
    for (size_t i = tw_shape_vertex_count(shape); i-- > 0;) {
        least = fmin(least, tw_vec_distance(point, shape->rings[0].points[i]));
    }
    return least;
}

double distance_to_outline(const tw_shape *shape, tw_vec point) {
    double least = distance_to_vertices(shape, point);
    for (const tw_ring *ring = shape->rings; ring < shape->rings + shape->ring_count; ring++) {
        for (size_t i = 0; i < edges_of(*ring); i++) {
            tw_vec edge = tw_vec_sub(vertex_after(*ring, i), ring->points[i]);
            tw_vec offset = tw_vec_sub(point, ring->points[i]);
            double along = tw_vec_dot(edge, offset);
            if (along > 0 && along < tw_vec_dot(edge, edge)) {
                least = fmin(least, fabs(tw_vec_cross(edge, offset)) / tw_vec_length(edge));
            }
        }
    }
    return least;
}

/* Whether `c` and `d` are on opposite sides of the line, by more than rounding errors. */
static bool straddle(tw_vec a, tw_vec b, tw_vec c, tw_vec d) {
    tw_vec edge = tw_vec_sub(b, a);
    double slack = 1e-11 * (fabs(edge.x) + fabs(edge.y));
    double first = tw_vec_cross(edge, tw_vec_sub(c, a));
    double second = tw_vec_cross(edge, tw_vec_sub(d, a));
    return (first > slack && second < -slack) || (first < -slack && second > slack);
}

static bool rings_cross(tw_ring p, tw_ring q) {
    for (size_t i = 0; i < edges_of(p); i++) {
        tw_vec a = p.points[i];
        tw_vec b = vertex_after(p, i);
        for (size_t j = p.points == q.points ? i + 2 : 0; j < edges_of(q); j++) {
            tw_vec d = vertex_after(q, j);
            if (straddle(a, b, q.points[j], d) && straddle(q.points[j], d, a, b)) {
                return true;
            }
        }
    }
    return false;
}

bool edges_cross(const tw_shape *shape) {
    for (size_t i = 0; i < shape->ring_count; i++) {
        for (size_t j = i; j < shape->ring_count; j++) {
            if (rings_cross(shape->rings[i], shape->rings[j])) {
                return true;
            }
        }
    }
    return false;
}

void assert_never_crosses(const tw_morph *morph, int frames) {
    tw_frame frame = {0};
    for (int i = 0; i <= frames; i++) {
        double t = (double)i / frames;
        bool crossing = true;
        ck_assert_msg(!edges_cross(shape_at(morph, t, &frame)), "the frame at %g crosses", t);
        ck_assert(tw_frame_crossing(&frame, NULL, &crossing, NULL));
        ck_assert_msg(!crossing, "the frame at %g is said to cross", t);
    }
    tw_frame_free(&frame);
}

void assert_meets(const tw_shape *frame, const tw_shape *keyframe, double tolerance) {
    double farthest = 0;
    for (size_t i = tw_shape_vertex_count(keyframe); i-- > 0;) {
        farthest = fmax(farthest, distance_to_vertices(frame, keyframe->rings[0].points[i]));
    }
    assert_near(farthest, 0, 0);
    for (const tw_ring *ring = frame->rings; ring < frame->rings + frame->ring_count; ring++) {
        for (size_t i = length_of(*ring) > 0 ? ring->count : 0; i-- > 0;) {
            farthest = fmax(farthest, distance_to_outline(keyframe, ring->points[i]));
        }
    }
    assert_near(farthest, 0, tolerance);
}
