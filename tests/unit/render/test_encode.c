#include "render/writers.h"

#include "render/canvas.h"
#include "render/style.h"
#include "support/unit.h"

#include <cairo.h>

static const tw_writer *const writers[] = {&tw_png_writer, &tw_svg_writer, &tw_gif_writer,
                                           &tw_apng_writer, &tw_webp_writer};

/* Straight roads are the hard case for size: they repeat, and a general compressor finds that. */
static const char *const roads[] = {
    "M0 300C100 0 200 0 300 200S500 500 600 100",
    "M0 0H100",
    "M0 0V100",
    "M0 0L100 100",
    "M0 0L300 100",
    "M0 0H100V100H0Z",
    "M0 0A50 50 0 0 1 100 0A50 50 0 0 1 0 0",
};

typedef struct example {
    tw_path *path;
    tw_motion *motion;
    tw_canvas canvas;
    tw_style style;
    tw_layer layer;
    tw_animation animation;
} example;

static void example_create(const char *polyline, example *out) {
    *out = (example){.path = tw_path_svg(polyline, NULL), .canvas = tw_canvas_default()};
    out->motion = tw_motion_eased(out->path, 2, NULL, NULL);
    out->style.car = &out->style.own_car;
    out->layer = (tw_layer){.kind = TW_LAYER_MOTION,
                            .path.curve = out->path,
                            .pose.motion = out->motion,
                            .duration = 2,
                            .playback = {.plays = 1},
                            .style = &out->style};
    out->animation = (tw_animation){&out->canvas, &out->layer, 1,
                                    .timeline = {.fps = 2, .duration = 2, .to = 2}};
}

static void example_free(example *made) {
    tw_motion_free(made->motion);
    tw_path_free(made->path);
}

static cairo_status_t read_bytes(void *context, unsigned char *into, unsigned count) {
    tw_buffer *unread = context;
    memcpy(into, unread->data, count);
    unread->data += count;
    return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t count_bytes(void *total, const unsigned char *bytes, unsigned count) {
    (void)bytes;
    *(size_t *)total += count;
    return CAIRO_STATUS_SUCCESS;
}

START_TEST(a_png_is_at_most_1_3_times_the_size_of_cairos) {
    example made;
    example_create(roads[_i / 4], &made);
    made.canvas.has_time = _i % 4 == 1;
    made.layer.kind = _i % 4 < 2 ? TW_LAYER_MOTION : TW_LAYER_PATH;
    made.style.marks_given = _i % 4 == 3;
    made.style.marks = TW_MARK_CURVE | TW_MARK_GRID | TW_MARK_SAMPLES;
    tw_buffer png = {0};
    ck_assert(tw_png_writer.write(&made.animation, NULL, &png, NULL));

    tw_buffer unread = png;
    cairo_surface_t *surface = cairo_image_surface_create_from_png_stream(read_bytes, &unread);
    size_t cairos = 0;
    ck_assert_int_eq(cairo_surface_write_to_png_stream(surface, count_bytes, &cairos), 0);
    ck_assert_double_le((double)png.size, 1.3 * (double)cairos);
    cairo_surface_destroy(surface);
    tw_buffer_free(&png);
    example_free(&made);
}
END_TEST

static bool count_down(void *checks_left) {
    return --*(int *)checks_left < 0;
}

START_TEST(stops_cleanly_at_any_check) {
    example made;
    example_create(roads[0], &made);
    made.canvas.width = 240;
    made.canvas.height = 160;
    made.style.marks_given = true;
    made.style.marks = TW_MARK_TRAIL | TW_MARK_GHOSTS | TW_MARK_SAMPLES;
    bool written = false;
    int allowed = 0;
    for (; !written; allowed += 1 + allowed / 8) {
        int left = allowed;
        tw_buffer out = {0};
        tw_error error = {0};
        written =
            writers[_i]->write(&made.animation, &(tw_cancel){count_down, &left}, &out, &error);
        ck_assert_int_eq(error.status, written ? TW_OK : TW_STOPPED);
        ck_assert(written == (left >= 0));
        tw_buffer_free(&out);
    }
    ck_assert_int_gt(allowed, 5);
    example_free(&made);
}
END_TEST

START_TEST(measures_the_frames_and_at_least_the_output) {
    static const double frames[] = {1, 0, 101, 121, 121};
    example made;
    example_create(roads[0], &made);
    made.animation.timeline.fps = 60;
    const tw_writer *encoder = writers[_i];
    tw_estimate size = encoder->estimate(&made.animation);
    ck_assert_double_eq(size.pixels, frames[_i] * 800 * 600);
    tw_buffer out = {0};
    ck_assert(encoder->write(&made.animation, NULL, &out, NULL));
    ck_assert_double_ge(size.cost.bytes, (double)out.size);
    tw_buffer_free(&out);
    example_free(&made);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_png_is_at_most_1_3_times_the_size_of_cairos, 0, 4 * COUNT(roads));
    tcase_add_loop_test(tests, stops_cleanly_at_any_check, 0, COUNT(writers));
    tcase_add_loop_test(tests, measures_the_frames_and_at_least_the_output, 0, COUNT(writers));
}
