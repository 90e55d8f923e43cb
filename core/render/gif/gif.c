/* An animated GIF. A frame holds only the pixels that differ from what the viewer shows. It cannot
 * make a pixel transparent again: only the frame before it can, by clearing its whole rectangle. So
 * each frame is held until the next is known, and grows to cover what that one needs cleared. */
#include "base/array.h"
#include "render/cost_model.h"
#include "render/gif/gif_file.h"
#include "render/layers/cycle.h"
#include "render/raster/frame_renderer.h"
#include "render/writers.h"

#include <stdlib.h>

/* Browsers play nothing faster than two centiseconds a frame. */
static const tw_format_timing gif_timing = {100, 50, UINT16_MAX};

/* The frames that the palette is chosen from. Each is rendered an extra time. */
#define PALETTE_FRAMES 12

/* Mapping a row of a photograph to the palette takes up to a millisecond. */
#define ROWS_PER_CHECK 8

/* Each plane has a palette entry for every pixel of the canvas. */
typedef struct gif_encoder {
    tw_palette *palette;
    int width;
    uint8_t *shown;   /* what the viewer has before the pending frame */
    uint8_t *pending; /* the frame that is still to be written */
    uint8_t *next;
    uint8_t *subimage; /* scratch for the part that is written */
    tw_rect stale;     /* holds every difference between `shown` and `pending` */
    tw_gif_file *file;
    const tw_cancel *cancel;
} gif_encoder;

static tw_estimate estimate(const tw_animation *animation) {
    const tw_pixel_costs costs = {.seconds = 8e-9,
                                  .held = 24,
                                  .edge_seconds = 2e-8,
                                  .edge_bytes = 1,
                                  .frame_seconds = 2e-4,
                                  .whole_frames = animation->canvas->background.a < 128};
    tw_workload work = tw_workload_of(animation, false);
    double frames = tw_frame_schedule_count(&animation->timeline, gif_timing);
    tw_estimate size = tw_raster_estimate(&work, frames, &costs);
    size.cost.seconds += tw_raster_estimate(&work, PALETTE_FRAMES, &costs).cost.seconds / 2;
    return size;
}

/* Frames from the whole animation, so that all its parts (`from`, `to`) get the same colours. */
static bool observe_frames(tw_frame_renderer *renderer, tw_palette *palette, tw_error *error) {
    /* Both ends, and between them steps of the golden ratio, which cannot alias with a repeating
     * layer. */
    const double golden = 0.6180339887;
    double duration = renderer->render->animation->timeline.duration;
    for (int i = 0; i < PALETTE_FRAMES; i++) {
        if (!tw_frame_renderer_seek(renderer, duration * (i < 2 ? i : fmod(i * golden, 1)),
                                    error)) {
            return false;
        }
        tw_palette_observe(palette, &renderer->frame,
                           i == 0 ? renderer->changed : renderer->covered);
    }
    tw_frame_renderer_rewind(renderer);
    return true;
}

/* A car may cross a chosen view between the frames that are observed. In a fitted view it is always
 * there to be seen. */
static bool observe_fitted(const tw_animation *animation, const tw_cancel *cancel,
                           tw_palette *palette, tw_error *error) {
    tw_canvas canvas = *animation->canvas;
    canvas.has_view = false;
    tw_animation fitted = *animation;
    fitted.canvas = &canvas;
    tw_frame_renderer renderer;
    bool observed = tw_frame_renderer_init(&fitted, cancel, &renderer, error) &&
                    observe_frames(&renderer, palette, error);
    tw_frame_renderer_free(&renderer);
    return observed;
}

static size_t offset_of(const gif_encoder *encoder, int x, int y) {
    return (size_t)y * (size_t)encoder->width + (size_t)x;
}

/* Puts the renderer's frame in `next`, and finds a rectangle around the pixels that it clears. */
static bool map_next(gif_encoder *encoder, const tw_frame_renderer *renderer, tw_rect *cleared,
                     tw_error *error) {
    tw_rect area = renderer->changed;
    *cleared = (tw_rect){0};
    for (int y = area.y; y < area.y + area.height; y++) {
        if ((y + 1) % ROWS_PER_CHECK == 0 && !tw_cancel_check(encoder->cancel, error)) {
            return false;
        }
        uint8_t *next = encoder->next + offset_of(encoder, area.x, y);
        const uint8_t *pending = encoder->pending + offset_of(encoder, area.x, y);
        tw_palette_map(encoder->palette, tw_image_at(&renderer->frame, area.x, y),
                       (size_t)area.width, next);
        for (int x = 0; !renderer->opaque && x < area.width; x++) {
            if (next[x] == TW_PALETTE_CLEAR && pending[x] != TW_PALETTE_CLEAR) {
                *cleared = tw_rect_union(*cleared, (tw_rect){area.x + x, y, 1, 1});
            }
        }
    }
    return true;
}

