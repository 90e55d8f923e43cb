/* A PNG: the moment that `time` picks, or else the overview. */
#include "render/cost_model.h"
#include "render/layers/render_context.h"
#include "render/png/png_chunk.h"
#include "render/png/png_data.h"
#include "render/raster/paint_underlay.h"
#include "render/raster/raster.h"
#include "render/writers.h"

static tw_estimate estimate(const tw_animation *animation) {
    tw_workload work = tw_workload_of(animation, !animation->canvas->has_time);
    const tw_pixel_costs costs = {
        .seconds = 1.5e-9, .held = 5, .edge_seconds = 2e-8, .edge_bytes = 3};
    return tw_raster_estimate(&work, 1, &costs);
}

static bool paint(tw_render_context *render, tw_image *image, tw_error *error) {
    const tw_animation *animation = render->animation;
    tw_image_clear(image, animation->canvas->background);
    tw_raster raster;
    tw_display_list list = {0};
    bool going =
        tw_raster_init(image, animation->layer_count, render->cancel, &raster, error) &&
        tw_underlay_paint(&animation->canvas->underlay, &render->view, &raster.rasterizer, error);
    for (size_t i = 0; going && i < render->pass_count; i++) {
        tw_display_list_truncate(&list, 0);
        going = tw_render_pass(render, i, animation->canvas->time, &list, error) &&
                tw_raster_paint(&raster, &list, tw_image_rect(image), error);
    }
    tw_display_list_free(&list);
    tw_raster_free(&raster);
    return going;
}

static bool write_image(const tw_image *image, bool alpha, const tw_cancel *cancel, tw_buffer *out,
                        tw_error *error) {
    tw_idat_encoder idat = {.alpha = alpha, .cancel = cancel};
    tw_png_begin(image->width, image->height, alpha, out);
    size_t data = tw_png_chunk_begin("IDAT", out);
    bool encoded =
        tw_idat_encode(&idat, &(tw_subimage){image, tw_image_rect(image), NULL}, out, error);
    tw_png_chunk_end(data, out);
    tw_png_end(out);
    tw_idat_encoder_free(&idat);
    return encoded;
}

static bool write_png(const tw_animation *animation, const tw_cancel *cancel, tw_buffer *out,
                      tw_error *error) {
    const tw_canvas *canvas = animation->canvas;
    tw_render_context *render =
        tw_render_context_create(animation, !canvas->has_time, cancel, error);
    tw_image image = {0};
    bool written = render && tw_image_init(canvas->width, canvas->height, &image, error) &&
                   paint(render, &image, error) &&
                   write_image(&image, canvas->background.a < 255, cancel, out, error);
    tw_image_free(&image);
    tw_render_context_free(render);
    return written;
}

const tw_writer tw_png_writer = {estimate, write_png};
