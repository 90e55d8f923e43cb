/* Motions from specs. */
#include "base/array.h"
#include "public/spec.h"
#include "timing/laws/law.h"
#include "timing/pauses.h"

#include <stdlib.h>
#include <string.h>

/* The solver may take as many pieces as the service allows by default, and more on a longer path.
 * Only limits that are absurd for their path need that many, and those could fill the memory. */
#define MAX_PIECES 4000000
#define MAX_PIECES_PER_SPAN 100

TW_SPEC_ENDS_WITH(tw_motion_spec, end_speed);

#define MEMBER(name) TW_SPEC_MEMBER(tw_motion_spec, name)
#define ONLY(drive) (1U << TW_DRIVE_##drive)

static const tw_spec_member members[] = {
    {MEMBER(duration), ONLY(EASED)},
    {MEMBER(easing), ONLY(EASED)},
    {MEMBER(times), ONLY(TIMED)},
    {MEMBER(time_count), ONLY(TIMED)},
    {MEMBER(max_pause), ONLY(TIMED)},
    {MEMBER(speed), ONLY(STEADY) | ONLY(FASTEST)},
    {MEMBER(acceleration), ONLY(STEADY) | ONLY(FASTEST)},
    {MEMBER(zone_count), ONLY(FASTEST)},
    {MEMBER(stop_count), ONLY(FASTEST)},
    {MEMBER(grip_ellipse), ONLY(FASTEST)},
    {MEMBER(flying), ONLY(FASTEST)},
    {MEMBER(braking), ONLY(FASTEST)},
    {MEMBER(lateral), ONLY(FASTEST)},
    {MEMBER(jerk), ONLY(FASTEST)},
    {MEMBER(deviation), ONLY(FASTEST)},
    {MEMBER(start_speed), ONLY(FASTEST)},
    {MEMBER(end_speed), ONLY(FASTEST)},
    {0},
};

static const char *const drive_names[] = {"TW_DRIVE_EASED", "TW_DRIVE_STEADY", "TW_DRIVE_TIMED",
                                          "TW_DRIVE_FASTEST"};

static tw_motion *create_timed(const tw_motion_spec *spec, tw_error *error) {
    size_t count = spec->time_count;
    if (!spec->max_pause) {
        return tw_motion_timed(spec->path, spec->times, count, error);
    }
    if (!tw_check_range("max_pause", *spec->max_pause, 0, INFINITY, error) ||
        !tw_times_check(spec->path, spec->times, count, error)) {
        return NULL;
    }
    double *times = tw_array_create(count, sizeof *times);
    if (!times) {
        tw_fail_memory(error);
        return NULL;
    }
    memcpy(times, spec->times, count * sizeof *times);
    tw_motion *motion = tw_pauses_shorten(spec->path, times, count, *spec->max_pause, error)
                            ? tw_motion_timed(spec->path, times, count, error)
                            : NULL;
    free(times);
    return motion;
}

static tw_motion *time_optimal(const tw_path *path, const tw_vehicle_limits *limits,
                               const tw_cancel *cancel, tw_error *error) {
    size_t spans = 0;
    if (path) {
        tw_path_spans(path, &spans);
    }
    double pieces = tw_min(MAX_PIECES + MAX_PIECES_PER_SPAN * (double)spans, TW_MAX_COUNT);
    return tw_motion_time_optimal(path, limits, (tw_planner_budget){.max_pieces = (size_t)pieces},
                                  cancel, error);
}

tw_motion *tw_motion_fastest(const tw_path *path, tw_drive_limits limits, tw_error *error) {
    tw_vehicle_limits all = {limits.speed,
                             limits.acceleration,
                             limits.braking,
                             limits.lateral,
                             .start_speed = limits.start_speed,
                             .end_speed = limits.end_speed};
    return time_optimal(path, &all, NULL, error);
}

static tw_motion *create_fastest(const tw_motion_spec *spec, const tw_cancel *cancel,
                                 tw_error *error) {
    tw_vehicle_limits limits = {.speed = spec->speed,
                                .acceleration = spec->acceleration,
                                .braking = spec->braking != 0 ? spec->braking : spec->acceleration,
                                .lateral = spec->lateral != 0 ? spec->lateral : INFINITY,
                                .start_speed = spec->start_speed,
                                .end_speed = spec->end_speed,
                                .jerk = spec->jerk,
                                .deviation = spec->deviation,
                                .ellipse = spec->grip_ellipse,
                                .flying = spec->flying,
                                .zones = (tw_speed_zone *)spec->zones,
                                .zone_count = spec->zone_count,
                                .stops = (tw_planned_stop *)spec->stops,
                                .stop_count = spec->stop_count};
    return time_optimal(spec->path, &limits, cancel, error);
}

static tw_motion *create(const tw_motion_spec *spec, const tw_cancel *cancel, tw_error *error) {
    switch (spec->drive) {
    case TW_DRIVE_EASED:
        return tw_motion_eased(spec->path, spec->duration, spec->easing, error);
    case TW_DRIVE_STEADY:
        return tw_motion_steady(spec->path, spec->speed, spec->acceleration, error);
    case TW_DRIVE_TIMED:
        return create_timed(spec, error);
    default:
        return create_fastest(spec, cancel, error);
    }
}

tw_motion *tw_motion_create(const tw_motion_spec *spec, const tw_cancel *cancel, tw_error *error) {
    tw_motion_spec own;
    if (!tw_spec_read(spec, &own, sizeof own, cancel, error) ||
        !tw_check_enum("drive", own.drive, TW_DRIVE_FASTEST, error) ||
        !tw_spec_check_members(&own, members, own.drive, drive_names[own.drive], error) ||
        !tw_spec_check_list("reverse", own.reverse, own.reverse_count, error) ||
        !tw_spec_check_list("zones", own.zones, own.zone_count, error) ||
        !tw_spec_check_list("stops", own.stops, own.stop_count, error)) {
        return NULL;
    }
    tw_motion *motion = create(&own, cancel, error);
    if (motion && own.reverse_count > 0 &&
        !tw_motion_set_gears(motion, own.reverse, own.reverse_count, error)) {
        tw_motion_free(motion);
        return NULL;
    }
    return motion;
}
