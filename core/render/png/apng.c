/* An animated PNG. Each frame after the first is only the rectangle that changed. */
#include "render/cost_model.h"
#include "render/layers/cycle.h"
#include "render/png/png_chunk.h"
#include "render/png/png_data.h"
#include "render/raster/frame_renderer.h"
#include "render/writers.h"

#define DISPOSE_NONE 0
#define BLEND_SOURCE 0
#define BLEND_OVER 1

typedef struct apng_encoder {
    tw_idat_encoder idat;
    bool masked;       /* pixels that did not change are left transparent */
    uint32_t sequence; /* the number of the next chunk */
    tw_buffer *out;
} apng_encoder;

/* A delay may be any fraction, but Chromium cuts each one down to whole milliseconds, which would
 * lose 4% of the running time at 60 fps. */
static const tw_format_timing apng_timing = {1000, 1000, UINT16_MAX};

static tw_estimate estimate(const tw_animation *animation) {
    const tw_pixel_costs costs = {.seconds = 3e-9,
                                  .held = 16,
                                  .edge_seconds = 5e-8,
                                  .edge_bytes = 2,
                                  .frame_seconds = 1.5e-4};
    tw_workload work = tw_workload_of(animation, false);
    return tw_raster_estimate(&work, tw_frame_schedule_count(&animation->timeline, apng_timing),
                              &costs);
}

/* Making unchanged pixels transparent needs an alpha channel. That pays when several things move,
 * since most of the rectangle around them is unchanged, and over a photograph. */
static bool is_worth_masking(const tw_frame_renderer *renderer) {
    size_t moving = 0;
    for (size_t i = 0; i < renderer->render->pass_count; i++) {
        moving += renderer->render->passes[i].moving;
    }
    bool has_underlay = renderer->render->animation->canvas->underlay.image.format != NULL;
    return renderer->opaque && (moving > 1 || has_underlay);
}

static bool write_frame(apng_encoder *encoder, const tw_frame_renderer *renderer, uint32_t delay,
                        tw_error *error) {
    tw_buffer *out = encoder->out;
    bool first = renderer->number == 1;
    tw_subimage subimage = {&renderer->frame, renderer->changed,
                            encoder->masked && !first ? &renderer->previous : NULL};

    size_t control = tw_png_chunk_begin("fcTL", out);
    tw_png_number(encoder->sequence++, 4, out);
    tw_png_number((uint32_t)subimage.area.width, 4, out);
    tw_png_number((uint32_t)subimage.area.height, 4, out);
    tw_png_number((uint32_t)subimage.area.x, 4, out);
    tw_png_number((uint32_t)subimage.area.y, 4, out);
    tw_png_number(delay, 2, out);
    tw_png_number((uint32_t)apng_timing.ticks_per_second, 2, out);
    tw_png_number(DISPOSE_NONE, 1, out);
    tw_png_number(subimage.under ? BLEND_OVER : BLEND_SOURCE, 1, out);
    tw_png_chunk_end(control, out);

    size_t data = tw_png_chunk_begin(first ? "IDAT" : "fdAT", out);
    if (!first) {
        tw_png_number(encoder->sequence++, 4, out);
    }
    bool encoded = tw_idat_encode(&encoder->idat, &subimage, out, error);
    tw_png_chunk_end(data, out);
    return encoded;
}

static bool write_frames(apng_encoder *encoder, tw_frame_renderer *renderer,
                         const tw_frame_schedule *schedule, tw_error *error) {
    const tw_canvas *canvas = renderer->render->animation->canvas;
    encoder->masked = is_worth_masking(renderer);
    encoder->idat.alpha = encoder->masked || !renderer->opaque;
    tw_png_begin(canvas->width, canvas->height, encoder->idat.alpha, encoder->out);
    size_t control = tw_png_chunk_begin("acTL", encoder->out);
    tw_png_number((uint32_t)schedule->count, 4, encoder->out);
    tw_png_number(canvas->plays, 4, encoder->out);
    tw_png_chunk_end(control, encoder->out);
    for (size_t i = 0; i < schedule->count; i++) {
        tw_report_progress(renderer->render->animation->progress, i, schedule->count);
        if (!tw_frame_renderer_seek(renderer, schedule->frames[i].t, error) ||
            !write_frame(encoder, renderer, schedule->frames[i].delay, error)) {
            return false;
        }
    }
    tw_png_end(encoder->out);
    return true;
}

static bool write_apng(const tw_animation *animation, const tw_cancel *cancel, tw_buffer *out,
                       tw_error *error) {
    apng_encoder encoder = {.idat = {.cancel = cancel}, .out = out};
    tw_frame_schedule schedule = {0};
    tw_frame_renderer renderer = {0};
    bool written = tw_frame_renderer_init(animation, cancel, &renderer, error) &&
                   tw_render_schedule(renderer.render, apng_timing, &schedule, error) &&
                   write_frames(&encoder, &renderer, &schedule, error);
    tw_idat_encoder_free(&encoder.idat);
    tw_frame_renderer_free(&renderer);
    tw_frame_schedule_free(&schedule);
    return written;
}

const tw_writer tw_apng_writer = {estimate, write_apng};
