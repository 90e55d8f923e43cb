#include "morph/auto/curve_shortening.h"
#include "morph/match/match.h"
#include "morph/shapes.h"
#include "timing/easing.h"

#include <stdlib.h>

#define CEE "M0 0H100V20H20V80H100V100H0Z"
#define BACK_AND_BEYOND "cubic-bezier(0.5, -1, 0.5, 2)"

static double area_error(const tw_morph *morph, double u, tw_frame *frame) {
    double side = tw_lerp(sqrt(fabs(area_of(tw_morph_keyframe(morph, 0)->rings[0]))),
                          sqrt(fabs(area_of(tw_morph_keyframe(morph, 1)->rings[0]))), u);
    return fabs(fabs(area_of(shape_at(morph, u, frame)->rings[0])) / (side * side) - 1);
}

START_TEST(hard_outlines_keep_their_area_and_never_cross) {
    rng random = {(uint64_t)_i};
    tw_shape from = random_outline(&random, (outline_kind)(_i / OUTLINE_KINDS));
    tw_shape to = random_outline(&random, (outline_kind)(_i % OUTLINE_KINDS));
    tw_morph *morph = morph_between(from, to, MATCHED(AUTO), NULL);
    tw_frame frame = {0};
    assert_never_crosses(morph, 101);
    for (int i = 1; i < 10; i++) {
        assert_near(area_error(morph, i / 10.0, &frame), 0, 0.05);
    }
    tw_frame_free(&frame);
    tw_morph_free(morph);
    tw_shape_free(&from);
    tw_shape_free(&to);
}
END_TEST

static const char *const AWKWARD[][2] = {
    /* Parts that must get past each other. */
    {"M0 0h40v40h-40ZM60 10h10v10h-10Z", "M30 0h40v40h-40ZM0 10h10v10h-10Z"},
    {CEE "M40 40h20v20h-20Z", SQUARE "M-50 40h20v20h-20Z"},
    {SQUARE "M10 10H90V90H10ZM30 30H70V70H30Z", CEE},
    {SQUARE "M5 5H45V95H5ZM55 5H95V95H55Z", "M0 0L100 50L0 100ZM10 40h40v20h-40Z"},
    /* Keyframes that touch themselves. */
    {SQUARE "M100 0h100v100h-100Z", "M0 0L200 50L0 100Z"},
    {"M0 0L50 50L100 0V100L50 50L0 100Z", CEE},
    {"M0 0H50V30H30V70H70V30H50V0H100V100H0Z", CEE},
    {SQUARE "M0 50L50 20V80Z", CEE},
    {CEE, "M0 0H100Z"},
    /* Strokes. */
    {"M0 0H100V100H10V10H90V90H20V20H80V80H30", "M0 0H100"},
    {"M0 0H100V50H0", CEE},

};

START_TEST(awkward_shapes_never_cross_even_in_overshoot) {
    tw_easing *easing = tw_easing_parse(BACK_AND_BEYOND, NULL);
    tw_shape shapes[2] = {svg_shape(AWKWARD[_i][0]), svg_shape(AWKWARD[_i][1])};
    for (int first = 0; first < 2; first++) {
        tw_morph *morph = morph_between(shapes[first], shapes[!first], MATCHED(AUTO), easing);
        assert_never_crosses(morph, 301);
        tw_morph_free(morph);
    }
    tw_shape_free(&shapes[0]);
    tw_shape_free(&shapes[1]);
    tw_easing_free(easing);
}
END_TEST

START_TEST(overshoot_carries_on_and_changes_nothing_between_the_keyframes) {
    tw_easing *easing = tw_easing_parse(BACK_AND_BEYOND, NULL);
    tw_shape from = svg_shape(SQUARE);
    tw_shape to = svg_shape("M0 0H100V100L50 150L0 100Z");
    tw_morph *morphs[2] = {morph_between(from, to, MATCHED(AUTO), easing),
                           morph_between(from, to, MATCHED(AUTO), NULL)};
    tw_frame frames[2] = {0};
    for (int i = 0; i < 2; i++) {
        ck_assert(tw_morph_blend(morphs[i], 0, 0.3, &frames[i], NULL));
    }
    ck_assert_mem_eq(frames[0].shape.rings[0].points, frames[1].shape.rings[0].points,
                     5 * sizeof(tw_vec));
    ck_assert(tw_morph_blend(morphs[0], 0, 1.2, &frames[0], NULL));
    assert_near(distance_to_vertices(&frames[0].shape, (tw_vec){50, 160}), 0, 1e-6);
    ck_assert(tw_morph_blend(morphs[0], 0, -0.2, &frames[0], NULL));
    assert_near(distance_to_vertices(&frames[0].shape, (tw_vec){50, 90}), 0, 1e-6);
    for (int i = 0; i < 2; i++) {
        tw_frame_free(&frames[i]);
        tw_morph_free(morphs[i]);
    }
    tw_shape_free(&from);
    tw_shape_free(&to);
    tw_easing_free(easing);
}
END_TEST

