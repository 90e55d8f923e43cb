/* Filled keyframes are checked against winding numbers, counted directly on the rings as written.
 */
#include "morph/shapes.h"

#define RINGS 3
#define MAX_POINTS 7
#define PROBES 150

typedef struct scribble {
    tw_vec points[RINGS * MAX_POINTS];
    tw_ring rings[RINGS];
    tw_part part;
} scribble;

static int winding(const tw_shape *shape, tw_vec point) {
    double angle = 0;
    for (const tw_ring *ring = shape->rings; ring < shape->rings + shape->ring_count; ring++) {
        for (size_t i = 0; i < ring->count; i++) {
            tw_vec a = tw_vec_sub(ring->points[i], point);
            tw_vec b = tw_vec_sub(ring->points[(i + 1) % ring->count], point);
            angle += atan2(tw_vec_cross(a, b), tw_vec_dot(a, b));
        }
    }
    return (int)lround(angle / (2 * TW_PI));
}

/* On a coarse grid, edges often touch, overlap and meet three at a point. The first ring is a
 * triangle, so that there is ink. */
static tw_keyframe scribbled(rng *random, uint64_t grid, double time, scribble *out) {
    tw_vec *point = out->points;
    for (size_t i = 0; i < RINGS; i++) {
        out->rings[i] = (tw_ring){point, i == 0 ? 3 : 1 + rng_next(random) % MAX_POINTS, true};
        for (size_t k = 0; k < out->rings[i].count; k++, point++) {
            point->x = i == 0 ? 0.13 + 0.7 * (k == 1)
                              : (double)(rng_next(random) % grid) / (double)(grid - 1);
            point->y = i == 0 ? 0.11 + 0.7 * (k == 2)
                              : (double)(rng_next(random) % grid) / (double)(grid - 1);
        }
    }
    out->part = (tw_part){.ring_count = RINGS,
                          .fill_rule = rng_next(random) % 2 ? TW_FILL_NONZERO : TW_FILL_EVENODD};
    return (tw_keyframe){
        .shape = {out->rings, RINGS}, .time = time, .parts = &out->part, .part_count = 1};
}

static void assert_same_ink(rng *random, const tw_shape *frame, const tw_keyframe *keyframe) {
    for (int i = 0; i < PROBES; i++) {
        tw_vec point = {rng_between(random, 0, 1), rng_between(random, 0, 1)};
        int written = winding(&keyframe->shape, point);
        bool filled =
            keyframe->parts->fill_rule == TW_FILL_NONZERO ? written != 0 : written % 2 != 0;
        ck_assert(filled == (winding(frame, point) % 2 != 0) ||
                  distance_to_outline(&keyframe->shape, point) < 2e-3);
    }
}

START_TEST(scribbles_are_filled_by_their_rule) {
    rng random = {(uint64_t)_i};
    scribble drawn[2];
    uint64_t grid = _i % 2 ? 5 : 1000;
    tw_keyframe keyframes[2];
    keyframes[0] = scribbled(&random, grid, 0, &drawn[0]);
    keyframes[1] = scribbled(&random, grid, 1, &drawn[1]);
    tw_morph *morph = tw_morph_from_keyframes(keyframes, 2, METHOD(AUTO), NULL, NULL);
    tw_frame frame = {0};
    assert_same_ink(&random, shape_at(morph, 0, &frame), &keyframes[0]);
    assert_same_ink(&random, shape_at(morph, 1, &frame), &keyframes[1]);
    tw_frame_free(&frame);
    tw_morph_free(morph);
}
END_TEST

static double stroked_length(const tw_frame_stroke *stroke) {
    double length = 0;
    for (size_t i = 0; i < stroke->shape.ring_count; i++) {
        length += length_of(stroke->shape.rings[i]);
    }
    return length;
}

START_TEST(a_seam_is_stroked_apart_and_has_no_width_at_its_keyframe) {
    tw_morph *morph = svg_morph("M0 0H20V10H0Z", "M0 0H8V10H0ZM12 0H20V10H12Z", METHOD(AUTO));
    tw_frame frame = {0};
    shape_at(morph, 0, &frame);
    double seen = 0;
    for (size_t i = 0; i < TW_STROKES_PER_PART; i++) {
        seen += frame.parts->strokes[i].width * stroked_length(&frame.parts->strokes[i]);
    }
    assert_near(seen, 60, 1e-5);
    tw_frame_free(&frame);
    tw_morph_free(morph);
}
END_TEST

START_TEST(parts_are_matched_by_colour_and_keep_their_order) {
    const tw_part red = {.ring_count = 1, .color = {0.63, 0.22, 0.13}};
    const tw_part blue = {.ring_count = 1, .color = {0.45, -0.03, -0.31}};
    tw_keyframe keyframes[2] = {
        {.shape = svg_shape("M0 0h10v10H0ZM1 1h10v10H1Z"),
         .parts = (tw_part[]){red, blue},
         .part_count = 2},
        {.shape = svg_shape("M0 0h10v10H0Z"), .time = 1, .parts = &blue, .part_count = 1}};
    tw_morph *morph = tw_morph_from_keyframes(keyframes, 2, METHOD(AUTO), NULL, NULL);
    tw_frame frame = {0};
    shape_at(morph, 0.5, &frame);
    ck_assert_uint_eq(frame.part_count, 2);
    ck_assert(frame.parts[0].source == 0 && frame.parts[0].target == TW_NO_PART);
    ck_assert(frame.parts[1].source == 1 && frame.parts[1].target == 0);
    assert_near(box_of(frame.shape.rings[1]).min.x, 0.5, 1e-9);
    tw_frame_free(&frame);
    tw_morph_free(morph);
    tw_shape_free(&keyframes[0].shape);
    tw_shape_free(&keyframes[1].shape);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, scribbles_are_filled_by_their_rule, 0, 16);
    tcase_add_test(tests, a_seam_is_stroked_apart_and_has_no_width_at_its_keyframe);
    tcase_add_test(tests, parts_are_matched_by_colour_and_keep_their_order);
}
