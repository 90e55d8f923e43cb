#include "render/raster/rasterizer.h"

#include "render/figure/path_builder.h"
#include "render/raster/sprite_bitmap.h"
#include "support/unit.h"

#include <stdlib.h>

#define SIDE 100

static const tw_box canvas = {{0, 0}, {SIDE, SIDE}};
static const tw_color black = {0, 0, 0, 255};

static tw_image blank(void) {
    tw_image image;
    ck_assert(tw_image_init(SIDE, SIDE, &image, NULL));
    tw_image_clear(&image, (tw_color){0});
    return image;
}

static tw_image painted(tw_path_builder *builder, tw_rect area) {
    tw_builder_end(builder);
    tw_image image = blank();
    tw_rasterizer rasterizer;
    ck_assert(tw_rasterizer_init(&image, NULL, &rasterizer, NULL));
    tw_rasterizer_clip(&rasterizer, area);
    ck_assert(tw_rasterizer_paint(&rasterizer, builder->list, builder->list->ops,
                                  tw_transform_identity(), NULL));
    tw_rasterizer_free(&rasterizer);
    tw_display_list_free(builder->list);
    return image;
}

/* Also frees the image. */
static double covered_area(tw_image image) {
    double area = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        area += (image.pixels[i] >> 24) / 255.0;
    }
    tw_image_free(&image);
    return area;
}

START_TEST(a_line_covers_its_length_times_its_width_and_two_caps) {
    rng random = {(uint64_t)_i};
    double width = _i % 3 == 0 ? rng_between(&random, 0.2, 1) : rng_between(&random, 1, 20);
    tw_vec from = {rng_between(&random, 45, 55), rng_between(&random, 45, 55)};
    tw_view view = tw_view_plain(canvas);
    tw_display_list list = {0};
    tw_path_builder builder = tw_builder_begin(&list, &view, tw_stroked(black, width));
    tw_builder_segment(&builder, from,
                       tw_vec_mul_add(from, tw_vec_from_angle(_i * TW_PI / 18), 30));
    double area = 30 * width + TW_PI * width * width / 4;
    assert_near(covered_area(painted(&builder, (tw_rect){0, 0, SIDE, SIDE})), area, 0.07 * area);
}
END_TEST

START_TEST(a_curve_looks_as_cairo_strokes_it) {
    tw_view view = tw_view_plain(canvas);
    tw_display_list list = {0};
    tw_path_builder builder = tw_builder_begin(&list, &view, tw_stroked(black, 5));
    tw_builder_segment(&builder, (tw_vec){5, 95}, (tw_vec){20, 10});
    tw_builder_cubic(&builder, (tw_vec){150, 20}, (tw_vec){-20, 60}, (tw_vec){90, 90});
    tw_image ours = painted(&builder, (tw_rect){0, 0, SIDE, SIDE});

    tw_image theirs = blank();
    cairo_surface_t *surface = tw_image_surface(&theirs);
    cairo_t *cairo = cairo_create(surface);
    cairo_set_line_width(cairo, 5);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    cairo_move_to(cairo, 5, 95);
    cairo_line_to(cairo, 20, 10);
    cairo_curve_to(cairo, 150, 20, -20, 60, 90, 90);
    cairo_stroke(cairo);
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);

    int apart = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        apart += abs((int)(ours.pixels[i] >> 24) - (int)(theirs.pixels[i] >> 24)) > 48;
    }
    /* The inside of the corner is the one place where coverages would add up. */
    ck_assert_int_le(apart, 1);
    tw_image_free(&ours);
    tw_image_free(&theirs);
}
END_TEST

/* A square that is gone around so often that its fill is too dense for cairo. */
START_TEST(a_dense_fill_follows_its_rule_and_keeps_to_its_area) {
    const tw_vec corners[] = {{10, 10}, {90, 10}, {90, 90}, {10, 90}};
    int laps = 2000 + _i % 2;
    tw_draw_op op = tw_filled(black);
    op.even_odd = _i >= 2;
    tw_view view = tw_view_plain(canvas);
    tw_display_list list = {0};
    tw_path_builder builder = tw_builder_begin(&list, &view, op);
    for (int i = 0; i < 4 * laps; i++) {
        tw_builder_line(&builder, corners[i % 4]);
    }
    bool inside = !op.even_odd || laps % 2 == 1;
    assert_near(covered_area(painted(&builder, (tw_rect){50, 0, 50, 30})), inside ? 40 * 20 : 0, 0);
}
END_TEST

