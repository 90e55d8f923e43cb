/* The view depends only on the layers and the canvas, never on the format or on which times are
 * asked for. So every frame, and every part of a film, is framed alike. */
#include "render/layers/stage.h"

#include "base/array.h"
#include "render/figure/grid.h"
#include "render/figure/legend.h"
#include "render/layers/painter.h"
#include "render/layers/speed.h"

#include <stdlib.h>

static const tw_layer_painter *const painters[] = {
    [TW_LAYER_PATH] = &tw_path_painter,
    [TW_LAYER_MOTION] = &tw_motion_painter,
    [TW_LAYER_EASING] = &tw_easing_painter,
    [TW_LAYER_MORPH] = &tw_morph_painter,
};

/* In pixels at a zoom of 1: the least margin, and the air between a car and the canvas's edge. */
enum {
    MARGIN = 40,
    CLEARANCE = 10
};

/* However large the car, margins leave this share of each side to the drawing. */
static const double least_share = 0.05;

static bool colors_by_speed(const tw_actor *actor) {
    return actor->layer->motion && actor->layer->style->color_by_speed &&
           tw_actor_shows(actor, TW_MARK_CURVE);
}

static bool has_grid(const tw_stage *stage) {
    for (size_t i = 0; i < stage->scene->layer_count; i++) {
        if (tw_actor_shows(&stage->actors[i], TW_MARK_GRID)) {
            return true;
        }
    }
    return false;
}

static bool has_legend(const tw_stage *stage) {
    return stage->speeds.min <= stage->speeds.max;
}

static bool cast(tw_stage *stage, tw_actor *actor, const tw_layer *layer, tw_error *error) {
    *actor = (tw_actor){.stage = stage, .layer = layer, .painter = painters[layer->kind]};
    actor->look = tw_look_for(stage->scene, layer, &stage->theme, stage->overview);
    if (colors_by_speed(actor)) {
        actor->speeds = tw_speed_survey(layer->motion, &stage->speeds);
        if (!actor->speeds) {
            return tw_fail_memory(error);
        }
    }
    actor->has_sprite = layer->kind == TW_LAYER_MOTION && layer->style->car.kind != TW_CAR_NONE;
    return !actor->has_sprite || tw_sprite_create(layer->style, actor->look.paint,
                                                  stage->theme.zoom, &actor->sprite, error);
}

/* Takes margins off both ends of a side, scaling them down if they would leave too little. */
static tw_range inset(double side, double before, double after) {
    double scale = tw_min(1, (1 - least_share) * side / (before + after));
    return (tw_range){before * scale, side - after * scale};
}

static tw_box find_frame(const tw_stage *stage) {
    double zoom = stage->theme.zoom;
    double margin = MARGIN * zoom;
    for (size_t i = 0; i < stage->scene->layer_count; i++) {
        const tw_actor *actor = &stage->actors[i];
        /* Keypoints and trails are about twice as wide as the stroke. */
        margin = tw_max(margin, tw_max(actor->sprite.radius, actor->look.width) + CLEARANCE * zoom);
    }
    double text = stage->theme.lettered ? zoom : 0;
    double axes = tw_scene_is_graph(stage->scene) && has_grid(stage) ? TW_GRID_AXIS_ROOM * text : 0;
    double legend = has_legend(stage) ? TW_LEGEND_ROOM * text : 0;
    tw_range x = inset(stage->scene->canvas->width, margin + axes, margin);
    tw_range y = inset(stage->scene->canvas->height, margin + axes / 2, margin + axes + legend);
    return (tw_box){{x.min, y.min}, {x.max, y.max}};
}

static bool find_bounds(const tw_stage *stage, tw_box *bounds, tw_error *error) {
    *bounds = stage->scene->layer_count > 0 ? tw_box_empty() : (tw_box){0};
    for (size_t i = 0; i < stage->scene->layer_count; i++) {
        const tw_actor *actor = &stage->actors[i];
        tw_box box;
        if (!actor->painter->bounds(actor, &box, error)) {
            return false;
        }
        *bounds = tw_box_join(*bounds, box);
    }
    return true;
}

static bool find_view(tw_stage *stage, tw_error *error) {
    const tw_canvas *canvas = stage->scene->canvas;
    tw_box whole = {{0, 0}, {canvas->width, canvas->height}};
    bool graph = tw_scene_is_graph(stage->scene);
    tw_vec corner = canvas->view_corner;
    tw_vec size = canvas->view_size;
    stage->frame = canvas->has_view && !graph ? whole : find_frame(stage);
    if (!canvas->has_view) {
        tw_box bounds;
        if (!find_bounds(stage, &bounds, error)) {
            return false;
        }
        corner = bounds.min;
        size = tw_box_size(bounds);
    }
    stage->view = tw_view_fit(tw_vec_step(corner, size, 0.5), size, stage->frame, whole);
    if (graph) {
        /* Time and progress have no common unit, so each axis fills the frame. */
        tw_vec room = tw_box_size(stage->frame);
        stage->view.scale = (tw_vec){room.x / size.x, room.y / size.y};
    }
    if (graph || canvas->y_up) {
        stage->view.scale.y = -stage->view.scale.y;
    }
    return true;
}

