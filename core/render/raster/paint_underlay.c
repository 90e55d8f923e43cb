/* cairo resamples the picture: with a box filter where it shrinks, and bilinearly where it grows.
 * The box is at most 16 pixels wide, so a picture that shrinks further than that aliases. */
#include "render/raster/paint_underlay.h"

#include "base/array.h"

#include <assert.h>

/* cairo cannot be interrupted, so it paints bands that read about this many pixels: a few
 * milliseconds each. */
#define TAPS_PER_BAND 1e6
#define MAX_FILTER_WIDTH 16

/* For each pixel of the picture and of the canvas. */
#define SECONDS_PER_PIXEL 1e-8

static double taps_along(tw_vec axis) {
    return 1 + tw_clamp(1 / tw_vec_length(axis), 1, MAX_FILTER_WIDTH);
}

static void set_source(cairo_t *cairo, const tw_image_file *file, const tw_underlay_layout *at) {
    tw_vec x = tw_vec_scale(at->x_axis, (double)file->width / file->decoded.width);
    tw_vec y = tw_vec_scale(at->y_axis, (double)file->height / file->decoded.height);
    cairo_surface_t *source = tw_image_surface(&file->decoded);
    cairo_transform(cairo, &(cairo_matrix_t){x.x, x.y, y.x, y.y, at->origin.x, at->origin.y});
    cairo_set_source_surface(cairo, source, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cairo), CAIRO_EXTEND_PAD);
    cairo_identity_matrix(cairo);
    cairo_surface_destroy(source);
}

static bool paint_bands(const tw_underlay *underlay, const tw_underlay_layout *at, tw_rect area,
                        tw_rasterizer *rasterizer, tw_error *error) {
    int rows =
        (int)ceil(TAPS_PER_BAND / (area.width * taps_along(at->x_axis) * taps_along(at->y_axis)));
    cairo_t *cairo = rasterizer->cairo;
    bool going = true;
    for (int y = area.y; going && y < area.y + area.height; y += rows) {
        cairo_save(cairo);
        cairo_rectangle(cairo, area.x, y, area.width, tw_min(rows, area.y + area.height - y));
        cairo_clip(cairo);
        set_source(cairo, &underlay->image, at);
        cairo_paint_with_alpha(cairo, underlay->opacity);
        cairo_restore(cairo);
        going =
            tw_rasterizer_check(rasterizer, error) && tw_cancel_check(rasterizer->cancel, error);
    }
    return going;
}

/* Under a clip that cuts through pixels, cairo 1.16 frees a mask twice when memory runs out. So it
 * paints whole pixels, and each side is then mixed back toward what was under it. */
bool tw_underlay_paint(const tw_underlay *underlay, const tw_view *view, tw_rasterizer *rasterizer,
                       tw_error *error) {
    tw_underlay_layout at;
    if (!tw_underlay_lay_out(underlay, view, &at)) {
        return true;
    }
    assert(underlay->image.decoded.pixels);
    tw_image *image = rasterizer->mask.image;
    tw_rect area = tw_rect_around(at.visible, tw_image_rect(image));
    if (tw_rect_is_empty(area)) {
        return true;
    }
    int right = area.x + area.width;
    int bottom = area.y + area.height;
    struct {
        tw_rect rect;
        double uncovered;
        tw_image under;
    } sides[] = {{{area.x, area.y, 1, area.height}, .uncovered = at.visible.min.x - area.x},
                 {{right - 1, area.y, 1, area.height}, .uncovered = right - at.visible.max.x},
                 {{area.x, area.y, area.width, 1}, .uncovered = at.visible.min.y - area.y},
                 {{area.x, bottom - 1, area.width, 1}, .uncovered = bottom - at.visible.max.y}};
    bool going = true;
    for (size_t i = 0; going && i < TW_COUNT(sides); i++) {
        going = tw_image_crop(image, sides[i].rect, &sides[i].under, error);
    }
    going = going && paint_bands(underlay, &at, area, rasterizer, error);
    for (size_t i = 0; i < TW_COUNT(sides); i++) {
        if (going) {
            tw_image_mix(image, sides[i].rect, &sides[i].under, sides[i].uncovered);
        }
        tw_image_free(&sides[i].under);
    }
    return going;
}

void tw_underlay_count(const tw_underlay *underlay, tw_workload *work) {
    const tw_image_file *image = &underlay->image;
    if (image->format) {
        double pixels = (double)image->width * image->height + work->pixels;
        tw_counts_add(
            &work->still,
            (tw_draw_counts){.edges = work->pixels, .extra = {pixels * SECONDS_PER_PIXEL, 0}}, 1);
        work->moving.edges += work->moving.area / 4;
    }
}