/* Two legs of 40 at a right angle, 10 wide, cover 775 without their caps and the outer corner. */
START_TEST(artwork_has_its_caps_and_joins) {
    static const struct {
        tw_line_cap cap;
        tw_line_join join;
        double miter_limit, area;
    } cases[] = {
        {TW_CAP_BUTT, TW_JOIN_MITER, 4, 775 + 25},
        {TW_CAP_BUTT, TW_JOIN_MITER, 1.4, 775 + 12.5},
        {TW_CAP_SQUARE, TW_JOIN_BEVEL, 4, 775 + 100 + 12.5},
        {TW_CAP_ROUND, TW_JOIN_ROUND, 4, 775 + 25 * TW_PI * 1.25},
    };
    tw_draw_op op = tw_stroked(black, 10);
    op.exact_stroke = true;
    op.cap = cases[_i].cap;
    op.join = cases[_i].join;
    op.miter_limit = cases[_i].miter_limit;
    tw_view view = tw_view_plain(canvas);
    tw_display_list list = {0};
    tw_path_builder builder = tw_builder_begin(&list, &view, op);
    tw_builder_segment(&builder, (tw_vec){20, 20}, (tw_vec){60, 20});
    tw_builder_line(&builder, (tw_vec){60, 60});
    assert_near(covered_area(painted(&builder, (tw_rect){0, 0, SIDE, SIDE})), cases[_i].area, 2);
}
END_TEST

START_TEST(a_closed_shape_is_joined_at_its_start_and_fades_as_a_whole) {
    tw_view view = tw_view_plain(canvas);
    tw_display_list list = {0};
    tw_path_builder builder = tw_builder_begin(&list, &view,
                                               (tw_draw_op){.fill = black,
                                                            .stroke = black,
                                                            .width = 10,
                                                            .exact_stroke = true,
                                                            .cap = TW_CAP_BUTT,
                                                            .join = TW_JOIN_MITER,
                                                            .miter_limit = 4,
                                                            .transparency = 0.6});
    tw_builder_segment(&builder, (tw_vec){20, 20}, (tw_vec){60, 20});
    tw_builder_line(&builder, (tw_vec){60, 60});
    tw_builder_line(&builder, (tw_vec){20, 60});
    tw_builder_close(&builder);
    assert_near(covered_area(painted(&builder, (tw_rect){10, 5, 80, 90})), 0.4 * 50 * 50, 1e-6);
}
END_TEST

static tw_rect random_area(rng *random) {
    int x = (int)rng_between(random, 0, SIDE);
    int y = (int)rng_between(random, 0, SIDE);
    return (tw_rect){x, y, (int)rng_between(random, 1, SIDE - x + 1),
                     (int)rng_between(random, 1, SIDE - y + 1)};
}

/* Frees both. */
static void assert_is_part_of(tw_image part, tw_image whole, tw_rect area) {
    tw_image expected = blank();
    tw_image_copy(&expected, &whole, area);
    ck_assert(tw_rect_is_empty(tw_image_difference(&part, &expected, tw_image_rect(&part))));
    tw_image_free(&expected);
    tw_image_free(&whole);
    tw_image_free(&part);
}

static int greatest_difference(const tw_image *a, const tw_image *b) {
    int worst = 0;
    for (size_t i = 0; i < sizeof(uint32_t[SIDE][SIDE]); i++) {
        worst = (int)fmax(worst, abs(((uint8_t *)a->pixels)[i] - ((uint8_t *)b->pixels)[i]));
    }
    return worst;
}

static tw_image scribbled(rng random, tw_rect area) {
    tw_view view = tw_view_plain(canvas);
    tw_display_list list = {0};
    tw_path_builder builder =
        tw_builder_begin(&list, &view, tw_stroked(black, rng_between(&random, 0.2, 12)));
    for (int i = 0; i < 20; i++) {
        tw_builder_line(&builder,
                        (tw_vec){rng_between(&random, -20, 120), rng_between(&random, -20, 120)});
    }
    return painted(&builder, area);
}

/* A film's frames are painted in parts, and must equal its stills. */
START_TEST(a_stroke_is_the_same_within_any_area) {
    rng random = {(uint64_t)_i};
    tw_rect area = random_area(&random);
    assert_is_part_of(scribbled(random, area), scribbled(random, (tw_rect){0, 0, SIDE, SIDE}),
                      area);
}
END_TEST

static tw_image polygon(const tw_vec *corners, size_t count, bool winds_one_way, tw_rect area) {
    tw_draw_op op = tw_filled(black);
    op.winds_one_way = winds_one_way;
    tw_view view = tw_view_plain(canvas);
    tw_display_list list = {.keep_elements = true};
    tw_path_builder builder = tw_builder_begin(&list, &view, op);
    for (size_t i = 0; i < count; i++) {
        tw_builder_line(&builder, corners[i]);
    }
    return painted(&builder, area);
}

