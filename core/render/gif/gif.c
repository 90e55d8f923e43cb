/* An animated GIF. A frame holds only the pixels that differ from what the viewer shows. It cannot
 * make a pixel transparent again: only the frame before it can, by clearing its whole rectangle. So
 * each frame waits until the next is known, and takes in whatever that one needs cleared. */
#include "base/array.h"
#include "render/format.h"
#include "render/gif/gif_file.h"
#include "render/raster/film.h"
#include "render/reel.h"
#include "render/workload.h"

#include <stdlib.h>

/* Browsers play nothing faster than two centiseconds a frame. */
static const tw_pace gif_pace = {100, 50, UINT16_MAX};

/* The frames that the palette is chosen from. */
enum {
    PALETTE_FRAMES = 12
};

/* Each plane has a palette entry for every pixel of the canvas. */
typedef struct animation {
    tw_palette *palette;
    int width;
    uint8_t *shown;   /* what the viewer has before the waiting frame */
    uint8_t *waiting; /* the frame that is still to be written */
    uint8_t *next;
    uint8_t *patch; /* room for the part that is written */
    tw_rect stale;  /* holds every difference between `shown` and `waiting` */
    tw_buffer *out;
} animation;

static tw_encoding_size measure(const tw_scene *scene) {
    const tw_pixel_costs costs = {.seconds = 8e-9,
                                  .held = 24,
                                  .edge_seconds = 2e-8,
                                  .edge_bytes = 1,
                                  .frame_seconds = 2e-4,
                                  .whole_frames = scene->canvas->background.a < 128};
    tw_workload work = tw_workload_of(scene, false);
    double frames = tw_reel_count(&scene->timeline, gif_pace);
    tw_encoding_size size = tw_workload_size(&work, frames, &costs);
    size.cost.seconds += tw_workload_size(&work, PALETTE_FRAMES, &costs).cost.seconds / 2;
    return size;
}

/* Frames from the whole animation, so that all parts of a film get the same colours. */
static bool observe_film(tw_film *film, tw_palette *palette, tw_error *error) {
    /* Both ends, and between them steps of the golden ratio, which no repeat keeps time with. */
    const double golden = 0.6180339887;
    double duration = film->stage->scene->timeline.duration;
    for (int i = 0; i < PALETTE_FRAMES; i++) {
        if (!tw_film_seek(film, duration * (i < 2 ? i : fmod(i * golden, 1)), error)) {
            return false;
        }
        tw_palette_observe(palette, &film->frame, i == 0 ? film->changed : film->covered);
    }
    tw_film_rewind(film);
    return true;
}

/* A car may cross a chosen view between the frames that are observed. In a fitted view it is always
 * there to be seen. */
static bool observe_fitted(const tw_scene *scene, const tw_budget *budget, tw_palette *palette,
                           tw_error *error) {
    tw_canvas canvas = *scene->canvas;
    canvas.has_view = false;
    tw_scene fitted = *scene;
    fitted.canvas = &canvas;
    tw_film film;
    bool observed =
        tw_film_create(&fitted, budget, &film, error) && observe_film(&film, palette, error);
    tw_film_free(&film);
    return observed;
}

static size_t offset_of(const animation *file, int x, int y) {
    return (size_t)y * (size_t)file->width + (size_t)x;
}

/* Puts the film's frame in `next`, and returns a rectangle around the pixels that it clears. */
static tw_rect map_next(animation *file, const tw_film *film) {
    tw_rect area = film->changed;
    tw_rect cleared = {0};
    for (int y = area.y; y < area.y + area.height; y++) {
        uint8_t *next = file->next + offset_of(file, area.x, y);
        const uint8_t *waiting = file->waiting + offset_of(file, area.x, y);
        tw_palette_map(file->palette, tw_image_at(&film->frame, area.x, y), (size_t)area.width,
                       next);
        for (int x = 0; !film->opaque && x < area.width; x++) {
            if (next[x] == TW_PALETTE_CLEAR && waiting[x] != TW_PALETTE_CLEAR) {
                cleared = tw_rect_join(cleared, (tw_rect){area.x + x, y, 1, 1});
            }
        }
    }
    return cleared;
}

