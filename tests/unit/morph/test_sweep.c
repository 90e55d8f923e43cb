#include "morph/shapes.h"
#include "morph/sweep_line.h"
#include "morph/treap.h"

#include <stdlib.h>

static bool crosses(const tw_shape *shape) {
    bool crossing = false;
    ck_assert(tw_shape_crossing(shape, NULL, &crossing, NULL));
    return crossing;
}

static const struct {
    const char *text;
    bool crossing;
} CASES[] = {
    {SQUARE, false},
    {"M0 0L100 100V0L0 100Z", true},
    {"M0 0L50 50L100 100V0L0 100Z", true},        /* a vertex on an edge */
    {"M0 0L50 50L100 100V0L50 50L0 100Z", true},  /* a vertex on a vertex */
    {"M0 0L50 50L100 0V100L50 50L0 100Z", false}, /* the same, but only touching */
    {"M0 0H100V100L50 0L0 100Z", false},
    {"M0 0H100V100H50V150V100H0Z", false}, /* a spike of no width */
    {"M0 0H100H50Z", false},
    {"M5 5Z", false},
    {SQUARE "M30 30H70V70H30Z", false},
    {SQUARE "M30 30H170V70H30Z", true},
    {SQUARE "M100 0h100v100h-100Z", false}, /* side by side */
    {SQUARE "M50 0h100v100h-100Z", true},   /* crossing along a shared stretch */
    {SQUARE "M20 0h50v50h-50Z", false},
    {SQUARE SQUARE, false},
    {SQUARE "M-50 -50L150 150", true},
    {SQUARE "M50 50H100", false}, /* a stroke that ends on it */
    {SQUARE "M20 50V0H70V-50", true},
    {SQUARE "M20 50V0H70V50", false},
};

START_TEST(tells_crossing_from_touching_at_any_angle_and_scale) {
    static const double scales[] = {1, 1e-200, 1e6};
    rng random = {1};
    for (size_t i = 0; i < COUNT(CASES); i++) {
        for (size_t k = 0; k < 60; k++) {
            tw_shape shape = svg_shape(CASES[i].text);
            double angle = k < 12 ? TW_PI / 2 * (double)k : rng_between(&random, 0, 7);
            transform_shape(shape, tw_vec_scale(tw_vec_from_angle(angle), scales[k % 3]),
                            (tw_vec){k % 6 == 3 ? 1e8 : 0, 0});
            ck_assert_msg(crosses(&shape) == CASES[i].crossing, "%s turned by %g", CASES[i].text,
                          angle);
            tw_shape_free(&shape);
        }
    }
}
END_TEST

START_TEST(agrees_with_trying_every_pair) {
    rng random = {2};
    int crossed = 0;
    for (int i = 0; i < 1000; i++) {
        tw_shape shape = random_outline(&random, (outline_kind)(i % OUTLINE_KINDS));
        tw_vec *moved = &shape.rings[0].points[rng_next(&random) % shape.rings[0].count];
        *moved = tw_vec_mul_add(*moved, tw_vec_from_angle(rng_between(&random, 0, 7)), 0.4);
        shape.rings[0].closed = i % 2;
        ck_assert_int_eq(crosses(&shape), edges_cross(&shape));
        crossed += crosses(&shape);
        tw_shape_free(&shape);
    }
    ck_assert(crossed > 200 && crossed < 800);
}
END_TEST

/* On a small grid, nearly every polygon touches itself or runs along itself somewhere. */
START_TEST(misses_no_plain_crossing_among_touches) {
    rng random = {3};
    for (int i = 0; i < 20000; i++) {
        tw_vec points[7];
        for (size_t k = 0; k < COUNT(points); k++) {
            points[k].x = (double)(rng_next(&random) % 4);
            points[k].y = (double)(rng_next(&random) % 4);
        }
        tw_shape shape = {&(tw_ring){points, COUNT(points), true}, 1};
        ck_assert(!edges_cross(&shape) || crosses(&shape));
    }
}
END_TEST

START_TEST(copes_with_long_edges_packed_closely) {
    enum {
        POINTS = 100000
    };
    tw_vec *points = malloc(POINTS * sizeof *points);
    for (size_t i = 0; i < POINTS; i++) {
        points[i] =
            tw_vec_scale(tw_vec_from_angle(2 * TW_PI * (double)i / POINTS), i % 2 ? 1 : 0.1);
    }
    tw_shape shape = {&(tw_ring){points, POINTS, true}, 1};
    ck_assert(!crosses(&shape));
    points[1] = tw_vec_scale(points[3], 1.001);
    points[1].y += 1e-4;
    ck_assert(crosses(&shape));
    free(points);
}
END_TEST

START_TEST(finds_nesting_whatever_the_winding_and_order) {
    static const size_t expected[] = {2, 3, 3, TW_NONE, TW_NONE, 3, 3};
    for (int turn = 0; turn < 24; turn++) {
        tw_shape shape = svg_shape("M20 20h10v10h-10Z"
                                   "M60 10v30h30v-30Z"
                                   "M10 10h30v30h-30Z" SQUARE "M200 0v10h10Z"
                                   "M10 60L90 90"
                                   "M0 80l20 5l-20 5Z");
        transform_shape(shape, tw_vec_from_angle(turn * TW_PI / 12), (tw_vec){0, 0});
        size_t parents[COUNT(expected)];
        ck_assert(tw_shape_nesting(&shape, NULL, parents, NULL));
        for (size_t i = 0; i < COUNT(expected); i++) {
            ck_assert_msg(parents[i] == expected[i], "ring %zu at turn %d is in %zu", i, turn,
                          parents[i]);
        }
        tw_shape_free(&shape);
    }
}
END_TEST

static bool key_after(const void *keys, size_t item, size_t other) {
    return ((const double *)keys)[item] > ((const double *)keys)[other];
}

START_TEST(order_keeps_neighbours_sorted) {
    enum {
        ITEMS = 300
    };
    rng random = {4};
    double keys[ITEMS];
    tw_treap_node nodes[ITEMS];
    tw_treap order = {nodes, TW_NONE};
    for (size_t i = 0; i < ITEMS; i++) {
        keys[i] = i == 0 ? -1 : rng_between(&random, 0, 1);
        tw_treap_insert(&order, i, key_after, keys);
        if (i % 3 == 2) {
            tw_treap_remove(&order, i - 1);
        }
    }
    size_t count = 1;
    for (size_t i = 0; nodes[i].neighbour[1] != TW_NONE; i = nodes[i].neighbour[1], count++) {
        ck_assert(i % 3 != 1 && keys[i] < keys[nodes[i].neighbour[1]]);
    }
    ck_assert_uint_eq(count, 2 * ITEMS / 3);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, tells_crossing_from_touching_at_any_angle_and_scale);
    tcase_add_test(tests, agrees_with_trying_every_pair);
    tcase_add_test(tests, misses_no_plain_crossing_among_touches);
    tcase_add_test(tests, copes_with_long_edges_packed_closely);
    tcase_add_test(tests, finds_nesting_whatever_the_winding_and_order);
    tcase_add_test(tests, order_keeps_neighbours_sorted);
}