/* A star, either way round. Every third has its corners on those of pixels. */
START_TEST(a_small_fill_covers_its_area_and_looks_as_cairos) {
    rng random = {(uint64_t)_i};
    tw_vec corners[12];
    for (int i = 0; i < 12; i++) {
        tw_vec at =
            tw_vec_mul_add((tw_vec){50, 50}, tw_vec_from_angle((_i % 2 ? i : -i) * TW_PI / 6),
                           rng_between(&random, 20, 50));
        corners[i] = _i % 3 == 0 ? (tw_vec){round(at.x), round(at.y)} : at;
    }
    double shoelace = 0;
    for (int i = 0; i < 12; i++) {
        shoelace += tw_vec_cross(corners[i], corners[(i + 1) % 12]) / 2;
    }
    const tw_rect whole = {0, 0, SIDE, SIDE};
    assert_near(covered_area(polygon(corners, 12, true, whole)), fabs(shoelace), 0.15);

    tw_image ours = polygon(corners, 12, true, whole);
    tw_image theirs = polygon(corners, 12, false, whole);
    /* cairo samples 15 lines in each row. */
    ck_assert_int_le(greatest_difference(&ours, &theirs), 255 / 15);
    tw_rect area = random_area(&random);
    assert_is_part_of(polygon(corners, 12, true, area), ours, area);
    tw_image_free(&theirs);
}
END_TEST

/* Noise inside a clear border. */
static tw_sprite_bitmap random_bitmap(rng *random, double scale) {
    tw_sprite_bitmap bitmap = {.scale = scale, .anchor = {17.3, 9.1}};
    ck_assert(tw_image_init(50, 30, &bitmap.image, NULL));
    tw_image_clear(&bitmap.image, (tw_color){0});
    for (int i = 0; i < 46 * 26; i++) {
        tw_color color = tw_color_hex((uint32_t)rng_next(random));
        color.a = (uint8_t)rng_next(random);
        *tw_image_at(&bitmap.image, 2 + i % 46, 2 + i / 46) = tw_pixel_from_color(color);
    }
    return bitmap;
}

static tw_image turned(const tw_sprite_bitmap *bitmap, tw_transform transform, tw_rect area) {
    tw_image image = blank();
    tw_rasterizer rasterizer;
    ck_assert(tw_rasterizer_init(&image, NULL, &rasterizer, NULL));
    tw_rasterizer_clip(&rasterizer, area);
    tw_sprite_bitmap_paint(bitmap, transform, 0.6, &rasterizer);
    tw_rasterizer_free(&rasterizer);
    return image;
}

START_TEST(a_bitmap_turns_as_in_cairo_and_the_same_within_any_area) {
    rng random = {(uint64_t)_i};
    tw_sprite_bitmap bitmap = random_bitmap(&random, _i % 5 == 0 ? 0.3 : 2);
    tw_transform transform = {tw_vec_from_angle(_i * TW_PI / 12),
                              {rng_between(&random, -5, 105), rng_between(&random, -5, 105)}};
    tw_image ours = turned(&bitmap, transform, (tw_rect){0, 0, SIDE, SIDE});

    tw_image theirs = blank();
    cairo_surface_t *surface = tw_image_surface(&theirs);
    cairo_surface_t *source = tw_image_surface(&bitmap.image);
    cairo_t *cairo = cairo_create(surface);
    cairo_translate(cairo, transform.translation.x, transform.translation.y);
    cairo_rotate(cairo, _i * TW_PI / 12);
    cairo_scale(cairo, 1 / bitmap.scale, 1 / bitmap.scale);
    cairo_set_source_surface(cairo, source, -bitmap.anchor.x, -bitmap.anchor.y);
    cairo_pattern_set_filter(cairo_get_source(cairo), CAIRO_FILTER_BILINEAR);
    cairo_paint_with_alpha(cairo, 0.6);
    cairo_destroy(cairo);
    cairo_surface_destroy(source);
    cairo_surface_destroy(surface);

    /* pixman's weights have 7 bits. */
    ck_assert_int_le(greatest_difference(&ours, &theirs), 3);
    tw_rect area = random_area(&random);
    assert_is_part_of(turned(&bitmap, transform, area), ours, area);
    tw_image_free(&theirs);
    tw_sprite_bitmap_free(&bitmap);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_small_fill_covers_its_area_and_looks_as_cairos, 0, 12);
    tcase_add_loop_test(tests, a_stroke_is_the_same_within_any_area, 0, 12);
    tcase_add_loop_test(tests, a_bitmap_turns_as_in_cairo_and_the_same_within_any_area, 0, 24);
    tcase_add_loop_test(tests, artwork_has_its_caps_and_joins, 0, 4);
    tcase_add_test(tests, a_closed_shape_is_joined_at_its_start_and_fades_as_a_whole);
    tcase_add_loop_test(tests, a_line_covers_its_length_times_its_width_and_two_caps, 0, 36);
    tcase_add_test(tests, a_curve_looks_as_cairo_strokes_it);
    tcase_add_loop_test(tests, a_dense_fill_follows_its_rule_and_keeps_to_its_area, 0, 4);
}
