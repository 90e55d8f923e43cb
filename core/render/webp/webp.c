/* A lossless animated WebP. libwebp's animation encoder would scan and copy every whole frame, and
 * merge equal ones; so each changed rectangle is encoded by itself, and its muxer joins them. */
#include "render/cost_model.h"
#include "render/layers/cycle.h"
#include "render/raster/frame_renderer.h"
#include "render/writers.h"

#include <errno.h>
#include <webp/encode.h>
#include <webp/mux.h>

static const tw_format_timing webp_timing = {1000, 1000, (1 << 24) - 1};

/* libwebp's effort, from 0 to 9. The higher one saves a fifth for three times the work, which is
 * affordable only on a subimage the size of a car. More than that saves nothing on drawings. */
#define LOW_EFFORT 1
#define HIGH_EFFORT 4
#define HIGH_EFFORT_MAX_PIXELS 16384

static tw_estimate estimate(const tw_animation *animation) {
    const tw_pixel_costs costs = {.seconds = 3e-8,
                                  .held = 40,
                                  .edge_seconds = 1e-7,
                                  .edge_bytes = 3,
                                  .frame_seconds = 1.5e-3};
    tw_workload work = tw_workload_of(animation, false);
    return tw_raster_estimate(&work, tw_frame_schedule_count(&animation->timeline, webp_timing),
                              &costs);
}

static uint32_t argb(tw_color color) {
    return (uint32_t)color.a << 24 | (uint32_t)color.r << 16 | (uint32_t)color.g << 8 | color.b;
}

static int poll_cancel(int percent, const WebPPicture *picture) {
    (void)percent;
    const tw_frame_renderer *renderer = picture->user_data;
    return tw_cancel_check(renderer->render->cancel, NULL);
}

static void fill_picture(const tw_subimage *subimage, WebPPicture *picture) {
    for (int y = 0; y < picture->height; y++) {
        uint32_t *to = picture->argb + (size_t)y * (size_t)picture->argb_stride;
        const uint32_t *row = tw_subimage_row(subimage, y, to);
        for (int x = 0; x < picture->width; x++) {
            to[x] = argb(tw_pixel_color(row[x]));
        }
    }
}

static bool encode_subimage(tw_frame_renderer *renderer, const tw_subimage *subimage,
                            WebPMemoryWriter *bytes, tw_error *error) {
    int effort = tw_rect_area(subimage->area) <= HIGH_EFFORT_MAX_PIXELS ? HIGH_EFFORT : LOW_EFFORT;
    WebPConfig config;
    WebPPicture picture;
    if (!WebPConfigInit(&config) || !WebPConfigLosslessPreset(&config, effort) ||
        !WebPPictureInit(&picture)) {
        return tw_fail(error, TW_INVALID, NULL, "libwebp is not the version that was built with");
    }
    picture.use_argb = 1;
    picture.width = subimage->area.width;
    picture.height = subimage->area.height;
    picture.writer = WebPMemoryWrite;
    picture.custom_ptr = bytes;
    picture.progress_hook = poll_cancel;
    picture.user_data = renderer;
    bool encoded = WebPPictureAlloc(&picture);
    if (encoded) {
        fill_picture(subimage, &picture);
        /* libwebp 1.2 lets some failed allocations pass, and then writes other bytes. */
        errno = 0;
        encoded = WebPEncode(&config, &picture) && errno != ENOMEM;
    }
    WebPPictureFree(&picture);
    return encoded || (tw_cancel_check(renderer->render->cancel, error) && tw_fail_memory(error));
}

static bool add_frame(WebPMux *mux, tw_frame_renderer *renderer, uint32_t delay, tw_error *error) {
    /* A frame's corner must be at even coordinates. */
    tw_rect area = renderer->changed;
    area = tw_rect_union(area, (tw_rect){area.x & ~1, area.y & ~1, 1, 1});
    tw_subimage subimage = {&renderer->frame, area,
                            renderer->opaque && renderer->number > 1 ? &renderer->previous : NULL};

    WebPMemoryWriter bytes;
    WebPMemoryWriterInit(&bytes);
    bool added = encode_subimage(renderer, &subimage, &bytes, error);
    WebPMuxFrameInfo frame = {.bitstream = {bytes.mem, bytes.size},
                              .x_offset = area.x,
                              .y_offset = area.y,
                              .duration = (int)delay,
                              .id = WEBP_CHUNK_ANMF,
                              .dispose_method = WEBP_MUX_DISPOSE_NONE,
                              .blend_method = subimage.under ? WEBP_MUX_BLEND : WEBP_MUX_NO_BLEND};
    added = added && (WebPMuxPushFrame(mux, &frame, 1) == WEBP_MUX_OK || tw_fail_memory(error));
    WebPMemoryWriterClear(&bytes);
    return added;
}

static bool assemble(WebPMux *mux, const tw_canvas *canvas, tw_buffer *out, tw_error *error) {
    WebPMuxAnimParams animation = {argb(canvas->background), (int)canvas->plays};
    WebPData file = {0};
    bool assembled = WebPMuxSetAnimationParams(mux, &animation) == WEBP_MUX_OK &&
                     WebPMuxAssemble(mux, &file) == WEBP_MUX_OK;
    tw_buffer_add(out, file.bytes, file.size);
    WebPDataClear(&file);
    return assembled || tw_fail_memory(error);
}

static bool write_frames(tw_frame_renderer *renderer, const tw_frame_schedule *schedule,
                         tw_buffer *out, tw_error *error) {
    WebPMux *mux = WebPMuxNew();
    bool going = mux || tw_fail_memory(error);
    for (size_t i = 0; going && i < schedule->count; i++) {
        tw_report_progress(renderer->render->animation->progress, i, schedule->count);
        going = tw_frame_renderer_seek(renderer, schedule->frames[i].t, error) &&
                add_frame(mux, renderer, schedule->frames[i].delay, error);
    }
    going = going && assemble(mux, renderer->render->animation->canvas, out, error);
    WebPMuxDelete(mux);
    return going;
}

static bool write_webp(const tw_animation *animation, const tw_cancel *cancel, tw_buffer *out,
                       tw_error *error) {
    tw_frame_schedule schedule = {0};
    tw_frame_renderer renderer = {0};
    bool written = tw_frame_renderer_init(animation, cancel, &renderer, error) &&
                   tw_render_schedule(renderer.render, webp_timing, &schedule, error) &&
                   write_frames(&renderer, &schedule, out, error);
    tw_frame_renderer_free(&renderer);
    tw_frame_schedule_free(&schedule);
    return written;
}

const tw_writer tw_webp_writer = {estimate, write_webp};
