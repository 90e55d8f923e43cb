/* What stands behind everything that moves is painted once. For each frame, the rectangle that the
 * moving parts leave or enter is restored from that backdrop, and the rest is painted over it.
 * cairo rounds an edge a little differently under a clip, so a filled path in front of something
 * that moves can be a level or two off what a whole repaint would give. */
#include "render/raster/film.h"

#include "base/array.h"

#include <stdlib.h>

/* Describes every pass that stands still, and paints those of the backdrop. */
static bool paint_backdrop(tw_film *film, tw_error *error) {
    tw_stage *stage = film->stage;
    tw_rect whole = tw_image_rect(&film->frame);
    tw_image_clear(&film->frame, stage->scene->canvas->background);
    for (size_t i = 0; i < stage->pass_count; i++) {
        if (stage->passes[i].moving) {
            continue;
        }
        if (!tw_stage_draw(stage, i, 0, &film->drawings[i], error)) {
            return false;
        }
        if (i == film->first_moving) {
            if (!tw_raster_paint(&film->raster, &film->drawings[i], whole, error)) {
                return false;
            }
            tw_drawing_free(&film->drawings[film->first_moving++]);
        }
    }
    tw_image_copy(&film->backdrop, &film->frame, whole);
    return true;
}

bool tw_film_create(const tw_scene *scene, const tw_budget *budget, tw_film *out, tw_error *error) {
    const tw_canvas *canvas = scene->canvas;
    *out = (tw_film){.opaque = canvas->background.a == 255};
    out->stage = tw_stage_create(scene, false, budget, error);
    if (!out->stage) {
        return false;
    }
    out->drawings = tw_array_new(out->stage->pass_count, sizeof *out->drawings);
    if (!out->drawings) {
        return tw_fail_memory(error);
    }
    return tw_image_create(canvas->width, canvas->height, &out->frame, error) &&
           tw_image_create(canvas->width, canvas->height, &out->previous, error) &&
           tw_image_create(canvas->width, canvas->height, &out->backdrop, error) &&
           tw_raster_create(&out->frame, scene->layer_count, budget, &out->raster, error) &&
           paint_backdrop(out, error);
}

void tw_film_free(tw_film *film) {
    for (size_t i = 0; film->drawings && i < film->stage->pass_count; i++) {
        tw_drawing_free(&film->drawings[i]);
    }
    free(film->drawings);
    tw_raster_free(&film->raster);
    tw_image_free(&film->frame);
    tw_image_free(&film->previous);
    tw_image_free(&film->backdrop);
    tw_stage_free(film->stage);
    *film = (tw_film){0};
}

static bool describe_moving(tw_film *film, double t, tw_error *error) {
    tw_rect whole = tw_image_rect(&film->frame);
    film->covered = (tw_rect){0};
    for (size_t i = film->first_moving; i < film->stage->pass_count; i++) {
        tw_drawing *drawing = &film->drawings[i];
        if (!film->stage->passes[i].moving) {
            continue;
        }
        tw_drawing_truncate(drawing, 0);
        if (!tw_stage_draw(film->stage, i, t, drawing, error)) {
            return false;
        }
        for (size_t k = 0; k < drawing->item_count; k++) {
            film->covered =
                tw_rect_join(film->covered, tw_item_rect(drawing, &drawing->items[k], whole));
        }
    }
    return true;
}

bool tw_film_seek(tw_film *film, double t, tw_error *error) {
    tw_image_copy(&film->previous, &film->frame, film->changed);
    bool first = film->number++ == 0;
    tw_rect left = first ? tw_image_rect(&film->frame) : film->covered;
    if (!tw_budget_check(film->stage->budget, error) || !describe_moving(film, t, error)) {
        return false;
    }
    tw_rect area = tw_rect_join(left, film->covered);
    tw_image_copy(&film->frame, &film->backdrop, area);
    for (size_t i = film->first_moving; i < film->stage->pass_count; i++) {
        if (!tw_raster_paint(&film->raster, &film->drawings[i], area, error)) {
            return false;
        }
    }
    film->changed = first ? area : tw_image_difference(&film->frame, &film->previous, area);
    if (tw_rect_is_empty(film->changed)) {
        /* No format has a frame without pixels. */
        film->changed = (tw_rect){0, 0, 1, 1};
    }
    return true;
}
