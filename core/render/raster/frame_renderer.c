/* Dirty-rectangle rendering. The static passes behind all moving ones are painted once. For each
 * frame, the rectangle that the moving parts leave or enter is restored from that backdrop, and the
 * rest is painted over it. cairo rounds an edge a little differently under a clip, so a filled path
 * in front of something that moves can be a level or two off what a whole repaint would give. */
#include "render/raster/frame_renderer.h"

#include "base/array.h"
#include "render/raster/paint_underlay.h"

#include <stdlib.h>

/* Records every static pass, and paints those of the backdrop. */
static bool paint_backdrop(tw_frame_renderer *renderer, tw_error *error) {
    tw_render_context *render = renderer->render;
    tw_rect whole = tw_image_rect(&renderer->frame);
    tw_image_clear(&renderer->frame, render->animation->canvas->background);
    if (!tw_underlay_paint(&render->animation->canvas->underlay, &render->view,
                           &renderer->raster.rasterizer, error)) {
        return false;
    }
    for (size_t i = 0; i < render->pass_count; i++) {
        if (render->passes[i].moving) {
            continue;
        }
        if (!tw_render_pass(render, i, 0, &renderer->lists[i], error)) {
            return false;
        }
        if (i == renderer->first_moving) {
            if (!tw_raster_paint(&renderer->raster, &renderer->lists[i], whole, error)) {
                return false;
            }
            tw_display_list_free(&renderer->lists[renderer->first_moving++]);
        }
    }
    tw_image_copy(&renderer->backdrop, &renderer->frame, whole);
    return true;
}

bool tw_frame_renderer_init(const tw_animation *animation, const tw_cancel *cancel,
                            tw_frame_renderer *out, tw_error *error) {
    const tw_canvas *canvas = animation->canvas;
    *out = (tw_frame_renderer){.opaque = canvas->background.a == 255};
    out->render = tw_render_context_create(animation, false, cancel, error);
    if (!out->render) {
        return false;
    }
    out->lists = tw_array_create(out->render->pass_count, sizeof *out->lists);
    if (!out->lists) {
        return tw_fail_memory(error);
    }
    return tw_image_init(canvas->width, canvas->height, &out->frame, error) &&
           tw_image_init(canvas->width, canvas->height, &out->previous, error) &&
           tw_image_init(canvas->width, canvas->height, &out->backdrop, error) &&
           tw_raster_init(&out->frame, animation->layer_count, cancel, &out->raster, error) &&
           paint_backdrop(out, error);
}

void tw_frame_renderer_free(tw_frame_renderer *renderer) {
    for (size_t i = 0; renderer->lists && i < renderer->render->pass_count; i++) {
        tw_display_list_free(&renderer->lists[i]);
    }
    free(renderer->lists);
    tw_raster_free(&renderer->raster);
    tw_image_free(&renderer->frame);
    tw_image_free(&renderer->previous);
    tw_image_free(&renderer->backdrop);
    tw_render_context_free(renderer->render);
    *renderer = (tw_frame_renderer){0};
}

static bool record_moving(tw_frame_renderer *renderer, double t, tw_error *error) {
    tw_rect whole = tw_image_rect(&renderer->frame);
    renderer->covered = (tw_rect){0};
    for (size_t i = renderer->first_moving; i < renderer->render->pass_count; i++) {
        tw_display_list *list = &renderer->lists[i];
        if (!renderer->render->passes[i].moving) {
            continue;
        }
        tw_display_list_truncate(list, 0);
        if (!tw_render_pass(renderer->render, i, t, list, error)) {
            return false;
        }
        for (size_t k = 0; k < list->op_count; k++) {
            renderer->covered =
                tw_rect_union(renderer->covered, tw_draw_op_rect(list, &list->ops[k], whole));
        }
    }
    return true;
}

bool tw_frame_renderer_seek(tw_frame_renderer *renderer, double t, tw_error *error) {
    tw_image_copy(&renderer->previous, &renderer->frame, renderer->changed);
    bool first = renderer->number++ == 0;
    tw_rect left = first ? tw_image_rect(&renderer->frame) : renderer->covered;
    if (!tw_cancel_check(renderer->render->cancel, error) || !record_moving(renderer, t, error)) {
        return false;
    }
    tw_rect area = tw_rect_union(left, renderer->covered);
    tw_image_copy(&renderer->frame, &renderer->backdrop, area);
    for (size_t i = renderer->first_moving; i < renderer->render->pass_count; i++) {
        if (!tw_raster_paint(&renderer->raster, &renderer->lists[i], area, error)) {
            return false;
        }
    }
    renderer->changed =
        first ? area : tw_image_difference(&renderer->frame, &renderer->previous, area);
    if (tw_rect_is_empty(renderer->changed)) {
        /* No format has a frame without pixels. */
        renderer->changed = (tw_rect){0, 0, 1, 1};
    }
    return true;
}
