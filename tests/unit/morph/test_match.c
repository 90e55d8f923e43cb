/* The method is linear here, so that a frame shows nothing but the match. */
#include "base/buffer.h"
#include "morph/shapes.h"

/* Where the vertex that starts at `from` ends. */
static tw_vec destination(const tw_morph *morph, tw_vec from) {
    tw_frame frame = {0};
    const tw_shape *shape = shape_at(morph, 0, &frame);
    size_t index = 0;
    while (!tw_vec_equal(shape->rings[0].points[index], from)) {
        ck_assert_uint_lt(++index, tw_shape_vertex_count(shape));
    }
    tw_vec to = shape_at(morph, 1, &frame)->rings[0].points[index];
    tw_frame_free(&frame);
    return to;
}

static const struct {
    const char *from, *to;
    tw_turn turn;
    size_t vertices;
    tw_vec start, end;
} CASES[] = {
    /* Winding and start. */
    {SQUARE, "M100 100V0H0V100Z", TW_TURN_SHORTEST, 4, {100, 0}, {100, 0}},
    {SQUARE, "M0 0H50H100V100H0Z", TW_TURN_CW, 5, {100, 0}, {100, 0}},
    /* Four fits tie. */
    {SQUARE, "M10 0L110 10L100 110L0 100Z", TW_TURN_SHORTEST, 4, {0, 0}, {10, 0}},
    {SQUARE, "M10 0L110 10L100 110L0 100Z", TW_TURN_CCW, 4, {0, 0}, {0, 100}},
    /* Corner to like corner. */
    {SQUARE, "M300 0h200v60h-200Z", TW_TURN_SHORTEST, 4, {100, 100}, {500, 60}},
    {SQUARE, "M50 0L100 100H0Z", TW_TURN_SHORTEST, 5, {0, 100}, {0, 100}},
    {"M0 0H100V20H20V60H0Z", "M200 0h70v30h-40v50h-30Z", TW_TURN_SHORTEST, 6, {20, 20}, {230, 30}},
    {"M0 0H200V20H0Z", "M0 0H110V110H90V20H0Z", TW_TURN_SHORTEST, 7, {0, 20}, {0, 20}},
    /* What is shared keeps still. */
    {SQUARE, "M0 0H100V100L50 150L0 100Z", TW_TURN_SHORTEST, 5, {50, 100}, {50, 150}},
    {SQUARE, "M0 0H100V100H60V400H40V100H0Z", TW_TURN_SHORTEST, 8, {100, 100}, {100, 100}},
    /* Strokes. */
    {"M0 0L50 50L100 0", "M0 100L50 50L100 100", TW_TURN_SHORTEST, 3, {0, 0}, {0, 100}},
    {"M0 0H100", "M100 50H0", TW_TURN_SHORTEST, 2, {0, 0}, {0, 50}},
    {"M0 0H100V20", "M100 70V50H0", TW_TURN_SHORTEST, 3, {0, 0}, {0, 50}},
    /* Parts and holes. */
    {"M0 0h10v10h-10ZM50 0h30v30h-30Z",
     "M50 5h30v30h-30ZM0 9h10v10h-10Z",
     TW_TURN_SHORTEST,
     8,
     {0, 0},
     {0, 9}},
    {"M0 0h10v10h-10ZM50 0h10v10h-10Z", "M50 0h10v10h-10Z", TW_TURN_SHORTEST, 8, {0, 0}, {5, 5}},
    {SQUARE "M60 60V80H80V60Z", "M200 0H300V100H200Z", TW_TURN_SHORTEST, 8, {60, 60}, {270, 70}},
    {SQUARE "M60 60V80H80V60Z", SQUARE "M20 20V40H40V20Z", TW_TURN_SHORTEST, 8, {60, 60}, {20, 20}},
};

START_TEST(pairs_as_expected) {
    tw_morph_options options = {TW_MORPH_LINEAR, CASES[_i].turn, TW_MATCH_AUTO};
    tw_morph *morph = svg_morph(CASES[_i].from, CASES[_i].to, options);
    ck_assert_uint_eq(tw_morph_interval(morph, 0).vertex_count, CASES[_i].vertices);
    tw_vec end = destination(morph, CASES[_i].start);
    assert_near(end.x, CASES[_i].end.x, 1e-9);
    assert_near(end.y, CASES[_i].end.y, 1e-9);
    tw_morph_free(morph);
}
END_TEST

