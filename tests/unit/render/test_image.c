#include "render/raster/image.h"

#include "support/unit.h"

START_TEST(a_difference_is_the_box_of_the_changed_pixels) {
    rng random = {(uint64_t)_i};
    tw_image a;
    tw_image b;
    ck_assert(tw_image_init(37, 11, &a, NULL));
    ck_assert(tw_image_init(37, 11, &b, NULL));
    tw_image_clear(&a, tw_color_hex(0x123456));
    tw_image_copy(&b, &a, tw_image_rect(&a));
    ck_assert(tw_rect_is_empty(tw_image_difference(&a, &b, tw_image_rect(&a))));

    tw_box changed = tw_box_empty();
    for (int i = 0; i <= _i % 4; i++) {
        int x = (int)(rng_next(&random) % 37);
        int y = (int)(rng_next(&random) % 11);
        *tw_image_at(&b, x, y) = *tw_image_at(&a, x, y) ^ 1U << rng_next(&random) % 32;
        changed = tw_box_union(changed, (tw_box){{x, y}, {x + 1, y + 1}});
    }
    tw_rect found = tw_image_difference(&a, &b, tw_image_rect(&a));
    tw_rect expected = tw_rect_around(changed, tw_image_rect(&a));
    ck_assert_mem_eq(&found, &expected, sizeof found);
    tw_image_free(&a);
    tw_image_free(&b);
}
END_TEST

START_TEST(premultiplying_loses_no_more_than_it_must) {
    for (int alpha = 1; alpha < 256; alpha++) {
        tw_color color = tw_pixel_color(tw_pixel_from_color((tw_color){255, 100, 0, alpha}));
        ck_assert(color.r == 255 && color.b == 0 && color.a == alpha);
        assert_near(color.g, 100, 0.5 + 127.5 / alpha);
    }
}
END_TEST

START_TEST(a_box_far_outside_touches_nothing) {
    tw_rect canvas = {0, 0, 10, 10};
    ck_assert(tw_rect_is_empty(tw_rect_around((tw_box){{1e300, 0}, {2e300, 5}}, canvas)));
    ck_assert(tw_rect_is_empty(tw_rect_around(tw_box_empty(), canvas)));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_difference_is_the_box_of_the_changed_pixels, 0, 40);
    tcase_add_test(tests, premultiplying_loses_no_more_than_it_must);
    tcase_add_test(tests, a_box_far_outside_touches_nothing);
}