/* The bounding rectangle of the pixels in which `pending` differs from `shown`. */
static tw_rect find_differences(const gif_encoder *encoder) {
    tw_rect area = encoder->stale;
    tw_rect found = {0};
    for (int y = area.y; y < area.y + area.height; y++) {
        size_t row = offset_of(encoder, area.x, y);
        found = tw_rect_union(found, tw_row_difference(encoder->shown + row, encoder->pending + row,
                                                       1, (tw_rect){area.x, y, area.width, 1}));
    }
    return found;
}

static bool write_pending(gif_encoder *encoder, uint32_t delay, tw_rect to_clear, tw_error *error) {
    tw_gif_frame frame = {tw_rect_union(find_differences(encoder), to_clear), encoder->subimage,
                          delay, !tw_rect_is_empty(to_clear)};
    tw_rect area = frame.area = tw_rect_is_empty(frame.area) ? (tw_rect){0, 0, 1, 1} : frame.area;
    uint8_t *subimage = encoder->subimage;
    for (int y = area.y; y < area.y + area.height; y++, subimage += area.width) {
        uint8_t *shown = encoder->shown + offset_of(encoder, area.x, y);
        const uint8_t *pending = encoder->pending + offset_of(encoder, area.x, y);
        for (int x = 0; x < area.width; x++) {
            subimage[x] = pending[x] == shown[x] ? TW_PALETTE_CLEAR : pending[x];
            shown[x] = frame.then_clear ? TW_PALETTE_CLEAR : pending[x];
        }
    }
    encoder->stale = frame.then_clear ? area : (tw_rect){0};
    return tw_gif_add_frame(encoder->file, &frame, encoder->cancel, error);
}

static void promote_next(gif_encoder *encoder, tw_rect area) {
    for (int y = area.y; y < area.y + area.height; y++) {
        size_t row = offset_of(encoder, area.x, y);
        memcpy(encoder->pending + row, encoder->next + row, (size_t)area.width);
    }
    encoder->stale = tw_rect_union(encoder->stale, area);
}

static bool write_frames(gif_encoder *encoder, tw_frame_renderer *renderer,
                         const tw_frame_schedule *schedule, tw_error *error) {
    const tw_canvas *canvas = renderer->render->animation->canvas;
    for (size_t i = 0; i < schedule->count; i++) {
        tw_report_progress(renderer->render->animation->progress, i, schedule->count);
        tw_rect cleared;
        if (!tw_frame_renderer_seek(renderer, schedule->frames[i].t, error) ||
            !map_next(encoder, renderer, &cleared, error) ||
            (i > 0 && !write_pending(encoder, schedule->frames[i - 1].delay, cleared, error))) {
            return false;
        }
        promote_next(encoder, renderer->changed);
    }
    /* Not every viewer starts a new loop on a clear canvas. */
    bool wipe = !renderer->opaque && schedule->count > 1 && canvas->plays != 1;
    return write_pending(encoder, schedule->frames[schedule->count - 1].delay,
                         wipe ? tw_image_rect(&renderer->frame) : (tw_rect){0}, error);
}

static bool write_gif(const tw_animation *animation, const tw_cancel *cancel, tw_buffer *out,
                      tw_error *error) {
    const tw_canvas *canvas = animation->canvas;
    size_t pixels = (size_t)canvas->width * (size_t)canvas->height;
    uint8_t *planes = tw_array_create(pixels, 4);
    tw_palette *palette = tw_palette_create();
    tw_frame_schedule schedule = {0};
    tw_frame_renderer renderer = {0};
    bool written = ((planes && palette) || tw_fail_memory(error)) &&

                   (!canvas->has_view || observe_fitted(animation, cancel, palette, error)) &&
                   tw_frame_renderer_init(animation, cancel, &renderer, error) &&
                   tw_render_schedule(renderer.render, gif_timing, &schedule, error) &&
                   observe_frames(&renderer, palette, error);
    if (written) {
        tw_palette_choose(palette);
        gif_encoder encoder = {
            .palette = palette,
            .width = canvas->width,
            .shown = planes,
            .pending = planes + pixels,
            .next = planes + 2 * pixels,
            .subimage = planes + 3 * pixels,
            .file = tw_gif_begin(canvas->width, canvas->height, palette, canvas->plays, out),
            .cancel = cancel};
        written = encoder.file ? write_frames(&encoder, &renderer, &schedule, error)
                               : tw_fail_memory(error);
        tw_gif_end(encoder.file);
    }
    tw_frame_renderer_free(&renderer);
    tw_frame_schedule_free(&schedule);
    tw_palette_free(palette);
    free(planes);
    return written;
}

const tw_writer tw_gif_writer = {estimate, write_gif};
