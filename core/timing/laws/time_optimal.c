/* The fastest timing within a vehicle's limits. The steps are in optimal/: the speed limit curve,
 * two sweeps under it, and, if jerk is limited, a smooth profile under theirs. */
#include "timing/laws/optimal/jerk.h"
#include "timing/laws/optimal/speed_limit_curve.h"
#include "timing/laws/optimal/sweep.h"

#include <stdlib.h>

/* The last phase is only the state at the end. */
static inline tw_progress time_optimal_at(const tw_motion *motion, double t, size_t *near) {
    const tw_phase *phases = motion->data;
    if (!(*near + 1 < motion->count && phases[*near].t <= t && t < phases[*near + 1].t)) {
        *near =
            tw_last_below(phases, motion->count, sizeof *phases, offsetof(tw_phase, t), t, true);
    }
    size_t i = *near;
    if (i + 1 == motion->count) {
        return phases[i].start;
    }
    tw_progress now = tw_phase_at(&phases[i], t - phases[i].t);
    now.s = tw_clamp(now.s, phases[i].start.s, phases[i + 1].start.s);
    now.speed = tw_clamp(now.speed, 0, motion->limits->speed);
    return now;
}

static void time_optimal_sample(const tw_motion *motion, tw_pose_batch *batch) {
    tw_law_sample(time_optimal_at, motion, batch);
}

static double time_optimal_time_at(const tw_motion *motion, double s) {
    const tw_phase *phases = motion->data;
    const tw_phase *phase = &phases[tw_last_below(phases, motion->count, sizeof *phases,
                                                  offsetof(tw_phase, start.s), s, false)];
    if (s <= phase->start.s || s >= phase[1].start.s) {
        return phase[s > phase->start.s].t;
    }
    if (phase->jerk != 0 || phase->gradient != 0) {
        return tw_motion_solve(motion, s, phase->t, phase[1].t);
    }
    return tw_min(phase->t + tw_time_to_cover(s - phase->start.s, phase->start.speed,
                                              phase->start.acceleration),
                  phase[1].t);
}

static const tw_law time_optimal_law = {time_optimal_at, time_optimal_sample, time_optimal_time_at,
                                        NULL};

/* Adds the waits up to distance `s`, and returns the next waymark. */
static const tw_waymark *add_waits(const tw_waymark *mark, double s, tw_phases *out) {
    for (; mark->s <= s; mark++) {
        if (mark->wait > 0) {
            tw_phases_add(out, (tw_phase){.start = {.s = mark->s}}, mark->wait);
        }
    }
    return mark;
}

static void add_pieces(tw_section section, tw_phases *out) {
    for (const tw_piece *piece = section.pieces; piece < section.pieces + section.count; piece++) {
        tw_phase phase = {.start = {piece->s0, sqrt(piece->square0), piece->acceleration}};
        tw_phases_add(out, phase, tw_piece_duration(piece));
    }
}

static bool drive(const tw_planner *planner, const tw_pieces *profile, const tw_waymark *marks,
                  tw_phases *out) {
    const tw_vehicle_limits *limits = planner->limits;
    tw_jerk_driver driver = {0};
    bool going = true;
    for (size_t first = 0; going && first < profile->count;) {
        tw_section section = tw_section_at(profile, first);
        marks = add_waits(marks, section.pieces[0].s0, out);
        if (limits->jerk > 0) {
            going = tw_jerk_drive(planner, profile, section, &driver, out) &&
                    tw_planner_check(planner, out->count);
        } else {
            add_pieces(section, out);
        }
        first += section.count;
    }
    free(driver.seam.cells);
    tw_progress end = {tw_path_length(planner->path), limits->end_speed, 0};
    add_waits(marks, end.s, out);
    if (limits->flying && out->count > 0) {
        end.speed = out->items[0].start.speed;
    }
    if (limits->jerk == 0 && out->count > 0) {
        end.acceleration = out->items[out->count - 1].start.acceleration;
    }
    tw_phases_add(out, (tw_phase){.start = end}, 0);
    return going && (!out->failed || tw_fail_memory(planner->error));
}

tw_motion *tw_motion_time_optimal(const tw_path *path, const tw_vehicle_limits *limits,
                                  tw_planner_budget budget, const tw_cancel *cancel,
                                  tw_error *error) {
    if (!tw_vehicle_limits_check(limits, path, error)) {
        return NULL;
    }
    tw_vehicle_limits *own = tw_vehicle_limits_copy(limits, path);
    tw_waymark *marks = own ? tw_waymarks_create(own) : NULL;
    tw_planner planner = {path, own, budget, cancel, error};
    tw_pieces profile = {0};
    tw_phases phases = {0};
    bool planned =
        (marks || tw_fail_memory(error)) && tw_speed_limit_curve_init(&planner, marks, &profile) &&
        tw_sweep_profile(&planner, &profile) && drive(&planner, &profile, marks, &phases);
    free(marks);
    free(profile.items);
    if (!planned) {
        free(phases.items);
        free(own);
        return NULL;
    }
    tw_motion *motion = tw_motion_from_law(&time_optimal_law, path, phases.duration, phases.items,
                                           phases.count, error);
    if (motion) {
        motion->limits = own;
    } else {
        free(own);
    }
    return motion;
}

/* A car that brakes in no distance, and heeds the speed limit only where each span starts. */
double tw_motion_min_duration(const tw_path *path, const tw_vehicle_limits *limits) {
    size_t count;
    const tw_span *spans = tw_path_spans(path, &count);
    double top = limits->speed * limits->speed;
    double up = 2 * limits->acceleration;
    double square = limits->flying ? top : limits->start_speed * limits->start_speed;
    double duration = 0;
    for (size_t i = 0; i < count; i++) {
        double first = tw_min(
            square, tw_speed_limit_in_bend(limits, tw_span_curvature(&spans[i], spans[i].t0)));
        first = i > 0 ? tw_min(first, tw_speed_limit_at_corner(limits, path, i)) : first;
        square = tw_min(top, first + up * spans[i].length);
        double rising =
            square < top ? spans[i].length : tw_min((top - first) / up, spans[i].length);
        duration += tw_time_to_cover(rising, sqrt(first), limits->acceleration) +
                    (spans[i].length - rising) / limits->speed;
    }
    return duration;
}
