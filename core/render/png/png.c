/* A PNG: the moment that `time` picks, or else the overview. */
#include "render/format.h"
#include "render/layers/stage.h"
#include "render/png/png_chunk.h"
#include "render/png/png_data.h"
#include "render/raster/raster.h"
#include "render/workload.h"

static tw_encoding_size measure(const tw_scene *scene) {
    tw_workload work = tw_workload_of(scene, !scene->canvas->has_time);
    const tw_pixel_costs costs = {
        .seconds = 1.5e-9, .held = 5, .edge_seconds = 2e-8, .edge_bytes = 3};
    return tw_workload_size(&work, 1, &costs);
}

static bool paint(tw_stage *stage, tw_image *image, tw_error *error) {
    const tw_scene *scene = stage->scene;
    tw_image_clear(image, scene->canvas->background);
    tw_raster raster;
    tw_drawing drawing = {0};
    bool going = tw_raster_create(image, scene->layer_count, stage->budget, &raster, error);
    for (size_t i = 0; going && i < stage->pass_count; i++) {
        tw_drawing_truncate(&drawing, 0);
        going = tw_stage_draw(stage, i, scene->canvas->time, &drawing, error) &&
                tw_raster_paint(&raster, &drawing, tw_image_rect(image), error);
    }
    tw_drawing_free(&drawing);
    tw_raster_free(&raster);
    return going;
}

static bool write_image(const tw_image *image, bool alpha, const tw_budget *budget, tw_buffer *out,
                        tw_error *error) {
    tw_png_packer packer = {
        .alpha = alpha, .thorough_pixels = TW_PNG_SMALL_PATCH, .budget = budget};
    tw_png_begin(image->width, image->height, alpha, out);
    size_t data = tw_png_chunk_begin("IDAT", out);
    bool packed = tw_png_pack(&packer, &(tw_patch){image, tw_image_rect(image), NULL}, out, error);
    tw_png_chunk_end(data, out);
    tw_png_end(out);
    tw_png_packer_free(&packer);
    return packed;
}

static bool write_png(const tw_scene *scene, const tw_budget *budget, tw_buffer *out,
                      tw_error *error) {
    const tw_canvas *canvas = scene->canvas;
    tw_stage *stage = tw_stage_create(scene, !canvas->has_time, budget, error);
    tw_image image = {0};
    bool written = stage && tw_image_create(canvas->width, canvas->height, &image, error) &&
                   paint(stage, &image, error) &&
                   write_image(&image, canvas->background.a < 255, budget, out, error);
    tw_image_free(&image);
    tw_stage_free(stage);
    return written;
}

const tw_encoder tw_png_encoder = {"png", measure, write_png};
