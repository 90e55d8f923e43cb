/* The speed is sampled at equal distances, for the bends, and at equal times, for the places where
 * the car lingers. The speed limit is the lowest within each of equal steps of distance, so that no
 * corner is lost on a long path. */
#include "render/layers/profile.h"

#include "curve/corners.h"
#include "render/figure/grid.h"
#include "render/figure/stroke_font.h"
#include "render/layers/speed_gradient.h"
#include "timing/laws/optimal/speed_limit_curve.h"
#include "timing/motion.h"

#include <stdlib.h>

/* Of the canvas. */
#define HEIGHT_FRACTION 0.42
/* In pixels at a zoom of 1: around the chart, with its labels and without. */
#define LEFT_MARGIN 64
#define TOP_MARGIN 46
#define BOTTOM_MARGIN 52
#define RIGHT_MARGIN 32
#define BARE_MARGIN 12
/* The same, for its marks. */
#define SPEED_WIDTH 2.25
#define LIMIT_WIDTH 1.5
#define ZONE_EXTRA 14
#define STOP_SIZE 9
#define ROAD_STOP_SIZE 20
#define KEY_LENGTH 18
#define KEY_SPACING 84

/* Of the highest speed: the axis leaves this much above it, or up to the second to show the limit.
 */
#define MIN_HEADROOM 1.08
#define MAX_HEADROOM 1.6
#define STEPS TW_SPEED_STEPS
#define SECONDS_PER_SPAN 2e-7

typedef struct chart {
    const tw_theme *theme;
    tw_display_list *list;
    tw_view view;
    tw_box frame;
    tw_range distances;
    double max_speed; /* of the axis */
    bool has_limits, has_zones, has_stops;
} chart;

static tw_color zone_color(const tw_theme *theme) {
    return tw_color_mix(theme->background, tw_color_hex(0xf2b01e), 0.3);
}

static tw_color stop_color(const tw_theme *theme) {
    return tw_color_hex(theme->dark ? 0xff7d92 : 0xe5395f);
}

static tw_draw_op limit_stroke(const tw_theme *theme) {
    return tw_stroked(theme->text, LIMIT_WIDTH * theme->zoom);
}

double tw_profile_height(const tw_render_context *render) {
    for (size_t i = 0; i < render->animation->layer_count; i++) {
        if (tw_layer_has_profile(&render->states[i])) {
            return round(HEIGHT_FRACTION * render->animation->canvas->height);
        }
    }
    return 0;
}

static void include_layer(chart *on, const tw_motion *motion) {
    tw_range speeds = {0, 0};
    double *along = tw_speeds_along_path(motion, &speeds);
    on->list->failed = on->list->failed || !along;
    free(along);
    const tw_vehicle_limits *limits = tw_motion_limits(motion);
    double top = tw_clamp(limits ? MIN_HEADROOM * limits->speed : 0, MIN_HEADROOM * speeds.max,
                          MAX_HEADROOM * speeds.max);
    tw_range reach = tw_motion_reach(motion);
    on->max_speed = tw_max(on->max_speed, top);
    on->distances.min = tw_min(on->distances.min, reach.min);
    on->distances.max =
        tw_max(on->distances.max, tw_max(reach.max, tw_path_length(tw_motion_path(motion))));
    on->has_limits = on->has_limits || limits;
    on->has_zones = on->has_zones || (limits && limits->zone_count > 0);
    on->has_stops = on->has_stops || (limits && limits->stop_count > 0);
}

static chart lay_out(const tw_render_context *render, tw_display_list *list) {
    chart on = {&render->theme, list, .max_speed = 0};
    for (size_t i = 0; i < render->animation->layer_count && tw_cancel_check(render->cancel, NULL);
         i++) {
        if (tw_layer_has_profile(&render->states[i])) {
            include_layer(&on, render->states[i].layer->pose.motion);
        }
    }
    on.max_speed = on.max_speed > TW_MIN_LENGTH ? on.max_speed : 1;
    on.distances.max += on.distances.max > on.distances.min ? 0 : 1;
    tw_vec size = {render->view.canvas.max.x, tw_profile_height(render)};
    bool labelled = on.theme->show_labels;
    tw_vec before =
        labelled ? (tw_vec){LEFT_MARGIN, TOP_MARGIN} : (tw_vec){BARE_MARGIN, BARE_MARGIN};
    tw_vec after = labelled ? (tw_vec){RIGHT_MARGIN, BOTTOM_MARGIN} : before;
    /* The margins never take more than two thirds. */
    double zoom =
        tw_min(on.theme->zoom,
               tw_min(size.x / (before.x + after.x), size.y / (before.y + after.y)) * 2 / 3);
    on.frame = (tw_box){tw_vec_scale(before, zoom), tw_vec_mul_add(size, after, -zoom)};
    size = tw_box_size(on.frame);
    on.view = (tw_view){{on.distances.min, 0},
                        {size.x / (on.distances.max - on.distances.min), -size.y / on.max_speed},
                        {on.frame.min.x, on.frame.max.y},
                        render->view.canvas};
    return on;
}