/* The least rectangle around the pixels in which `waiting` differs from `shown`. */
static tw_rect find_differences(const animation *file) {
    tw_rect area = file->stale;
    tw_rect found = {0};
    for (int y = area.y; y < area.y + area.height; y++) {
        size_t row = offset_of(file, area.x, y);
        found = tw_rect_join(found, tw_row_difference(file->shown + row, file->waiting + row, 1,
                                                      (tw_rect){area.x, y, area.width, 1}));
    }
    return found;
}

static bool write_waiting(animation *file, uint32_t delay, tw_rect to_clear, tw_error *error) {
    tw_gif_frame frame = {tw_rect_join(find_differences(file), to_clear), file->patch, delay,
                          !tw_rect_is_empty(to_clear)};
    tw_rect area = frame.area = tw_rect_is_empty(frame.area) ? (tw_rect){0, 0, 1, 1} : frame.area;
    uint8_t *patch = file->patch;
    for (int y = area.y; y < area.y + area.height; y++, patch += area.width) {
        uint8_t *shown = file->shown + offset_of(file, area.x, y);
        const uint8_t *waiting = file->waiting + offset_of(file, area.x, y);
        for (int x = 0; x < area.width; x++) {
            patch[x] = waiting[x] == shown[x] ? TW_PALETTE_CLEAR : waiting[x];
            shown[x] = frame.then_clear ? TW_PALETTE_CLEAR : waiting[x];
        }
    }
    file->stale = frame.then_clear ? area : (tw_rect){0};
    return tw_gif_add_frame(&frame, file->out, error);
}

static void make_next_wait(animation *file, tw_rect area) {
    for (int y = area.y; y < area.y + area.height; y++) {
        size_t row = offset_of(file, area.x, y);
        memcpy(file->waiting + row, file->next + row, (size_t)area.width);
    }
    file->stale = tw_rect_join(file->stale, area);
}

static bool write_frames(animation *file, tw_film *film, const tw_reel *reel, tw_error *error) {
    const tw_canvas *canvas = film->stage->scene->canvas;
    tw_palette_choose(file->palette);
    tw_gif_begin(canvas->width, canvas->height, file->palette, canvas->plays, file->out);
    for (size_t i = 0; i < reel->count; i++) {
        if (!tw_film_seek(film, reel->shots[i].t, error)) {
            return false;
        }
        tw_rect cleared = map_next(file, film);
        if (i > 0 && !write_waiting(file, reel->shots[i - 1].delay, cleared, error)) {
            return false;
        }
        make_next_wait(file, film->changed);
    }
    /* Not every viewer starts a new loop on a clear canvas. */
    bool wipe = !film->opaque && reel->count > 1 && canvas->plays != 1;
    bool written = write_waiting(file, reel->shots[reel->count - 1].delay,
                                 wipe ? tw_image_rect(&film->frame) : (tw_rect){0}, error);
    tw_gif_end(file->out);
    return written;
}

static bool write_gif(const tw_scene *scene, const tw_budget *budget, tw_buffer *out,
                      tw_error *error) {
    const tw_canvas *canvas = scene->canvas;
    size_t pixels = (size_t)canvas->width * (size_t)canvas->height;
    uint8_t *planes = tw_array_new(pixels, 4);
    tw_palette *palette = tw_palette_create();
    tw_reel reel = {0};
    tw_film film = {0};
    bool written = ((planes && palette) || tw_fail_memory(error)) &&
                   tw_reel_create(&scene->timeline, gif_pace, &reel, error) &&
                   (!canvas->has_view || observe_fitted(scene, budget, palette, error)) &&
                   tw_film_create(scene, budget, &film, error) &&
                   observe_film(&film, palette, error);
    if (written) {
        animation file = {.palette = palette,
                          .width = canvas->width,
                          .shown = planes,
                          .waiting = planes + pixels,
                          .next = planes + 2 * pixels,
                          .patch = planes + 3 * pixels,
                          .out = out};
        written = write_frames(&file, &film, &reel, error);
    }
    tw_film_free(&film);
    tw_reel_free(&reel);
    tw_palette_free(palette);
    free(planes);
    return written;
}

const tw_encoder tw_gif_encoder = {"gif", measure, write_gif};
