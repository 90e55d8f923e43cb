#include "morph/edge_interpolation.h"
#include "morph/shapes.h"

#define ELL "M0 0H100V20H20V60H0Z"
#define ELL_TURNED "M100 60H0V40H80V0H100Z"

static void assert_ring(tw_ring ring, const tw_vec *expected, size_t count) {
    ck_assert_uint_eq(ring.count, count);
    for (size_t i = 0; i < count; i++) {
        assert_near(tw_vec_distance(ring.points[i], expected[i]), 0, 1e-9);
    }
}

START_TEST(chooses_turns) {
    static const struct {
        double angle, turns[3];
    } cases[] = {
        {1, {1, 1, 1 - 2 * TW_PI}},
        {-1 - 4 * TW_PI, {-1, 2 * TW_PI - 1, -1}},
        {TW_PI, {TW_PI, TW_PI, -TW_PI}},
        {-TW_PI, {TW_PI, TW_PI, -TW_PI}},
        {-1e-10, {0, 0, 0}},
        {2 * TW_PI + 1e-10, {0, 0, 0}},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        for (tw_turn turn = TW_TURN_SHORTEST; turn <= TW_TURN_CCW; turn++) {
            assert_near(tw_turn_choose(cases[i].angle, turn), cases[i].turns[turn], 1e-9);
        }
    }
}
END_TEST

START_TEST(linear_goes_straight_and_overshoots) {
    tw_morph *morph = svg_morph("M0 0H10V10Z", "M4 0H30V50Z", INDEXED(LINEAR));
    tw_frame frame = {0};
    assert_ring(shape_at(morph, 0.25, &frame)->rings[0], (tw_vec[]){{1, 0}, {15, 0}, {15, 20}}, 3);
    ck_assert(tw_morph_blend(morph, 0, 1.5, &frame, NULL));
    assert_ring(frame.shape.rings[0], (tw_vec[]){{6, 0}, {40, 0}, {40, 70}}, 3);
    tw_frame_free(&frame);
    tw_morph_free(morph);
}
END_TEST

START_TEST(vector_turns_edge_by_edge) {
    double side = 20 * sqrt(0.5);
    tw_frame frame = {0};
    for (tw_turn turn = TW_TURN_CW; turn <= TW_TURN_CCW; turn++) {
        tw_morph_options options = {TW_MORPH_VECTOR, turn, TW_MATCH_INDEX};
        tw_morph *morph = svg_morph("M0 0h10v10Z", "M8 0v30v10Z", options);
        double sign = turn == TW_TURN_CW ? 1 : -1;
        tw_vec expected[] = {
            {4, 0}, {4 + sign * side, sign * side}, {4 + sign * side, sign * side + 10}};
        assert_ring(shape_at(morph, 0.5, &frame)->rings[0], expected, 3);
        tw_morph_free(morph);
    }
    tw_frame_free(&frame);
}
END_TEST

START_TEST(intrinsic_turns_a_copy_rigidly_as_asked) {
    tw_frame frame = {0};
    for (tw_turn turn = TW_TURN_CW; turn <= TW_TURN_CCW; turn++) {
        tw_morph_options options = {TW_MORPH_INTRINSIC, turn, TW_MATCH_INDEX};
        tw_morph *morph = svg_morph(ELL "M85 5h10v10Z", ELL_TURNED "M15 55h-10v-10Z", options);
        tw_ring ring = shape_at(morph, 0.5, &frame)->rings[0];
        assert_near(area_of(ring), 2800, 1e-9);
        assert_near(ring.points[1].y - ring.points[0].y, turn == TW_TURN_CW ? 100 : -100, 1e-9);
        assert_near(tw_vec_distance(ring.points[0], frame.shape.rings[1].points[0]), hypot(85, 5),
                    1e-9);
        tw_morph_free(morph);
    }
    tw_frame_free(&frame);
}
END_TEST

START_TEST(intrinsic_blends_lengths_and_angles_of_a_stroke) {
    tw_morph *morph = svg_morph("M0 0h10h10", "M0 0h30v50", INDEXED(INTRINSIC));
    tw_frame frame = {0};
    tw_ring ring = shape_at(morph, 0.5, &frame)->rings[0];
    tw_vec edges[2] = {tw_ring_edge(ring, 0), tw_ring_edge(ring, 1)};
    assert_near(tw_vec_length(edges[0]), 20, 1e-9);
    assert_near(tw_vec_length(edges[1]), 30, 1e-9);
    assert_near(tw_angle_between(edges[0], edges[1]), TW_PI / 4, 1e-9);
    tw_frame_free(&frame);
    tw_morph_free(morph);
}
END_TEST

/* Were the gap left to the last edge, the result would depend on which edge that is. */
START_TEST(intrinsic_closes_the_same_wherever_the_ring_starts) {
    tw_morph *morphs[2] = {
        svg_morph(SQUARE, "M0 0L200 -30L90 60L10 170Z", INDEXED(INTRINSIC)),
        svg_morph("M100 100H0V0H100Z", "M90 60L10 170L0 0L200 -30Z", INDEXED(INTRINSIC))};
    tw_frame frames[2] = {0};
    const tw_vec *points = shape_at(morphs[0], 0.4, &frames[0])->rings[0].points;
    assert_ring(shape_at(morphs[1], 0.4, &frames[1])->rings[0],
                (tw_vec[]){points[2], points[3], points[0], points[1]}, 4);
    for (int i = 0; i < 2; i++) {
        tw_frame_free(&frames[i]);
        tw_morph_free(morphs[i]);
    }
}
END_TEST

START_TEST(measures_rings) {
    tw_shape shape = svg_shape(SQUARE "M0 0H50V80H60V0H100V100H0Z");
    tw_ring_moments spread = tw_rings_moments(shape.rings, 1);
    double scratch[8];
    assert_near(tw_vec_distance(spread.centre, (tw_vec){50, 50}), 0, 1e-12);
    assert_near(spread.radius, 100 / sqrt(3), 1e-12);
    assert_near(tw_ring_area(shape.rings[1]), 9200, 0);
    assert_near(tw_ring_max_reverse_turning(shape.rings[0], scratch), 0, 1e-12);
    assert_near(tw_ring_max_reverse_turning(shape.rings[1], scratch), TW_PI, 1e-12);
    ck_assert(!tw_ring_contains(shape.rings[1], (tw_vec){55, 40}));
    assert_near(tw_ring_distance(shape.rings[1], (tw_vec){53, 40}), 3, 1e-12);
    tw_shape_free(&shape);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, chooses_turns);
    tcase_add_test(tests, linear_goes_straight_and_overshoots);
    tcase_add_test(tests, vector_turns_edge_by_edge);
    tcase_add_test(tests, intrinsic_turns_a_copy_rigidly_as_asked);
    tcase_add_test(tests, intrinsic_blends_lengths_and_angles_of_a_stroke);
    tcase_add_test(tests, intrinsic_closes_the_same_wherever_the_ring_starts);
    tcase_add_test(tests, measures_rings);
}
