/* The road is cut into cells of equal length, and neighbours of one shade are stroked together. A
 * change of speed within one cell does not show. */
#include "render/layers/speed.h"

#include "base/array.h"
#include "render/layers/painter.h"
#include "timing/motion.h"

/* The eye sees no steps between this many, and they leave room in a GIF's palette. */
enum {
    SHADES = 48,
    UNDRIVEN = -1
};

static double distance_at(const tw_motion *motion, double step) {
    return tw_path_length(tw_motion_path(motion)) * tw_clamp(step / TW_SPEED_STEPS, 0, 1);
}

/* NAN if the time is, because the car never gets there; and infinite where it leaps. */
static double note_speed(const tw_motion *motion, double t, tw_cursor *cursor, tw_range *range) {
    double speed = isnan(t) ? NAN : fabs(tw_motion_seek(motion, t, cursor).speed);
    if (isfinite(speed)) {
        *range = (tw_range){tw_min(range->min, speed), tw_max(range->max, speed)};
    }
    return speed;
}

double *tw_speed_survey(const tw_motion *motion, tw_range *range) {
    double *speeds = tw_array_new(TW_SPEED_STEPS + 1, sizeof *speeds);
    tw_cursor cursor = {0};
    for (int step = 0; speeds && step <= TW_SPEED_STEPS; step++) {
        double t = tw_motion_time_at(motion, distance_at(motion, step));
        speeds[step] = note_speed(motion, t, &cursor, range);
    }
    /* The motion need not end where the road does. */
    note_speed(motion, tw_motion_duration(motion), &cursor, range);
    return speeds;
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

static void draw_stretch(const tw_actor *actor, double first, double end, int shade,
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
    int first = 0;
    int current = shade_of(actor->speeds[0], actor->stage->speeds);
    for (int step = 1; step <= TW_SPEED_STEPS; step++) {
        int shade = shade_of(actor->speeds[step], actor->stage->speeds);
        if (shade != current) {
            draw_stretch(actor, first - 0.5, step - 0.5, current, drawing);
            first = step;
            current = shade;
        }
    }
    draw_stretch(actor, first - 0.5, TW_SPEED_STEPS, current, drawing);
}
