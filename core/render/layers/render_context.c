/* The view depends only on the layers and the canvas, never on the format or on which times are
 * asked for. So every frame, and every part of a film, is framed alike. */
#include "render/layers/render_context.h"

#include "base/array.h"
#include "render/figure/grid.h"
#include "render/figure/legend.h"
#include "render/figure/scale_bar.h"
#include "render/layers/painter.h"
#include "render/layers/profile.h"
#include "render/layers/speed_gradient.h"

#include <stdlib.h>

const tw_layer_painter *tw_painter_of(const tw_layer *layer) {
    static const tw_layer_painter *const painters[] = {
        [TW_LAYER_PATH] = &tw_path_painter,
        [TW_LAYER_MOTION] = &tw_motion_painter,
        [TW_LAYER_EASING] = &tw_easing_painter,
        [TW_LAYER_MORPH] = &tw_morph_painter,
    };
    return painters[layer->kind];
}

/* In pixels at a zoom of 1: the least margin, and the gap between a car and the canvas's edge. */
#define MARGIN 40
#define CLEARANCE 10

/* However large the car, margins leave this fraction of each side to the drawing. */
#define MIN_DRAWN_FRACTION 0.05

static bool colors_by_speed(const tw_layer_state *state) {
    return state->layer->pose.motion && state->layer->style->color_by == TW_COLOR_BY_SPEED &&
           tw_layer_shows(state, TW_MARK_CURVE);
}

static bool has_grid(const tw_render_context *render) {
    for (size_t i = 0; i < render->animation->layer_count; i++) {
        if (tw_layer_shows(&render->states[i], TW_MARK_GRID)) {
            return true;
        }
    }
    return false;
}

static bool has_legend(const tw_render_context *render) {
    return render->speeds.min <= render->speeds.max;
}

static bool init_layer_state(tw_render_context *render, tw_layer_state *state,
                             const tw_layer *layer, tw_error *error) {
    *state = (tw_layer_state){.render = render, .layer = layer, .painter = tw_painter_of(layer)};
    state->computed = tw_style_compute(render->animation, layer, &render->theme, render->overview);
    if (colors_by_speed(state)) {
        state->speeds = tw_speeds_along_path(layer->pose.motion, &render->speeds);
        if (!state->speeds) {
            return tw_fail_memory(error);
        }
    }
    state->has_sprite = layer->kind == TW_LAYER_MOTION && layer->style->car->kind != TW_CAR_NONE;
    return !state->has_sprite || tw_sprite_init(layer->style, state->computed.paint,
                                                render->theme.zoom, &state->sprite, error);
}

/* Takes margins off both ends of a side, scaling them down if they would leave too little. */
static tw_range inset(double side, double before, double after) {
    double scale = tw_min(1, (1 - MIN_DRAWN_FRACTION) * side / (before + after));
    return (tw_range){before * scale, side - after * scale};
}

static tw_box find_frame(const tw_render_context *render) {
    double zoom = render->theme.zoom;
    double margin = MARGIN * zoom;
    for (size_t i = 0; i < render->animation->layer_count; i++) {
        const tw_layer_state *state = &render->states[i];
        /* Keypoints and trails are about twice as wide as the stroke. */
        margin =
            tw_max(margin, tw_max(state->sprite.radius, state->computed.width) + CLEARANCE * zoom);
    }
    double text = render->theme.show_labels ? zoom : 0;
    double axes = tw_animation_is_graph(render->animation) && has_grid(render)
                      ? TW_GRID_AXIS_MARGIN * text
                      : 0;
    double legend = has_legend(render) ? TW_LEGEND_MARGIN * text : 0;
    legend += tw_animation_is_on_earth(render->animation) ? TW_SCALE_BAR_MARGIN * text : 0;
    tw_range x = inset(render->animation->canvas->width, margin + axes, margin);
    tw_range y = inset(render->animation->canvas->height,
                       margin + axes / 2 + tw_profile_height(render), margin + axes + legend);
    return (tw_box){{x.min, y.min}, {x.max, y.max}};
}

static bool find_bounds(const tw_render_context *render, tw_box *bounds, tw_error *error) {
    *bounds = render->animation->layer_count > 0 ? tw_box_empty() : (tw_box){0};
    for (size_t i = 0; i < render->animation->layer_count; i++) {
        const tw_layer_state *state = &render->states[i];
        tw_box box;
        if (!state->painter->bounds(state, &box, error)) {
            return false;
        }
        *bounds = tw_box_union(*bounds, box);
    }
    return true;
}

/* An SVG file's view box has its own margins. */
static bool has_only_view_boxes(const tw_animation *animation) {
    for (size_t i = 0; i < animation->layer_count; i++) {
        if (!animation->layers[i].outline.has_view_box || animation->layers[i].pose.motion) {
            return false;
        }
    }
    return animation->layer_count > 0;
}