START_TEST(opposite_windings_by_index_turn_over) {
    tw_morph *morph = svg_morph(CEE, "M100 0H0V20H80V80H0V100H100Z", INDEXED(AUTO));
    tw_frame frame = {0};
    ck_assert_str_eq(tw_morph_interval(morph, 0).method, "flip");
    assert_never_crosses(morph, 100);
    ck_assert_double_gt(fabs(area_of(shape_at(morph, 0.5, &frame)->rings[0])), 100);
    assert_near(
        tw_vec_distance(shape_at(morph, 0.9999, &frame)->rings[0].points[0], (tw_vec){100, 0}), 0,
        0.1);
    tw_frame_free(&frame);
    tw_morph_free(morph);
}
END_TEST

START_TEST(repeated_points_part_without_crossing) {
    tw_vec padded[] = {{0, 0}, {0, 0}, {0, 0}, {100, 0}, {50, 90}, {50, 90}, {50, 90}, {0, 0}};
    tw_shape to = svg_shape(CEE);
    tw_morph *morph =
        morph_between((tw_shape){&(tw_ring){padded, 8, true}, 1}, to, INDEXED(AUTO), NULL);
    assert_never_crosses(morph, 200);
    tw_morph_free(morph);
    tw_shape_free(&to);
}
END_TEST

static tw_shape subdivided(tw_shape shape, size_t pieces) {
    tw_ring ring = shape.rings[0];
    tw_vec *points = calloc(ring.count * pieces, sizeof *points);
    for (size_t i = 0; i < ring.count * pieces; i++) {
        points[i] = tw_vec_lerp(ring.points[i / pieces], ring.points[(i / pieces + 1) % ring.count],
                                (double)(i % pieces) / (double)pieces);
    }
    tw_shape result;
    ck_assert(tw_shape_from_points(points, ring.count * pieces, &result, NULL));
    free(points);
    tw_shape_free(&shape);
    return result;
}

START_TEST(dense_outlines_never_cross) {
    rng random = {7};
    tw_shape from = subdivided(random_outline(&random, OUTLINE_SPIRAL), 12);
    tw_shape to = subdivided(random_outline(&random, OUTLINE_COMB), 30);
    tw_morph *morph = morph_between(from, to, MATCHED(AUTO), NULL);
    assert_never_crosses(morph, 13);
    tw_morph_free(morph);
    tw_shape_free(&from);
    tw_shape_free(&to);
}
END_TEST

START_TEST(melting_gets_from_one_spiral_to_its_mirror_image) {
    tw_shape shapes[2];
    for (int end = 0; end < 2; end++) {
        shapes[end] = random_outline(&(rng){5}, OUTLINE_SPIRAL);
    }
    for (size_t i = 0; i < shapes[1].rings[0].count; i++) {
        shapes[1].rings[0].points[i].x *= -1;
    }
    tw_correspondence map;
    tw_candidate candidate;
    tw_step_budget budget = {.limit = INFINITY};
    ck_assert(tw_match_shapes(shapes, TW_TURN_SHORTEST, 0, NULL, &map, NULL));
    ck_assert(tw_candidate_init(&map, TW_TURN_SHORTEST, true, &budget, &candidate));
    tw_curve_shortening(&candidate, 1.5);
    ck_assert(isfinite(candidate.score));
    tw_vec points[256];
    tw_ring ring;
    for (int i = 0; i <= 300; i++) {
        tw_trajectory_blend(&candidate.trajectory, map.pairs, i / 300.0, points);
        tw_shape shape = tw_correspondence_shape(&map, points, 0.5, &ring);
        ck_assert(!edges_cross(&shape));
    }
    assert_near(distance_to_outline(&shapes[1], points[0]), 0, 1e-6);
    tw_candidate_free(&candidate);
    tw_correspondence_free(&map);
    tw_shape_free(&shapes[0]);
    tw_shape_free(&shapes[1]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, hard_outlines_keep_their_area_and_never_cross, 0,
                        OUTLINE_KINDS * OUTLINE_KINDS);
    tcase_add_loop_test(tests, awkward_shapes_never_cross_even_in_overshoot, 0, COUNT(AWKWARD));
    tcase_add_test(tests, overshoot_carries_on_and_changes_nothing_between_the_keyframes);
    tcase_add_test(tests, opposite_windings_by_index_turn_over);
    tcase_add_test(tests, repeated_points_part_without_crossing);
    tcase_add_test(tests, dense_outlines_never_cross);
    tcase_add_test(tests, melting_gets_from_one_spiral_to_its_mirror_image);
}