/* On the chart, a block as high as the zone's speed; on the path, a band under the curve. */
static void draw_zones(const chart *on, const tw_layer_state *state, const tw_waymark *marks) {
    double length = tw_path_length(state->layer->path.curve);
    tw_color color = zone_color(on->theme);
    tw_path_builder builder = tw_builder_begin(on->list, &on->view, tw_filled(color));
    for (const tw_waymark *mark = marks; mark->s < length && tw_builder_poll(&builder); mark++) {
        double speed = tw_min(sqrt(mark->square), on->max_speed);
        if (isfinite(mark->square)) {
            tw_builder_move(&builder, (tw_vec){mark->s, 0});
            tw_builder_line(&builder, (tw_vec){mark->s, speed});
            tw_builder_line(&builder, (tw_vec){tw_min(mark[1].s, length), speed});
            tw_builder_line(&builder, (tw_vec){tw_min(mark[1].s, length), 0});
        }
    }
    tw_builder_end(&builder);
    builder = tw_layer_builder(
        state, on->list,
        tw_stroked(color, state->computed.width + tw_layer_pixels(state, ZONE_EXTRA)));
    for (const tw_waymark *mark = marks; mark->s < length && tw_builder_poll(&builder); mark++) {
        if (isfinite(mark->square)) {
            tw_measured_polyline_draw(&state->polyline, mark->s, tw_min(mark[1].s, length),
                                      &builder);
        }
    }
    tw_builder_end(&builder);
}

static void draw_stops(const chart *on, const tw_layer_state *state,
                       const tw_vehicle_limits *limits) {
    tw_draw_op dot = tw_dotted(stop_color(on->theme), STOP_SIZE * on->theme->zoom);
    tw_path_builder builder = tw_builder_begin(on->list, &on->view, dot);
    for (size_t i = 0; i < limits->stop_count; i++) {
        tw_builder_point(&builder, (tw_vec){limits->stops[i].at, 0});
    }
    tw_builder_end(&builder);
    dot.width = ROAD_STOP_SIZE * on->theme->zoom;
    builder = tw_layer_builder(state, on->list, dot);
    for (size_t i = 0; i < limits->stop_count && tw_builder_poll(&builder); i++) {
        tw_builder_point(
            &builder, tw_sample_point(tw_path_at(state->layer->path.curve, limits->stops[i].at)));
    }
    tw_builder_end(&builder);
}

static void lower(double *squares, double step, double s, double square) {
    double *at = &squares[(size_t)tw_clamp(round(s / step), 0, STEPS)];
    *at = tw_min(*at, square);
}

static void draw_limit(const chart *on, const tw_path *path, const tw_vehicle_limits *limits,
                       const tw_waymark *marks) {
    double step = tw_path_length(path) / STEPS;
    double squares[STEPS + 1];
    tw_cursor cursor = {0};
    const tw_waymark *mark = marks;
    for (size_t i = 0; i <= STEPS; i++) {
        while (mark[1].s <= (double)i * step) {
            mark++;
        }
        double curvature = tw_path_seek(path, (double)i * step, &cursor).curvature;
        squares[i] = tw_min(mark->square,
                            tw_speed_limit_in_bend(limits, isfinite(curvature) ? curvature : 0));
    }
    for (mark = marks; mark->s <= tw_path_length(path); mark++) {
        lower(squares, step, mark->s, mark->stop ? 0 : mark->square);
    }
    size_t count;
    const tw_span *spans = tw_path_spans(path, &count);
    for (size_t i = 1; i < count; i++) {
        lower(squares, step, spans[i].s0, tw_speed_limit_at_corner(limits, path, i));
        lower(squares, step, spans[i].s0,
              tw_speed_limit_in_bend(limits, tw_span_curvature(&spans[i], spans[i].t0)));
    }
    for (tw_cusp cusp = {0}; tw_path_next_cusp(path, &cusp);) {
        lower(squares, step, cusp.s, 0);
    }
    /* What lies above the axis is left out, so that its top is not taken for a limit. */
    tw_path_builder builder = tw_builder_begin(on->list, &on->view, limit_stroke(on->theme));
    bool drawing = false;
    for (size_t i = 1; i <= STEPS; i++) {
        bool visible = sqrt(tw_min(squares[i - 1], squares[i])) < on->max_speed;
        if (visible && !drawing) {
            tw_builder_move(&builder, (tw_vec){(double)(i - 1) * step,
                                               tw_min(sqrt(squares[i - 1]), on->max_speed)});
        }
        if (visible) {
            tw_builder_line(&builder,
                            (tw_vec){(double)i * step, tw_min(sqrt(squares[i]), on->max_speed)});
        }
        drawing = visible;
    }
    tw_builder_end(&builder);
}