/* Layers go from back to front, except that neighbouring motions lay all their roads before any of
 * their cars: no car should pass under another's road. */
static void order_passes(tw_stage *stage) {
    const tw_scene *scene = stage->scene;
    stage->passes[stage->pass_count++] = (tw_pass){0};
    size_t waiting = 0;
    for (size_t i = 0; i < scene->layer_count; i++) {
        stage->passes[stage->pass_count++] = (tw_pass){&stage->actors[i], false};
        if (i + 1 < scene->layer_count && scene->layers[i].kind == TW_LAYER_MOTION &&
            scene->layers[i + 1].kind == TW_LAYER_MOTION) {
            continue;
        }
        for (; waiting <= i; waiting++) {
            const tw_layer_painter *painter = stage->actors[waiting].painter;
            if (stage->overview ? painter->overview != NULL : painter->moment != NULL) {
                stage->passes[stage->pass_count++] = (tw_pass){&stage->actors[waiting], true};
            }
        }
    }
}

static bool set_stage(tw_stage *stage, tw_error *error) {
    size_t count = stage->scene->layer_count;
    stage->actors = tw_array_new(count, sizeof *stage->actors);
    stage->passes = tw_array_new(2 * count + 1, sizeof *stage->passes);
    if (!stage->actors || !stage->passes) {
        return tw_fail_memory(error);
    }
    for (size_t i = 0; i < count; i++) {
        if (!tw_budget_check(stage->budget, error) ||
            !cast(stage, &stage->actors[i], &stage->scene->layers[i], error)) {
            return false;
        }
    }
    if (!find_view(stage, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        tw_actor *actor = &stage->actors[i];
        bool trail = actor->layer->motion && tw_actor_shows(actor, TW_MARK_TRAIL);
        if ((trail || colors_by_speed(actor)) &&
            !tw_road_create(actor->layer->path, &stage->view, stage->budget, &actor->road, error)) {
            return false;
        }
    }
    order_passes(stage);
    return true;
}

tw_stage *tw_stage_create(const tw_scene *scene, bool overview, const tw_budget *budget,
                          tw_error *error) {
    tw_stage *stage = malloc(sizeof *stage);
    if (!stage) {
        tw_fail_memory(error);
        return NULL;
    }
    *stage = (tw_stage){.scene = scene,
                        .budget = budget,
                        .overview = overview,
                        .theme = tw_theme_for(scene->canvas),
                        .speeds = {INFINITY, -INFINITY}};
    if (!set_stage(stage, error)) {
        tw_stage_free(stage);
        return NULL;
    }
    return stage;
}

void tw_stage_free(tw_stage *stage) {
    if (!stage) {
        return;
    }
    for (size_t i = 0; stage->actors && i < stage->scene->layer_count; i++) {
        tw_sprite_free(&stage->actors[i].sprite);
        tw_road_free(&stage->actors[i].road);
        free(stage->actors[i].speeds);
    }
    tw_frame_free(&stage->in_between);
    free(stage->actors);
    free(stage->passes);
    free(stage);
}

static void draw_furniture(const tw_stage *stage, tw_drawing *drawing) {
    bool grid = has_grid(stage);
    if (grid && tw_scene_is_graph(stage->scene)) {
        tw_grid_draw_axes(&stage->view, stage->frame, &stage->theme, drawing);
    } else if (grid) {
        tw_grid_draw(&stage->view, &stage->theme, drawing);
    }
    if (has_legend(stage)) {
        tw_legend_draw(stage->speeds, stage->view.canvas, &stage->theme, drawing);
    }
}

static bool draw_pass(const tw_stage *stage, tw_pass pass, double t, tw_drawing *drawing,
                      tw_error *error) {
    const tw_actor *actor = pass.actor;
    if (!actor) {
        draw_furniture(stage, drawing);
        return true;
    }
    if (!pass.moving) {
        return actor->painter->still(actor, drawing, error);
    }
    if (stage->overview) {
        return actor->painter->overview(actor, drawing, error);
    }
    double local = tw_schedule_local(&actor->layer->schedule, actor->layer->duration, t);
    return actor->painter->moment(actor, local, drawing, error);
}

bool tw_stage_draw(tw_stage *stage, size_t pass, double t, tw_drawing *drawing, tw_error *error) {
    drawing->budget = stage->budget;
    return draw_pass(stage, stage->passes[pass], t, drawing, error) &&
           tw_budget_check(stage->budget, error) && (!drawing->failed || tw_fail_memory(error));
}
