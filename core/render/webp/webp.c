/* A lossless animated WebP. libwebp's animation encoder would scan and copy every whole frame, and
 * merge equal ones; so each changed rectangle is encoded by itself, and its muxer joins them. */
#include "render/format.h"
#include "render/raster/film.h"
#include "render/reel.h"
#include "render/workload.h"

#include <webp/encode.h>
#include <webp/mux.h>

static const tw_pace webp_pace = {1000, 1000, (1 << 24) - 1};

/* libwebp's effort, from 0 to 9. The higher one saves a fifth for three times the work, which is
 * affordable only on a patch the size of a car. More than that saves nothing on drawings. */
enum {
    QUICK_EFFORT = 1,
    THOROUGH_EFFORT = 4,
    THOROUGH_PIXELS = 16384
};

static tw_encoding_size measure(const tw_scene *scene) {
    const tw_pixel_costs costs = {.seconds = 3e-8,
                                  .held = 40,
                                  .edge_seconds = 1e-7,
                                  .edge_bytes = 3,
                                  .frame_seconds = 1.5e-3};
    tw_workload work = tw_workload_of(scene, false);
    return tw_workload_size(&work, tw_reel_count(&scene->timeline, webp_pace), &costs);
}

static uint32_t argb(tw_color color) {
    return (uint32_t)color.a << 24 | (uint32_t)color.r << 16 | (uint32_t)color.g << 8 | color.b;
}

static int keep_going(int percent, const WebPPicture *picture) {
    (void)percent;
    const tw_film *film = picture->user_data;
    return tw_budget_check(film->stage->budget, NULL);
}

static void fill_picture(const tw_patch *patch, WebPPicture *picture) {
    for (int y = 0; y < picture->height; y++) {
        uint32_t *to = picture->argb + (size_t)y * (size_t)picture->argb_stride;
        const uint32_t *row = tw_patch_row(patch, y, to);
        for (int x = 0; x < picture->width; x++) {
            to[x] = argb(tw_pixel_color(row[x]));
        }
    }
}

static bool encode_patch(tw_film *film, const tw_patch *patch, WebPMemoryWriter *bytes,
                         tw_error *error) {
    int effort = tw_rect_area(patch->area) <= THOROUGH_PIXELS ? THOROUGH_EFFORT : QUICK_EFFORT;
    WebPConfig config;
    WebPPicture picture;
    if (!WebPConfigInit(&config) || !WebPConfigLosslessPreset(&config, effort) ||
        !WebPPictureInit(&picture)) {
        return tw_fail(error, TW_INVALID, NULL, "libwebp is not the version that was built with");
    }
    picture.use_argb = 1;
    picture.width = patch->area.width;
    picture.height = patch->area.height;
    picture.writer = WebPMemoryWrite;
    picture.custom_ptr = bytes;
    picture.progress_hook = keep_going;
    picture.user_data = film;
    bool encoded = WebPPictureAlloc(&picture);
    if (encoded) {
        fill_picture(patch, &picture);
        encoded = WebPEncode(&config, &picture);
    }
    WebPPictureFree(&picture);
    return encoded || (tw_budget_check(film->stage->budget, error) && tw_fail_memory(error));
}

static bool add_frame(WebPMux *mux, tw_film *film, uint32_t delay, tw_error *error) {
    /* A frame's corner must be at even coordinates. */
    tw_rect area = film->changed;
    area = tw_rect_join(area, (tw_rect){area.x & ~1, area.y & ~1, 1, 1});
    tw_patch patch = {&film->frame, area,
                      film->opaque && film->number > 1 ? &film->previous : NULL};

    WebPMemoryWriter bytes;
    WebPMemoryWriterInit(&bytes);
    bool added = encode_patch(film, &patch, &bytes, error);
    WebPMuxFrameInfo frame = {.bitstream = {bytes.mem, bytes.size},
                              .x_offset = area.x,
                              .y_offset = area.y,
                              .duration = (int)delay,
                              .id = WEBP_CHUNK_ANMF,
                              .dispose_method = WEBP_MUX_DISPOSE_NONE,
                              .blend_method = patch.under ? WEBP_MUX_BLEND : WEBP_MUX_NO_BLEND};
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

static bool write_frames(tw_film *film, const tw_reel *reel, tw_buffer *out, tw_error *error) {
    WebPMux *mux = WebPMuxNew();
    bool going = mux || tw_fail_memory(error);
    for (size_t i = 0; going && i < reel->count; i++) {
        going = tw_film_seek(film, reel->shots[i].t, error) &&
                add_frame(mux, film, reel->shots[i].delay, error);
    }
    going = going && assemble(mux, film->stage->scene->canvas, out, error);
    WebPMuxDelete(mux);
    return going;
}

static bool write_webp(const tw_scene *scene, const tw_budget *budget, tw_buffer *out,
                       tw_error *error) {
    tw_reel reel;
    tw_film film = {0};
    bool written = tw_reel_create(&scene->timeline, webp_pace, &reel, error) &&
                   tw_film_create(scene, budget, &film, error) &&
                   write_frames(&film, &reel, out, error);
    tw_film_free(&film);
    tw_reel_free(&reel);
    return written;
}

const tw_encoder tw_webp_encoder = {"webp", measure, write_webp};
