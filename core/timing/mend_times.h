/* Times as they were recorded, made fit to drive by. */
#ifndef TW_TIMING_MEND_TIMES_H
#define TW_TIMING_MEND_TIMES_H

#include "tween.h"

typedef struct tw_fix {
    tw_vec point;
    double time; /* seconds from any origin, or NaN */
    bool starts_subpath;
} tw_fix;

typedef struct tw_time_faults {
    size_t missing, equal, outliers, steps;
    bool reversed;
} tw_time_faults;

/* Makes the times of one fix or more count from 0 and increase, with NaN where a point is passed in
 * between. False if they are of no use for driving. */
bool tw_fixes_mend_times(tw_fix *fixes, size_t count, bool lonlat, tw_time_faults *faults);

#endif