START_TEST(finds_a_copy_whatever_its_start_and_winding) {
    rng random = {1};
    for (int i = 0; i < 30; i++) {
        tw_shape from = random_outline(&random, (outline_kind)(i % OUTLINE_KINDS));
        tw_ring ring = from.rings[0];
        tw_vec points[128];
        size_t start = rng_next(&random) % ring.count;
        for (size_t k = 0; k < ring.count; k++) {
            points[k] = ring.points[(start + (i % 2 ? k : ring.count - k)) % ring.count];
        }
        points[ring.count] = tw_vec_lerp(points[0], points[ring.count - 1], 0.5);
        tw_shape to = {&(tw_ring){points, ring.count + 1, true}, 1};
        tw_vec by = tw_vec_scale(tw_vec_from_angle(rng_between(&random, 0, 7)), 1.7);
        transform_shape(to, by, (tw_vec){0, 0});
        tw_morph *morph = morph_between(from, to, MATCHED(LINEAR), NULL);
        ck_assert_uint_eq(tw_morph_interval(morph, 0).vertex_count, ring.count + 1);
        assert_near(
            tw_vec_distance(destination(morph, ring.points[3]), tw_vec_rotate(ring.points[3], by)),
            0, 1e-12);
        tw_morph_free(morph);
        tw_shape_free(&from);
    }
}
END_TEST

START_TEST(a_turned_copy_takes_its_holes_along) {
    tw_shape from = svg_shape(SQUARE "M10 10h30v10h-30ZM70 60h10v10Z");
    tw_shape to = svg_shape(SQUARE "M10 10h30v10h-30ZM70 60h10v10Z");
    transform_shape(to, tw_vec_from_angle(2), (tw_vec){0, 0});
    tw_morph *morph = morph_between(from, to, MATCHED(LINEAR), NULL);
    for (size_t i = 0; i < tw_shape_vertex_count(&from); i++) {
        ck_assert(tw_vec_equal(destination(morph, from.rings[0].points[i]), to.rings[0].points[i]));
    }
    tw_morph_free(morph);
    tw_shape_free(&from);
    tw_shape_free(&to);
}
END_TEST

START_TEST(a_spare_hole_ends_inside_a_part_that_has_no_room_where_it_was) {
    tw_morph *morph =
        svg_morph(SQUARE "M40 40h20v20h-20Z", "M0 0H100V20H20V100H0Z", MATCHED(LINEAR));
    tw_vec end = destination(morph, (tw_vec){40, 40});
    ck_assert(end.x > 0 && end.x < 100 && end.y > 0 && end.y < 100);
    ck_assert(end.x < 20 || end.y < 20);
    tw_morph_free(morph);
}
END_TEST

static tw_shape grid_of_squares(int side, int count, int step) {
    tw_buffer text = {0};
    for (int i = 0; i < count; i++) {
        int cell = i * step % count;
        tw_buffer_printf(&text, "M%d %dh5v5h-5Z", 10 * (cell % side), 10 * (cell / side));
    }
    tw_buffer_add(&text, "", 1);
    tw_shape shape = svg_shape(text.data);
    tw_buffer_free(&text);
    return shape;
}

START_TEST(thousands_of_rings_find_themselves_in_another_order) {
    tw_shape from = grid_of_squares(50, 2500, 1);
    tw_shape to = grid_of_squares(50, 2500, 7);
    tw_morph *morph = morph_between(from, to, MATCHED(LINEAR), NULL);
    tw_frame frame = {0};
    ck_assert_uint_eq(tw_shape_vertex_count(shape_at(morph, 1, &frame)), 10000);
    ck_assert_mem_eq(frame.shape.rings[0].points, from.rings[0].points, 10000 * sizeof(tw_vec));
    tw_frame_free(&frame);
    tw_morph_free(morph);
    tw_shape_free(&from);
    tw_shape_free(&to);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, pairs_as_expected, 0, COUNT(CASES));
    tcase_add_test(tests, finds_a_copy_whatever_its_start_and_winding);
    tcase_add_test(tests, a_turned_copy_takes_its_holes_along);
    tcase_add_test(tests, a_spare_hole_ends_inside_a_part_that_has_no_room_where_it_was);
    tcase_add_test(tests, thousands_of_rings_find_themselves_in_another_order);
}
