/* An SVG: the moment that `time` picks, or else the whole animation. Its units are the pixels of
 * the PNG of the same animation. */
#include "base/array.h"
#include "render/bake/embed.h"
#include "render/bake/key_text.h"
#include "render/svg/svg_element.h"
#include "render/writers.h"

#include <stdlib.h>

#define MATRIX_DIGITS 9
#define VIEW_DIGITS 15

static bool is_animated(const tw_animation *animation) {
    return !animation->canvas->has_time && !tw_animation_is_graph(animation) &&
           tw_bake_has_motion(animation);
}

static tw_estimate estimate(const tw_animation *animation) {
    return tw_bake_estimate(animation, is_animated(animation));
}

static void write_view(const tw_canvas *canvas, const tw_view *view, tw_buffer *out) {
    tw_vec corner = tw_view_unmap(view, (tw_vec){0, 0});
    tw_vec opposite = tw_view_unmap(view, (tw_vec){canvas->width, canvas->height});
    const double box[] = {tw_min(corner.x, opposite.x), tw_min(corner.y, opposite.y),
                          canvas->width / fabs(view->scale.x),
                          canvas->height / fabs(view->scale.y)};
    for (size_t i = 0; i < TW_COUNT(box); i++) {
        tw_buffer_text(out, i == 0 ? " data-view=\"" : " ");
        tw_buffer_number(out, box[i], VIEW_DIGITS);
    }
    tw_buffer_text(out, "\"");
}

static void write_head(const tw_render_context *render, tw_buffer *out) {
    const tw_canvas *canvas = render->animation->canvas;
    tw_buffer_printf(out,
                     "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                     "xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%d\" height=\"%d\" "
                     "viewBox=\"0 0 %d %d\" fill=\"none\" stroke-linecap=\"round\" "
                     "stroke-linejoin=\"round\"",
                     canvas->width, canvas->height, canvas->width, canvas->height);
    if (render->animation->scene) {
        write_view(canvas, &render->view, out);
    }
    tw_buffer_text(out, ">\n");
    if (canvas->background.a > 0) {
        tw_buffer_printf(out, "<rect width=\"%d\" height=\"%d\" fill=\"", canvas->width,
                         canvas->height);
        tw_color_write(canvas->background, out);
        if (canvas->background.a < 255) {
            tw_write_decimal(out, "\" fill-opacity=\"", canvas->background.a / 255.0, 3);
        }
        tw_buffer_text(out, "\"/>\n");
    }
}

static void write_underlay(const tw_underlay *underlay, const tw_view *view, tw_buffer *out) {
    tw_underlay_layout at;
    if (!tw_underlay_lay_out(underlay, view, &at)) {
        return;
    }
    tw_buffer_printf(out, "<image width=\"%d\" height=\"%d\"", underlay->image.width,
                     underlay->image.height);
    const double matrix[] = {at.x_axis.x, at.x_axis.y, at.y_axis.x,
                             at.y_axis.y, at.origin.x, at.origin.y};
    for (size_t i = 0; i < TW_COUNT(matrix); i++) {
        tw_buffer_text(out, i == 0 ? " transform=\"matrix(" : " ");
        tw_buffer_number(out, matrix[i], MATRIX_DIGITS);
    }
    tw_write_decimal(out, ")\" opacity=\"", underlay->opacity, 3);
    tw_buffer_text(out, "\" xlink:href=\"");
    tw_write_data_uri(&underlay->image, out);
    tw_buffer_text(out, "\"/>\n");
}

static bool write_pass(tw_render_context *render, size_t pass, tw_svg_file file, tw_error *error) {
    const tw_animation *animation = render->animation;
    const tw_layer_state *state = render->passes[pass].state;
    /* Without a colour of its own, currentColor is the page's. */
    bool colored = state && state->layer->style->color.given;
    if (colored) {
        tw_buffer_text(file.out, "<g color=\"");
        tw_color_write(state->layer->style->color.value, file.out);
        tw_buffer_text(file.out, "\">\n");
    }
    bool moves = render->passes[pass].moving && is_animated(animation);
    file.style = state && state->layer->kind != TW_LAYER_MORPH ? state->layer->style : NULL;
    file.decimals = moves ? tw_bake_decimals(animation->canvas) : TW_STILL_DECIMALS;
    tw_bake_source source = {render, pass, .draw = tw_render_pass};
    double t =
        animation->canvas->has_time ? animation->canvas->time : tw_animation_span(animation).max;
    bool written = moves ? tw_bake(&source, tw_svg_write_clip, &file, error)
                         : tw_bake_at(&source, t, tw_svg_write_clip, &file, error);
    tw_buffer_text(file.out, colored ? "</g>\n" : "");
    return written;
}

static bool write_svg(const tw_animation *animation, const tw_cancel *cancel, tw_buffer *out,
                      tw_error *error) {
    const tw_canvas *canvas = animation->canvas;
    bool overview = tw_animation_is_graph(animation) && !canvas->has_time;
    tw_render_context *render = tw_render_context_create(animation, overview, cancel, error);
    tw_svg_file file = {animation, out,
                        .sprite_ids =
                            tw_array_create(animation->layer_count + 1, sizeof(uint64_t))};
    bool going = render && (file.sprite_ids || tw_fail_memory(error));
    if (going) {
        write_head(render, out);
        write_underlay(&canvas->underlay, &render->view, out);
    }
    for (size_t i = 0; going && i < render->pass_count; i++) {
        going = write_pass(render, i, file, error);
    }
    tw_buffer_text(out, "</svg>\n");
    free(file.sprite_ids);
    tw_render_context_free(render);
    return going;
}

const tw_writer tw_svg_writer = {estimate, write_svg};
