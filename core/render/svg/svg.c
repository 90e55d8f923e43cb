/* An SVG: the moment that `time` picks, or else the whole animation. Its units are the pixels of
 * the PNG of the same scene. */
#include "render/format.h"
#include "render/layers/moments.h"
#include "render/svg/keys.h"
#include "render/svg/svg_animate.h"
#include "render/svg/svg_item.h"
#include "render/workload.h"

/* In seconds. No display could show a shorter animation, so it is written as its end. */
static const double shortest_animation = 0.001;

static bool is_animated(const tw_scene *scene) {
    tw_range span = tw_scene_span(scene);
    return !scene->canvas->has_time && !tw_scene_is_graph(scene) &&
           span.max - span.min >= shortest_animation;
}

static tw_encoding_size measure(const tw_scene *scene) {
    /* Halving draws about this many times as many keys as there are steps. */
    const double refinement = 3;
    const double seconds_per_knot = 2e-8;
    const double bytes_per_knot = 30; /* its text, in a buffer that grows by doubling */
    double steps = 1;
    for (size_t i = 0; is_animated(scene) && i < scene->layer_count; i++) {
        steps = tw_max(steps, tw_keys_steps(scene, &scene->layers[i]));
    }
    tw_workload work = tw_workload_of(scene, false);
    tw_cost once = tw_load_cost(&work.still);
    tw_cost each = tw_load_cost(&work.moving);
    /* A key takes about as much room as this many knots, besides its own. */
    const double key_knots = 16;
    double knots =
        work.still.knots + steps * (work.moving.knots + key_knots * (double)scene->layer_count);
    return (tw_encoding_size){
        /* Nothing is rendered, but every play is written out, so those count as frames. */
        .frames = ceil(steps / TW_KEY_STEPS_PER_PLAY),
        .vertices = work.still.vertices + steps * work.moving.vertices,
        .cost = {2 * once.seconds + refinement * (steps * each.seconds + knots * seconds_per_knot),
                 once.bytes + steps * each.bytes + bytes_per_knot * knots}};
}

static void write_head(const tw_stage *stage, tw_buffer *out) {
    const tw_canvas *canvas = stage->scene->canvas;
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
    for (size_t i = 0; i < stage->scene->layer_count; i++) {
        if (stage->actors[i].has_sprite) {
            tw_svg_define_sprite(&stage->actors[i].sprite, out);
        }
    }
}

static bool write_still(tw_stage *stage, size_t pass, tw_buffer *out, tw_error *error) {
    const tw_canvas *canvas = stage->scene->canvas;
    double t = canvas->has_time ? canvas->time : tw_scene_span(stage->scene).max;
    tw_drawing drawing = {0};
    bool drawn = tw_stage_draw(stage, pass, t, &drawing, error);
    tw_svg_write_drawing(&drawing, out);
    tw_drawing_free(&drawing);
    return drawn;
}

static bool write_svg(const tw_scene *scene, const tw_budget *budget, tw_buffer *out,
                      tw_error *error) {
    bool overview = tw_scene_is_graph(scene) && !scene->canvas->has_time;
    tw_stage *stage = tw_stage_create(scene, overview, budget, error);
    if (!stage) {
        return false;
    }
    write_head(stage, out);
    bool going = true;
    for (size_t i = 0; going && i < stage->pass_count; i++) {
        going = stage->passes[i].moving && is_animated(scene) ? tw_svg_animate(stage, i, out, error)
                                                              : write_still(stage, i, out, error);
    }
    tw_buffer_text(out, "</svg>\n");
    tw_stage_free(stage);
    return going;
}

const tw_encoder tw_svg_encoder = {"svg", measure, write_svg};
