/* What holds for every method, on seeded shapes. */
#include "morph/shapes.h"
#include "timing/easing.h"

enum {
    METHODS = 4
};

static double farthest_apart(const tw_shape *a, const tw_shape *b) {
    size_t count = tw_shape_vertex_count(a);
    ck_assert_uint_eq(count, tw_shape_vertex_count(b));
    double farthest = 0;
    for (size_t i = 0; i < count; i++) {
        tw_vec apart = tw_vec_sub(a->rings[0].points[i], b->rings[0].points[i]);
        farthest = fmax(farthest, hypot(apart.x, apart.y));
    }
    return farthest;
}

static void assert_meets_keyframes(const tw_morph *morph, double size) {
    tw_frame frame = {0};
    assert_meets(shape_at(morph, 0, &frame), tw_morph_keyframe(morph, 0), 1e-9 * size);
    assert_meets(shape_at(morph, 1, &frame), tw_morph_keyframe(morph, 1), 1e-9 * size);
    tw_frame_free(&frame);
}

/* Checks that nothing jumps, and that the bounds hold. */
static void assert_sound(const tw_morph *morph, double size) {
    enum {
        STEPS = 50
    };
    tw_frame frames[2] = {0};
    tw_box bounds = tw_morph_bounds(morph);

    for (int i = 0; i <= STEPS; i++) {
        double t = (double)i / STEPS;
        const tw_shape *shape = shape_at(morph, t, &frames[0]);
        const tw_shape *soon = shape_at(morph, t + (i < STEPS ? 1e-7 : -1e-7), &frames[1]);
        assert_near(farthest_apart(shape, soon), 0, 1e-3 * size);
        bool inside = true;
        for (size_t k = tw_shape_vertex_count(shape); k-- > 0;) {
            tw_vec point = shape->rings[0].points[k];
            double slack = 1e-9 * size;
            inside &= point.x >= bounds.min.x - slack && point.x <= bounds.max.x + slack &&
                      point.y >= bounds.min.y - slack && point.y <= bounds.max.y + slack;
        }
        ck_assert_msg(inside, "the frame at %g is out of bounds", t);
    }
    tw_frame_free(&frames[0]);
    tw_frame_free(&frames[1]);
}

START_TEST(outlines_morph_soundly_with_few_new_vertices) {
    rng random = {(uint64_t)_i};
    tw_easing *easing = tw_easing_parse("ease-in-out-back", NULL);
    tw_shape from = random_outline(&random, (outline_kind)(_i % OUTLINE_KINDS));
    tw_shape to = random_outline(&random, (outline_kind)(_i % 3));
    tw_morph_options options = {(tw_morph_method)(_i % METHODS), (tw_turn)(_i % 3), TW_MATCH_AUTO};
    tw_morph *morph = morph_between(from, to, options, easing);
    assert_meets_keyframes(morph, 1);
    assert_sound(morph, 1);
    ck_assert_uint_lt(tw_morph_interval(morph, 0).vertex_count,
                      from.rings[0].count + to.rings[0].count);
    tw_morph_free(morph);
    tw_shape_free(&from);
    tw_shape_free(&to);
    tw_easing_free(easing);
}
END_TEST

/* Up to three rings of up to six points on a tiny grid: repeats, lines, points and crossings. */
static tw_shape scribble(rng *random, rng counts, tw_ring rings[3], tw_vec points[18]) {
    tw_shape shape = {rings, 1 + rng_next(&counts) % 3};
    uint64_t grid = 1 + rng_next(random) % 5;
    for (size_t i = 0; i < shape.ring_count; i++) {
        rings[i] = (tw_ring){points, 1 + rng_next(&counts) % 6, rng_next(random) % 4 > 0};
        for (size_t k = 0; k < rings[i].count; k++, points++) {
            points->x = (double)(rng_next(random) % grid);
            points->y = (double)(rng_next(random) % grid);
        }
    }
    return shape;
}

START_TEST(degenerate_shapes_morph_soundly) {
    rng random = {(uint64_t)_i};
    tw_easing *easing = tw_easing_parse("ease-in-out-back", NULL);
    tw_ring rings[2][3];
    tw_vec points[2][18];
    for (int i = 0; i < 40; i++) {
        bool by_index = i % 2;
        rng counts = {rng_next(&random)};
        tw_shape from = scribble(&random, counts, rings[0], points[0]);
        tw_shape to = scribble(&random, by_index ? counts : random, rings[1], points[1]);
        tw_morph_options options = {(tw_morph_method)(_i % METHODS), (tw_turn)(i % 3),
                                    by_index ? TW_MATCH_INDEX : TW_MATCH_AUTO};
        tw_morph *morph = morph_between(from, to, options, easing);
        /* Matching drops what cannot be seen; test_region.c checks what is left. */
        if (by_index) {
            assert_meets_keyframes(morph, 5);
        }
        assert_sound(morph, 5);
        tw_morph_free(morph);
    }
    tw_easing_free(easing);
}
END_TEST

START_TEST(moving_turning_and_scaling_the_input_does_the_same_to_the_output) {
    static const double scales[] = {1, 37.3, 1e-190, 1e7, 0.01};
    rng random = {(uint64_t)_i};
    double scale = scales[(size_t)_i % COUNT(scales)];
    tw_vec by = tw_vec_scale(tw_vec_from_angle(rng_between(&random, 0, 7)), scale);
    tw_vec move = {30 * scale, -50 * scale};
    tw_shape from = random_outline(&random, (outline_kind)(_i % 3));
    tw_shape to = random_outline(&random, OUTLINE_BLOB);
    tw_morph_options options = {.method = (tw_morph_method)(_i % METHODS), .match = TW_MATCH_AUTO};
    tw_morph *plain = morph_between(from, to, options, NULL);
    transform_shape(from, by, move);
    transform_shape(to, by, move);
    tw_morph *moved = morph_between(from, to, options, NULL);
    tw_frame frames[2] = {0};
    transform_shape(*shape_at(plain, 0.4, &frames[0]), by, move);
    assert_near(farthest_apart(&frames[0].shape, shape_at(moved, 0.4, &frames[1])), 0,
                1e-8 * scale);
    tw_frame_free(&frames[0]);
    tw_frame_free(&frames[1]);
    tw_morph_free(plain);
    tw_morph_free(moved);
    tw_shape_free(&from);
    tw_shape_free(&to);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, outlines_morph_soundly_with_few_new_vertices, 0, 20);
    tcase_add_loop_test(tests, degenerate_shapes_morph_soundly, 0, 2 * METHODS);
    tcase_add_loop_test(tests, moving_turning_and_scaling_the_input_does_the_same_to_the_output, 0,
                        20);
}
