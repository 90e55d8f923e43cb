/* An animated PNG. Each frame after the first is only the rectangle that changed. */
#include "render/format.h"
#include "render/png/png_chunk.h"
#include "render/png/png_data.h"
#include "render/raster/film.h"
#include "render/reel.h"
#include "render/workload.h"

enum {
    DISPOSE_NONE = 0,
    BLEND_SOURCE = 0,
    BLEND_OVER = 1
};

/* In pixels. A film can afford some milliseconds, once, to make its one whole frame smaller. */
enum {
    THOROUGH_FIRST_FRAME = 1 << 19
};

typedef struct animation {
    tw_png_packer packer;
    bool masked;       /* pixels that did not change are left transparent */
    uint32_t sequence; /* the number of the next chunk */
    tw_buffer *out;
} animation;

/* A delay may be any fraction, but Chromium cuts each one down to whole milliseconds, which would
 * lose 4% of the running time at 60 fps. */
static const tw_pace apng_pace = {1000, 1000, UINT16_MAX};

static tw_encoding_size measure(const tw_scene *scene) {
    const tw_pixel_costs costs = {.seconds = 3e-9,
                                  .held = 16,
                                  .edge_seconds = 5e-8,
                                  .edge_bytes = 2,
                                  .frame_seconds = 1.5e-4};
    tw_workload work = tw_workload_of(scene, false);
    return tw_workload_size(&work, tw_reel_count(&scene->timeline, apng_pace), &costs);
}

/* Masking takes a fourth channel. That pays where the rectangle that changes is mostly unchanged:
 * between several things that move. */
static bool is_worth_masking(const tw_film *film) {
    size_t moving = 0;
    for (size_t i = 0; i < film->stage->pass_count; i++) {
        moving += film->stage->passes[i].moving;
    }
    return film->opaque && moving > 1;
}

static bool write_frame(animation *file, const tw_film *film, uint32_t delay, tw_error *error) {
    tw_buffer *out = file->out;
    bool first = film->number == 1;
    tw_patch patch = {&film->frame, film->changed, file->masked && !first ? &film->previous : NULL};

    size_t control = tw_png_chunk_begin("fcTL", out);
    tw_png_number(file->sequence++, 4, out);
    tw_png_number((uint32_t)patch.area.width, 4, out);
    tw_png_number((uint32_t)patch.area.height, 4, out);
    tw_png_number((uint32_t)patch.area.x, 4, out);
    tw_png_number((uint32_t)patch.area.y, 4, out);
    tw_png_number(delay, 2, out);
    tw_png_number((uint32_t)apng_pace.ticks_per_second, 2, out);
    tw_png_number(DISPOSE_NONE, 1, out);
    tw_png_number(patch.under ? BLEND_OVER : BLEND_SOURCE, 1, out);
    tw_png_chunk_end(control, out);

    size_t data = tw_png_chunk_begin(first ? "IDAT" : "fdAT", out);
    if (!first) {
        tw_png_number(file->sequence++, 4, out);
    }
    file->packer.thorough_pixels = first ? THOROUGH_FIRST_FRAME : TW_PNG_SMALL_PATCH;
    bool packed = tw_png_pack(&file->packer, &patch, out, error);
    tw_png_chunk_end(data, out);
    return packed;
}

static bool write_frames(animation *file, tw_film *film, const tw_reel *reel, tw_error *error) {
    const tw_canvas *canvas = film->stage->scene->canvas;
    file->masked = is_worth_masking(film);
    file->packer.alpha = file->masked || !film->opaque;
    tw_png_begin(canvas->width, canvas->height, file->packer.alpha, file->out);
    size_t control = tw_png_chunk_begin("acTL", file->out);
    tw_png_number((uint32_t)reel->count, 4, file->out);
    tw_png_number(canvas->plays, 4, file->out);
    tw_png_chunk_end(control, file->out);
    for (size_t i = 0; i < reel->count; i++) {
        if (!tw_film_seek(film, reel->shots[i].t, error) ||
            !write_frame(file, film, reel->shots[i].delay, error)) {
            return false;
        }
    }
    tw_png_end(file->out);
    return true;
}

static bool write_apng(const tw_scene *scene, const tw_budget *budget, tw_buffer *out,
                       tw_error *error) {
    animation file = {.packer = {.budget = budget}, .out = out};
    tw_reel reel;
    tw_film film = {0};
    bool written = tw_reel_create(&scene->timeline, apng_pace, &reel, error) &&
                   tw_film_create(scene, budget, &film, error) &&
                   write_frames(&file, &film, &reel, error);
    tw_png_packer_free(&file.packer);
    tw_film_free(&film);
    tw_reel_free(&reel);
    return written;
}

const tw_encoder tw_apng_encoder = {"apng", measure, write_apng};
