/* The road is cut into cells of equal length, and neighbours of one shade are stroked together. A
 * change of speed within one cell does not show. */
#include "render/layers/speed.h"

#include "render/layers/painter.h"
#include "timing/motion.h"

/* The eye sees no steps between this many, and they leave room in a GIF's palette. */
enum {
    SHADES = 48,
    UNDRIVEN = -1
};

static double distance_at(const tw_motion *motion, double cell) {
    return tw_path_length(tw_motion_path(motion)) * cell / TW_SPEED_CELLS;
}

/* NAN where the car never gets, and infinite where it leaps. */
static double speed_at(const tw_motion *motion, double cell, tw_cursor *cursor) {
    double t = tw_motion_time_at(motion, distance_at(motion, cell));
    return isnan(t) ? NAN : fabs(tw_motion_seek(motion, t, cursor).speed);
}

void tw_speed_widen(const tw_motion *motion, tw_range *speeds) {
    tw_cursor cursor = {0};
    for (int cell = 0; cell <= TW_SPEED_CELLS + 1; cell++) {
        /* The last is where the motion ends, which need not be the end of the road. */
        double speed =
            cell <= TW_SPEED_CELLS
                ? speed_at(motion, cell, &cursor)
                : fabs(tw_motion_seek(motion, tw_motion_duration(motion), &cursor).speed);
        if (isfinite(speed)) {
            *speeds = (tw_range){tw_min(speeds->min, speed), tw_max(speeds->max, speed)};
        }
    }
}

static int shade_of(double speed, tw_range speeds) {
    if (isnan(speed)) {
        return UNDRIVEN;
    }
    /* A spread as small as rounding is a constant speed, which takes the middle of the ramp. */
    double spread = speeds.max - speeds.min;
    double u = spread > 1e-9 * speeds.max ? (speed - speeds.min) / spread : 0.5;
    return (int)lround(tw_clamp(u, 0, 1) * (SHADES - 1));
}

static void draw_stretch(const tw_actor *actor, int first, int end, int shade,
                         tw_drawing *drawing) {
    tw_color color =
        shade == UNDRIVEN ? actor->stage->theme.guide : tw_color_ramp((double)shade / (SHADES - 1));
    /* A thin line shows too little of its colour. */
    double width = actor->look.width * (actor->layer->style->stroke_width.given ? 1 : 2);
    const tw_motion *motion = actor->layer->motion;
    tw_sketch sketch = tw_actor_sketch(actor, drawing, tw_stroked(color, width));
    tw_road_sketch(&actor->road, distance_at(motion, first), distance_at(motion, end), &sketch);
    tw_sketch_end(&sketch);
}

void tw_speed_draw_road(const tw_actor *actor, tw_drawing *drawing) {
    tw_cursor cursor = {0};
    int first = 0;
    int current = UNDRIVEN;
    for (int cell = 0; cell < TW_SPEED_CELLS; cell++) {
        double speed = speed_at(actor->layer->motion, cell + 0.5, &cursor);
        int shade = shade_of(speed, actor->stage->speeds);
        if (cell > 0 && shade != current) {
            draw_stretch(actor, first, cell, current, drawing);
            first = cell;
        }
        current = shade;
    }
    draw_stretch(actor, first, TW_SPEED_CELLS, current, drawing);
}
