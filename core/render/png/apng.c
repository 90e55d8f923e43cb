/* An animated PNG. Each frame after the first is only the rectangle that changed. */
#include "render/cost_model.h"
#include "render/frame_schedule.h"
#include "render/png/png_chunk.h"
#include "render/png/png_data.h"
#include "render/raster/frame_renderer.h"
#include "render/writers.h"

enum {
    DISPOSE_NONE = 0,
    BLEND_SOURCE = 0,
    BLEND_OVER = 1
};

/* In pixels. A film can afford some milliseconds, once, to make its one whole frame smaller. */
enum {
    THOROUGH_FIRST_FRAME = 1 << 19
};

typedef struct apng_encoder {
    tw_idat_encoder packer;
    bool masked;       /* pixels that did not change are left transparent */
    uint32_t sequence; /* the number of the next chunk */
    tw_buffer *out;
} apng_encoder;

/* A delay may be any fraction, but Chromium cuts each one down to whole milliseconds, which would
 * lose 4% of the running time at 60 fps. */
static const tw_format_timing apng_pace = {1000, 1000, UINT16_MAX};

static tw_estimate estimate(const tw_animation *animation) {
    const tw_pixel_costs costs = {.seconds = 3e-9,
                                  .held = 16,
                                  .edge_seconds = 5e-8,
                                  .edge_bytes = 2,
                                  .frame_seconds = 1.5e-4};
    tw_workload work = tw_workload_of(animation, false);
    return tw_raster_estimate(&work, tw_frame_schedule_count(&animation->timeline, apng_pace),
                              &costs);
}

/* Masking takes a fourth channel. That pays where the rectangle that changes is mostly unchanged:
 * between several things that move. */
static bool is_worth_masking(const tw_frame_renderer *renderer) {
    size_t moving = 0;
    for (size_t i = 0; i < renderer->render->pass_count; i++) {
        moving += renderer->render->passes[i].moving;
    }
    return renderer->opaque && moving > 1;
}

static bool write_frame(apng_encoder *file, const tw_frame_renderer *renderer, uint32_t delay,
                        tw_error *error) {
    tw_buffer *out = file->out;
    bool first = renderer->number == 1;
    tw_subimage subimage = {&renderer->frame, renderer->changed,
                            file->masked && !first ? &renderer->previous : NULL};

    size_t control = tw_png_chunk_begin("fcTL", out);
    tw_png_number(file->sequence++, 4, out);
    tw_png_number((uint32_t)subimage.area.width, 4, out);
    tw_png_number((uint32_t)subimage.area.height, 4, out);
    tw_png_number((uint32_t)subimage.area.x, 4, out);
    tw_png_number((uint32_t)subimage.area.y, 4, out);
    tw_png_number(delay, 2, out);
    tw_png_number((uint32_t)apng_pace.ticks_per_second, 2, out);
    tw_png_number(DISPOSE_NONE, 1, out);
    tw_png_number(subimage.under ? BLEND_OVER : BLEND_SOURCE, 1, out);
    tw_png_chunk_end(control, out);

    size_t data = tw_png_chunk_begin(first ? "IDAT" : "fdAT", out);
    if (!first) {
        tw_png_number(file->sequence++, 4, out);
    }
    file->packer.libdeflate_max_pixels = first ? THOROUGH_FIRST_FRAME : TW_PNG_SMALL_PATCH;
    bool packed = tw_png_pack(&file->packer, &subimage, out, error);
    tw_png_chunk_end(data, out);
    return packed;
}

static bool write_frames(apng_encoder *file, tw_frame_renderer *renderer,
                         const tw_frame_schedule *schedule, tw_error *error) {
    const tw_canvas *canvas = renderer->render->animation->canvas;
    file->masked = is_worth_masking(renderer);
    file->packer.alpha = file->masked || !renderer->opaque;
    tw_png_begin(canvas->width, canvas->height, file->packer.alpha, file->out);
    size_t control = tw_png_chunk_begin("acTL", file->out);
    tw_png_number((uint32_t)schedule->count, 4, file->out);
    tw_png_number(canvas->plays, 4, file->out);
    tw_png_chunk_end(control, file->out);
    for (size_t i = 0; i < schedule->count; i++) {
        if (!tw_frame_renderer_seek(renderer, schedule->frames[i].t, error) ||
            !write_frame(file, renderer, schedule->frames[i].delay, error)) {
            return false;
        }
    }
    tw_png_end(file->out);
    return true;
}

static bool write_apng(const tw_animation *animation, const tw_cancel *cancel, tw_buffer *out,
                       tw_error *error) {
    apng_encoder file = {.packer = {.cancel = cancel}, .out = out};
    tw_frame_schedule schedule;
    tw_frame_renderer renderer = {0};
    bool written = tw_frame_schedule_init(&animation->timeline, apng_pace, &schedule, error) &&
                   tw_frame_renderer_init(animation, cancel, &renderer, error) &&
                   write_frames(&file, &renderer, &schedule, error);
    tw_idat_encoder_free(&file.packer);
    tw_frame_renderer_free(&renderer);
    tw_frame_schedule_free(&schedule);
    return written;
}

const tw_writer tw_apng_writer = {estimate, write_apng};
