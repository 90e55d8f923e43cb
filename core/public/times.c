/* The mending that the service does to a file's times. */
#include "base/array.h"
#include "curve/splines/points.h"
#include "public/spec.h"
#include "timing/mend_times.h"

#include <stdlib.h>

static bool check(const tw_path_spec *spec, const double *times, tw_error *error) {
    if (!tw_points_check(spec->points, spec->count, error) ||
        !tw_check_breaks(spec->breaks, spec->break_count, spec->count, 2, error) ||
        !tw_check_given("times", times, error)) {
        return false;
    }
    for (size_t i = 0; i < spec->count; i++) {
        if (fabs(times[i]) > TW_MAX_COORDINATE) {
            return tw_fail_item(error, "times", i, "times[%zu] is %g; it must be seconds, or NaN",
                                i, times[i]);
        }
    }
    return true;
}

bool tw_times_mend(const tw_path_spec *spec, double *times, const tw_cancel *cancel,
                   tw_error *error) {
    tw_path_spec own;
    if (!tw_spec_read(spec, &own, sizeof own, cancel, error) || !check(&own, times, error)) {
        return false;
    }
    tw_fix *fixes = tw_array_create(own.count, sizeof *fixes);
    if (!fixes) {
        return tw_fail_memory(error);
    }
    for (size_t i = 0; i < own.count; i++) {
        fixes[i] = (tw_fix){own.points[i], times[i], i == 0};
    }
    for (size_t i = 0; i < own.break_count; i++) {
        fixes[own.breaks[i]].starts_subpath = true;
    }
    bool mended = tw_fixes_mend_times(fixes, own.count, own.map, &(tw_time_faults){0});
    for (size_t i = 0; mended && i < own.count; i++) {
        times[i] = fixes[i].time;
    }
    free(fixes);
    return mended ||
           tw_fail(error, TW_INVALID, "times",
                   "too few of the times differ, or they are too close together to be real");
}
