/* An SVG: the moment that `time` picks, or else the whole animation. Its units are the pixels of
 * the PNG of the same scene. */
#include "render/cost_model.h"
#include "render/layers/ghost_times.h"
#include "render/svg/keys.h"
#include "render/svg/svg_animate.h"
#include "render/svg/svg_item.h"
#include "render/writers.h"

/* In seconds. No display could show a shorter animation, so it is written as its end. */
static const double shortest_animation = 0.001;

static bool is_animated(const tw_animation *animation) {
    tw_range span = tw_scene_span(animation);
    return !animation->canvas->has_time && !tw_animation_is_graph(animation) &&
           span.max - span.min >= shortest_animation;
}

static tw_estimate estimate(const tw_animation *animation) {
    /* Halving draws about this many times as many keys as there are steps. */
    const double refinement = 3;
    const double seconds_per_knot = 2e-8;
    const double bytes_per_knot = 30; /* its text, in a buffer that grows by doubling */
    double steps = 1;
    for (size_t i = 0; is_animated(animation) && i < animation->layer_count; i++) {
        steps = tw_max(steps, tw_keys_steps(animation, &animation->layers[i]));
    }
    tw_workload work = tw_workload_of(animation, false);
    tw_cost once = tw_draw_counts_cost(&work.still);
    tw_cost each = tw_draw_counts_cost(&work.moving);
    /* A key takes about as much room as this many knots, besides its own. */
    const double key_knots = 16;
    double elements = work.still.elements +
                      steps * (work.moving.elements + key_knots * (double)animation->layer_count);
    return (tw_estimate){
        /* Nothing is rendered, but every play is written out, so those count as frames. */
        .frames = ceil(steps / TW_KEY_STEPS_PER_PLAY),
        .vertices = work.still.vertices + steps * work.moving.vertices,
        .cost = {2 * once.seconds +
                     refinement * (steps * each.seconds + elements * seconds_per_knot),
                 once.bytes + steps * each.bytes + bytes_per_knot * elements}};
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
    double t = canvas->has_time ? canvas->time : tw_scene_span(render->animation).max;
    tw_display_list list = {0};
    bool drawn = tw_render_pass(render, pass, t, &list, error);
    tw_svg_write_drawing(&list, out);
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
