/* Jerk-limited driving in closed form, where the only limits on speed are level ones. */
#ifndef TW_TIMING_S_CURVE_H
#define TW_TIMING_S_CURVE_H

#include "timing/laws/optimal/phases.h"
#include "timing/laws/optimal/pieces.h"

typedef struct tw_s_curves {
    double duration; /* INFINITY if the section cannot be driven this way */
    size_t count;    /* if it is 1, no other way is faster */
} tw_s_curves;

/* Drives a section of the profile that has no jerk limit as S-curves, between the same speeds at
 * its ends. Appends the phases to `out`, unless that is NULL. */
tw_s_curves tw_s_curves_drive(tw_section section, const tw_vehicle_limits *limits, tw_phases *out);

#endif