static void draw_speed(const chart *on, const tw_layer_state *state) {
    const tw_motion *motion = state->layer->pose.motion;
    double step = tw_path_length(state->layer->path.curve) / STEPS;
    double tick = tw_motion_duration(motion) / STEPS;
    tw_path_builder builder = tw_builder_begin(
        on->list, &on->view, tw_stroked(state->computed.color, SPEED_WIDTH * on->theme->zoom));
    tw_cursor cursor = {0};
    double next_step = 0; /* when the car gets there; NAN if it never does */
    for (int ticks = 0, steps = 0; ticks <= STEPS;) {
        double t = ticks * tick;
        if (steps <= STEPS && next_step < t) {
            t = next_step;
            next_step = tw_motion_time_at(motion, ++steps * step);
        } else {
            ticks++;
        }
        tw_pose pose = tw_motion_seek(motion, t, &cursor);
        tw_builder_line(&builder, (tw_vec){pose.at.s, tw_min(fabs(pose.speed), on->max_speed)});
    }
    tw_builder_end(&builder);
}

/* One entry of the key, whose sample of the mark starts at `at`. Returns where the one to its left
 * goes. */
static tw_vec draw_key(const chart *on, tw_draw_op mark, const char *name, tw_vec at) {
    double zoom = on->theme->zoom;
    tw_view plain = tw_view_plain(on->view.canvas);
    tw_vec end = {at.x + KEY_LENGTH * zoom, at.y};
    if (mark.kind == TW_DRAW_DOTS) {
        tw_builder_dot(on->list, &plain, mark, (tw_vec){end.x - mark.width / 2, end.y});
    } else {
        tw_path_builder builder = tw_builder_begin(on->list, &plain, mark);
        tw_builder_segment(&builder, at, (tw_vec){end.x - mark.width / 2, end.y});
        tw_builder_end(&builder);
    }
    tw_labels labels = tw_labels_begin(on->list, on->theme, on->view.canvas);
    tw_labels_text(&labels, name, (tw_vec){end.x + labels.height / 2, end.y}, TW_ALIGN_LEFT);
    tw_builder_end(&labels.builder);
    return (tw_vec){at.x - KEY_SPACING * tw_max(zoom, sqrt(zoom)), at.y};
}

static void draw_keys(const chart *on) {
    double zoom = on->theme->zoom;
    tw_vec at = {on->frame.max.x - 0.7 * KEY_SPACING * tw_max(zoom, sqrt(zoom)),
                 on->frame.min.y * 0.46};
    if (on->has_stops) {
        at = draw_key(on, tw_dotted(stop_color(on->theme), STOP_SIZE * zoom), "stop", at);
    }
    if (on->has_zones) {
        at = draw_key(on, tw_stroked(zone_color(on->theme), STOP_SIZE * zoom), "zone", at);
    }
    if (on->has_limits) {
        draw_key(on, limit_stroke(on->theme), "limit", at);
    }
}

static void draw_layer(const chart *on, const tw_layer_state *state) {
    const tw_vehicle_limits *limits = tw_motion_limits(state->layer->pose.motion);
    if (limits && tw_path_length(state->layer->path.curve) > 0) {
        tw_waymark *marks = tw_waymarks_create(limits);
        on->list->failed = on->list->failed || !marks;
        if (marks) {
            draw_zones(on, state, marks);
            draw_limit(on, state->layer->path.curve, limits, marks);
        }
        free(marks);
    }
    draw_speed(on, state);
    if (limits) {
        draw_stops(on, state, limits);
    }
}

void tw_profile_draw(const tw_render_context *render, tw_display_list *list) {
    if (tw_profile_height(render) == 0) {
        return;
    }
    chart on = lay_out(render, list);
    tw_grid_draw_chart(&on.view, on.frame, on.theme, "distance", "speed", list);
    for (size_t i = 0; i < render->animation->layer_count && tw_cancel_check(render->cancel, NULL);
         i++) {
        if (tw_layer_has_profile(&render->states[i])) {
            draw_layer(&on, &render->states[i]);
        }
    }
    if (on.theme->show_labels) {
        draw_keys(&on);
    }
}

void tw_count_profile(const tw_layer_counter *on) {
    const tw_motion *motion = on->layer->pose.motion;
    const tw_vehicle_limits *limits = tw_motion_limits(motion);
    size_t spans;
    tw_path_spans(tw_motion_path(motion), &spans);
    double marks = limits ? (double)(8 * limits->zone_count + 2 * limits->stop_count) : 0;
    tw_draw_counts lines = tw_count_stroke(on, 3 * STEPS + marks, 6 * on->width);
    lines.extra.seconds = 2 * STEPS * TW_SECONDS_PER_SPEED_STEP + (double)spans * SECONDS_PER_SPAN;
    tw_counts_add(&on->work->still, lines, 1);
}
