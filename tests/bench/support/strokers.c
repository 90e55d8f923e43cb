/* strokers WIDTH DATA: strokes SVG path data on 800 × 600 pixels, with round caps and joins,
 * through the coverage mask and through cairo. It prints each one's time and error as a line of
 * JSON.
 *
 * The truth is the share of 16 × 16 points in each pixel that lie within the stroke. Errors are in
 * 255ths, over the pixels that either the truth or the stroker covers in part. */
#include "contest.h"

#include "base/array.h"
#include "curve/svg_parse.h"
#include "render/figure/path_builder.h"
#include "render/raster/rasterizer.h"

#include <stdlib.h>

#define WIDTH 800
#define HEIGHT 600
#define GRID 16
#define CHORDS_PER_CURVE 128

static const struct {
    const char *name;
    cairo_antialias_t antialias;
} strokers[] = {
    {"ours", 0}, {"cairo", CAIRO_ANTIALIAS_DEFAULT}, {"cairo, fast", CAIRO_ANTIALIAS_FAST}};

typedef struct job {
    tw_display_list list;
    tw_image image;
    tw_rasterizer rasterizer;
} job;

/* A bit for each point of each pixel. */
static uint16_t truth[HEIGHT][WIDTH][GRID];

static void add_to_pixel(int x, int y, tw_vec from, tw_vec to, double radius) {
    double distance = tw_distance_to_segment((tw_vec){x + 0.5, y + 0.5}, from, to);
    for (int row = 0; row < GRID && distance < radius + M_SQRT1_2; row++) {
        uint16_t *bits = &truth[y][x][row];
        *bits = distance < radius - M_SQRT1_2 ? UINT16_MAX : *bits;
        for (int column = 0; column < GRID && *bits != UINT16_MAX; column++) {
            tw_vec point = {x + (column + 0.5) / GRID, y + (row + 0.5) / GRID};
            *bits |= (uint16_t)((tw_distance_to_segment(point, from, to) <= radius) << column);
        }
    }
}

static void add_to_truth(tw_vec from, tw_vec to, double radius) {
    tw_rect area = tw_rect_around(tw_box_inflate(tw_box_add((tw_box){from, from}, to), radius),
                                  (tw_rect){0, 0, WIDTH, HEIGHT});
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            add_to_pixel(x, y, from, to, radius);
        }
    }
}

static tw_vec on_curve(const tw_path_element *end, double t) {
    double s = 1 - t;
    const double weights[] = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
    tw_vec point = {0, 0};
    for (int i = 0; i < 4; i++) {
        point = tw_vec_mul_add(point, end[i - 3].at, weights[i]);
    }
    return point;
}

static void find_truth(const tw_display_list *list, double radius) {
    for (const tw_path_element *at = list->elements; at < list->elements + list->element_count;
         at++) {
        if (at->verb == TW_VERB_LINE || at->verb == TW_VERB_CLOSE) {
            add_to_truth(at[-1].at, at->at, radius);
        }
        for (int i = 0; at->verb == TW_VERB_CURVE && i < CHORDS_PER_CURVE; i++) {
            add_to_truth(on_curve(at, (double)i / CHORDS_PER_CURVE),
                         on_curve(at, (i + 1.0) / CHORDS_PER_CURVE), radius);
        }
    }
}

static void stroke(void *context, size_t way) {
    job *work = context;
    if (way == 0) {
        tw_rasterizer_paint(&work->rasterizer, &work->list, work->list.ops, tw_transform_identity(),
                            NULL);
        return;
    }
    cairo_t *cairo = work->rasterizer.cairo;
    tw_cairo_append_path(cairo, work->list.elements, work->list.element_count,
                         tw_transform_identity());
    cairo_set_antialias(cairo, strokers[way].antialias);
    cairo_set_line_width(cairo, work->list.ops->width);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke(cairo);
}

static void report(job *work, size_t way, double seconds) {
    tw_image_clear(&work->image, (tw_color){0});
    stroke(work, way);
    double sum = 0;
    double worst = 0;
    size_t count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        int inside = 0;
        for (int row = 0; row < GRID; row++) {
            inside += __builtin_popcount(truth[i / WIDTH][i % WIDTH][row]);
        }
        double error = fabs((work->image.pixels[i] >> 24) - 255.0 * inside / (GRID * GRID));
        sum += error;
        worst = fmax(worst, error);
        count += error > 0 || inside % (GRID * GRID) != 0;
    }
    printf("{\"stroker\":\"%s\",\"seconds\":%g,\"mean\":%g,\"worst\":%g}\n", strokers[way].name,
           seconds, sum / (double)count, worst);
}

int main(int argc, char **argv) {
    job work = {0};
    tw_outline outline = {0};
    if (argc != 3 ||
        !tw_svg_parse(argv[2], strlen(argv[2]), (tw_svg_limits){SIZE_MAX, INFINITY}, &outline, NULL,
                      NULL) ||
        !tw_image_init(WIDTH, HEIGHT, &work.image, NULL) ||
        !tw_rasterizer_init(&work.image, NULL, &work.rasterizer, NULL)) {
        return EXIT_FAILURE;
    }
    double width = strtod(argv[1], NULL);
    tw_view view = tw_view_plain((tw_box){{0, 0}, {WIDTH, HEIGHT}});
    tw_path_builder builder =
        tw_builder_begin(&work.list, &view, tw_stroked(tw_color_hex(0), width));
    tw_builder_outline(&builder, &outline);
    tw_builder_end(&builder);
    find_truth(&work.list, width / 2);

    double seconds[TW_COUNT(strokers)];
    tw_image_clear(&work.image, (tw_color){0});
    contest(stroke, &work, TW_COUNT(strokers), seconds);
    for (size_t way = 0; way < TW_COUNT(strokers); way++) {
        report(&work, way, seconds[way]);
    }
    return EXIT_SUCCESS;
}
