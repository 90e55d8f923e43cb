/* sprite_painters LENGTH: paints a sedan of that many pixels at twelve angles, from its parts and
 * as a ghost, by our code and by cairo. It prints the time for one as JSON. */
#include "contest.h"

#include "render/raster/sprite_bitmap.h"

#include <stdlib.h>

#define ANGLES 12
#define OPACITY 0.4

enum {
    OUR_CAR,
    CAIRO_CAR,
    OUR_GHOST,
    CAIRO_GHOST,
    WAYS
};

typedef struct job {
    tw_sprite sprites[2]; /* for OUR_CAR and CAIRO_CAR */
    tw_sprite_bitmap bitmap;
    tw_rasterizer rasterizer;
    tw_vec middle;
} job;

static void paint_with_cairo(const job *work, double angle) {
    const tw_sprite_bitmap *bitmap = &work->bitmap;
    cairo_t *cairo = work->rasterizer.cairo;
    cairo_surface_t *source = tw_image_surface(&bitmap->image);
    cairo_save(cairo);
    cairo_translate(cairo, work->middle.x, work->middle.y);
    cairo_rotate(cairo, angle);
    cairo_scale(cairo, 1 / bitmap->scale, 1 / bitmap->scale);
    cairo_set_source_surface(cairo, source, -bitmap->anchor.x, -bitmap->anchor.y);
    cairo_pattern_set_filter(cairo_get_source(cairo), CAIRO_FILTER_BILINEAR);
    cairo_paint_with_alpha(cairo, OPACITY);
    cairo_restore(cairo);
    cairo_surface_destroy(source);
}

static void paint(void *context, size_t way) {
    job *work = context;
    for (int i = 0; i < ANGLES; i++) {
        double angle = (i + 0.5) * TW_PI / ANGLES;
        tw_transform transform = {tw_vec_from_angle(angle), work->middle};
        if (way <= CAIRO_CAR) {
            tw_sprite_paint(&work->sprites[way], transform, &work->rasterizer, NULL);
        } else if (way == OUR_GHOST) {
            tw_sprite_bitmap_paint(&work->bitmap, transform, OPACITY, &work->rasterizer);
        } else {
            paint_with_cairo(work, angle);
        }
    }
}

int main(int argc, char **argv) {
    int length = argc == 2 ? (int)strtol(argv[1], NULL, 10) : 0;
    int side = length * 5 / 4;
    tw_style style = {.car = &(tw_car){.kind = TW_CAR_MODEL},
                      .car_size = {.given = true, .value = length}};
    tw_color red = tw_color_hex(0xe5484d);
    job work = {.middle = {side / 2.0, side / 2.0}};
    tw_image image;
    if (length < 4 || !tw_sprite_init(&style, red, 1, &work.sprites[OUR_CAR], NULL) ||
        !tw_sprite_init(&style, red, 1, &work.sprites[CAIRO_CAR], NULL) ||
        !tw_sprite_bitmap_init(work.sprites, NULL, &work.bitmap, NULL) ||
        !tw_image_init(side, side, &image, NULL) ||
        !tw_rasterizer_init(&image, NULL, &work.rasterizer, NULL)) {
        return EXIT_FAILURE;
    }
    for (size_t i = 0; i < work.sprites[CAIRO_CAR].parts.op_count; i++) {
        work.sprites[CAIRO_CAR].parts.ops[i].winds_one_way = false;
    }
    tw_image_clear(&image, tw_color_hex(0xffffff));
    double seconds[WAYS];
    contest(paint, &work, WAYS, seconds);
    printf("{\"car\":[%g,%g],\"ghost\":[%g,%g]}\n", seconds[OUR_CAR] / ANGLES,
           seconds[CAIRO_CAR] / ANGLES, seconds[OUR_GHOST] / ANGLES, seconds[CAIRO_GHOST] / ANGLES);
    return EXIT_SUCCESS;
}
