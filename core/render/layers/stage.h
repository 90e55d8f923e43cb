/* A scene made ready to draw: its view, its colours, and the order of its parts. */
#ifndef TW_RENDER_STAGE_H
#define TW_RENDER_STAGE_H

#include "base/budget.h"
#include "morph/morph.h"
#include "render/cars/sprite.h"
#include "render/figure/view.h"
#include "render/layers/look.h"
#include "render/layers/road.h"

/* A layer on the stage. */
typedef struct tw_actor {
    struct tw_stage *stage;
    const tw_layer *layer;
    const struct tw_layer_painter *painter;
    tw_look look;
    bool has_sprite;
    tw_sprite sprite;
    tw_road road;   /* empty unless a trail or colouring by speed needs it */
    double *speeds; /* along the road; NULL unless it is coloured by them */
} tw_actor;

/* What stands still in a layer, or what moves. */
typedef struct tw_pass {
    tw_actor *actor; /* NULL for the grid and the legend */
    bool moving;
} tw_pass;

typedef struct tw_stage {
    const tw_scene *scene;
    const tw_budget *budget;
    bool overview; /* one picture of the whole animation, in which nothing moves */
    tw_theme theme;
    tw_view view;
    tw_box frame;    /* the canvas less its margins */
    tw_range speeds; /* that the colour ramp spans; min > max if no road is coloured by speed */
    tw_actor *actors;
    tw_pass *passes; /* from back to front */
    size_t pass_count;
    tw_frame in_between; /* room that every morph uses in turn */
} tw_stage;

tw_stage *tw_stage_create(const tw_scene *scene, bool overview, const tw_budget *budget,
                          tw_error *error);
void tw_stage_free(tw_stage *stage);

/* Adds one pass, as it is at the scene's time `t`. */
bool tw_stage_draw(tw_stage *stage, size_t pass, double t, tw_drawing *drawing, tw_error *error);

#endif