static bool find_view(tw_render_context *render, tw_error *error) {
    const tw_canvas *canvas = render->animation->canvas;
    tw_box whole = {{0, 0}, {canvas->width, canvas->height}};
    bool graph = tw_animation_is_graph(render->animation);
    tw_vec corner = canvas->view_corner;
    tw_vec size = canvas->view_size;
    bool framed = canvas->has_view || has_only_view_boxes(render->animation);
    tw_box below_chart = {{0, tw_profile_height(render)}, whole.max};
    render->frame = framed && !graph ? below_chart : find_frame(render);
    if (!canvas->has_view) {
        tw_box bounds;
        if (!find_bounds(render, &bounds, error)) {
            return false;
        }
        corner = bounds.min;
        size = tw_box_size(bounds);
    }
    render->view = tw_view_fit(tw_vec_mul_add(corner, size, 0.5), size, render->frame, whole);
    if (graph) {
        /* Time and progress have no common unit, so each axis fills the frame. */
        tw_vec extent = tw_box_size(render->frame);
        render->view.scale = (tw_vec){extent.x / size.x, extent.y / size.y};
    }
    if (graph || canvas->y_up) {
        render->view.scale.y = -render->view.scale.y;
    }
    return true;
}

/* Layers go from back to front, except that neighbouring motions draw all their paths before any of
 * their cars: no car should pass under another's path. */
static void order_passes(tw_render_context *render) {
    const tw_animation *animation = render->animation;
    render->passes[render->pass_count++] = (tw_pass){0};
    size_t waiting = 0;
    for (size_t i = 0; i < animation->layer_count; i++) {
        render->passes[render->pass_count++] = (tw_pass){&render->states[i], false};
        if (i + 1 < animation->layer_count && animation->layers[i].kind == TW_LAYER_MOTION &&
            animation->layers[i + 1].kind == TW_LAYER_MOTION) {
            continue;
        }
        for (; waiting <= i; waiting++) {
            const tw_layer_painter *painter = render->states[waiting].painter;
            if (render->overview ? painter->overview != NULL : painter->moment != NULL) {
                render->passes[render->pass_count++] = (tw_pass){&render->states[waiting], true};
            }
        }
    }
}

static bool init_context(tw_render_context *render, tw_error *error) {
    size_t count = render->animation->layer_count;
    render->states = tw_array_create(count, sizeof *render->states);
    render->passes = tw_array_create(2 * count + 1, sizeof *render->passes);
    if (!render->states || !render->passes) {
        return tw_fail_memory(error);
    }
    for (size_t i = 0; i < count; i++) {
        if (!tw_cancel_check(render->cancel, error) ||
            !init_layer_state(render, &render->states[i], &render->animation->layers[i], error)) {
            return false;
        }
    }
    if (!find_view(render, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        tw_layer_state *state = &render->states[i];
        bool trail = state->layer->pose.motion && tw_layer_shows(state, TW_MARK_TRAIL);
        if ((trail || colors_by_speed(state) || tw_layer_has_profile(state)) &&
            !tw_measured_polyline_init(state->layer->path.curve, &render->view, render->cancel,
                                       &state->polyline, error)) {
            return false;
        }
    }
    order_passes(render);
    return true;
}

tw_render_context *tw_render_context_create(const tw_animation *animation, bool overview,
                                            const tw_cancel *cancel, tw_error *error) {
    tw_render_context *render = malloc(sizeof *render);
    if (!render) {
        tw_fail_memory(error);
        return NULL;
    }
    *render = (tw_render_context){.animation = animation,
                                  .cancel = cancel,
                                  .overview = overview,
                                  .theme = tw_theme_for(animation->canvas),
                                  .speeds = {INFINITY, -INFINITY}};
    if (!init_context(render, error)) {
        tw_render_context_free(render);
        return NULL;
    }
    return render;
}

void tw_render_context_free(tw_render_context *render) {
    if (!render) {
        return;
    }
    for (size_t i = 0; render->states && i < render->animation->layer_count; i++) {
        tw_sprite_free(&render->states[i].sprite);
        tw_measured_polyline_free(&render->states[i].polyline);
        free(render->states[i].speeds);
    }
    tw_frame_free(&render->morph_frame);
    free(render->states);
    free(render->passes);
    free(render);
}

static void draw_annotations(const tw_render_context *render, tw_display_list *list) {
    bool grid = has_grid(render);
    if (grid && tw_animation_is_graph(render->animation)) {
        tw_grid_draw_axes(&render->view, render->frame, &render->theme, list);
    } else if (grid) {
        tw_view map = render->view;
        map.canvas.min.y = tw_profile_height(render);
        tw_grid_draw(&map, &render->theme, list);
    }
    tw_profile_draw(render, list);
    if (has_legend(render)) {
        tw_legend_draw(render->speeds, render->view.canvas, &render->theme, list);
    }
    if (tw_animation_is_on_earth(render->animation)) {
        double lift = has_legend(render) ? TW_LEGEND_MARGIN * render->theme.zoom : 0;
        tw_scale_bar_draw(&render->view, lift, &render->theme, list);
    }
}

static bool draw_pass(const tw_render_context *render, tw_pass pass, double t,
                      tw_display_list *list, tw_error *error) {
    const tw_layer_state *state = pass.state;
    if (!state) {
        draw_annotations(render, list);
        return true;
    }
    if (!pass.moving) {
        return state->painter->still(state, list, error);
    }
    if (render->overview) {
        return state->painter->overview(state, list, error);
    }
    double local = tw_playback_local_time(&state->layer->playback, state->layer->duration, t);
    return state->painter->moment(state, local, list, error);
}

bool tw_render_pass(tw_render_context *render, size_t pass, double t, tw_display_list *list,
                    tw_error *error) {
    list->cancel = render->cancel;
    return draw_pass(render, render->passes[pass], t, list, error) &&
           tw_cancel_check(render->cancel, error) && (!list->failed || tw_fail_memory(error));
}
