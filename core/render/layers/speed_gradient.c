/* The path is cut into cells of equal length, and neighbours of one shade are stroked together. A
 * change of speed within one cell does not show. */
#include "render/layers/speed_gradient.h"

#include "base/array.h"
#include "render/layers/painter.h"
#include "timing/motion.h"

/* The eye sees no steps between this many, and they leave room in a GIF's palette. */
#define SHADES 48
#define UNDRIVEN (-1)

static double distance_at(const tw_motion *motion, double step) {
    return tw_path_length(tw_motion_path(motion)) * tw_clamp(step / TW_SPEED_STEPS, 0, 1);
}

/* NAN if the time is, because the car never gets there; and infinite where it leaps. */
static double record_speed(const tw_motion *motion, double t, tw_cursor *cursor, tw_range *range) {
    double speed = isnan(t) ? NAN : fabs(tw_motion_seek(motion, t, cursor).speed);
    if (isfinite(speed)) {
        *range = (tw_range){tw_min(range->min, speed), tw_max(range->max, speed)};
    }
    return speed;
}

double *tw_speeds_along_path(const tw_motion *motion, tw_range *range) {
    double *speeds = tw_array_create(TW_SPEED_STEPS + 1, sizeof *speeds);
    tw_cursor cursor = {0};
    for (int step = 0; speeds && step <= TW_SPEED_STEPS; step++) {
        double t = tw_motion_time_at(motion, distance_at(motion, step));
        speeds[step] = record_speed(motion, t, &cursor, range);
    }
    /* The motion need not end where the path does. */
    record_speed(motion, tw_motion_duration(motion), &cursor, range);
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

static void draw_stretch(const tw_layer_state *state, double first, double end, int shade,
                         tw_display_list *list) {
    tw_color color = shade == UNDRIVEN ? state->render->theme.guide
                                       : tw_color_ramp((double)shade / (SHADES - 1));
    /* A thin line shows too little of its colour. */
    double width = state->computed.width * (state->layer->style->stroke_width.given ? 1 : 2);
    const tw_motion *motion = state->layer->pose.motion;
    tw_path_builder builder = tw_layer_builder(state, list, tw_stroked(color, width));
    tw_measured_polyline_draw(&state->polyline, distance_at(motion, first),
                              distance_at(motion, end), &builder);
    tw_builder_end(&builder);
}

void tw_speed_gradient_draw(const tw_layer_state *state, tw_display_list *list) {
    int first = 0;
    int current = shade_of(state->speeds[0], state->render->speeds);
    for (int step = 1; step <= TW_SPEED_STEPS; step++) {
        int shade = shade_of(state->speeds[step], state->render->speeds);
        if (shade != current) {
            draw_stretch(state, first - 0.5, step - 0.5, current, list);
            first = step;
            current = shade;
        }
    }
    draw_stretch(state, first - 0.5, TW_SPEED_STEPS, current, list);
}
