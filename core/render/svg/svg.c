/* An SVG: the moment that `time` picks, or else the whole animation. Its units are the pixels of
 * the PNG of the same animation. */
#include "render/bake/keyframe_baking.h"
#include "render/cost_model.h"
#include "render/svg/svg_animate.h"
#include "render/svg/svg_element.h"
#include "render/writers.h"

/* In seconds. No display could show a shorter animation, so it is written as its end. */
#define MIN_ANIMATION 0.001

/* Baking draws about this many times as many keys as it has equal steps. */
#define REFINEMENT 3
#define SECONDS_PER_ELEMENT 2e-8
#define BYTES_PER_ELEMENT 30 /* its text, in a buffer that grows by doubling */
#define ELEMENTS_PER_KEY 16  /* a key's own text is about as long as this many */

static bool is_animated(const tw_animation *animation) {
    tw_range span = tw_animation_span(animation);
    return !animation->canvas->has_time && !tw_animation_is_graph(animation) &&
           span.max - span.min >= MIN_ANIMATION;
}

static tw_estimate estimate(const tw_animation *animation) {
    double steps = 1;
    for (size_t i = 0; is_animated(animation) && i < animation->layer_count; i++) {
        steps = tw_max(steps, tw_bake_steps(animation, &animation->layers[i]));
    }
    tw_workload work = tw_workload_of(animation, false);
    tw_cost once = tw_draw_counts_cost(&work.still);
    tw_cost each = tw_draw_counts_cost(&work.moving);
    double elements =
        work.still.elements +
        steps * (work.moving.elements + ELEMENTS_PER_KEY * (double)animation->layer_count);
    return (tw_estimate){
        /* Nothing is rendered, but every play is written out, so those count as frames. */
        .frames = ceil(steps / TW_KEY_STEPS_PER_PLAY),
        .vertices = work.still.vertices + steps * work.moving.vertices,
        .cost = {2 * once.seconds +
                     REFINEMENT * (steps * each.seconds + elements * SECONDS_PER_ELEMENT),
                 once.bytes + steps * each.bytes + BYTES_PER_ELEMENT * elements}};
}

static void write_head(const tw_render_context *render, tw_buffer *out) {
    const tw_canvas *canvas = render->animation->canvas;
    tw_buffer_printf(out,
                     "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                     "xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%d\" height=\"%d\" "
                     "viewBox=\"0 0 %d %d\" fill=\"none\" stroke-linecap=\"round\" "
                     "stroke-linejoin=\"round\">\n",
                     canvas->width, canvas->height, canvas->width, canvas->height);
    if (canvas->background.a > 0) {
        tw_buffer_printf(out, "<rect width=\"%d\" height=\"%d\"", canvas->width, canvas->height);
        tw_svg_paint("fill", canvas->background, out);
        tw_buffer_text(out, "/>\n");
    }
    for (size_t i = 0; i < render->animation->layer_count; i++) {
        if (render->states[i].has_sprite) {
            tw_svg_define_sprite(&render->states[i].sprite, out);
        }
    }
}

static bool write_still(tw_render_context *render, size_t pass, tw_buffer *out, tw_error *error) {
    const tw_canvas *canvas = render->animation->canvas;
    double t = canvas->has_time ? canvas->time : tw_animation_span(render->animation).max;
    tw_display_list list = {0};
    bool drawn = tw_render_pass(render, pass, t, &list, error);
    tw_svg_write_list(&list, out);
    tw_display_list_free(&list);
    return drawn;
}

static bool write_svg(const tw_animation *animation, const tw_cancel *cancel, tw_buffer *out,
                      tw_error *error) {
    bool overview = tw_animation_is_graph(animation) && !animation->canvas->has_time;
    tw_render_context *render = tw_render_context_create(animation, overview, cancel, error);
    if (!render) {
        return false;
    }
    write_head(render, out);
    bool going = true;
    for (size_t i = 0; going && i < render->pass_count; i++) {
        going = render->passes[i].moving && is_animated(animation)
                    ? tw_svg_animate(render, i, out, error)
                    : write_still(render, i, out, error);
    }
    tw_buffer_text(out, "</svg>\n");
    tw_render_context_free(render);
    return going;
}

const tw_writer tw_svg_writer = {estimate, write_svg};
