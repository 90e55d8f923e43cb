/* Distance against time, as phases that each have a closed form. */
#ifndef TW_TIMING_PHASES_H
#define TW_TIMING_PHASES_H

#include "timing/laws/law.h"

/* It lasts until the next one's `t`. At most one of `jerk` and `gradient` is not 0. */
typedef struct tw_phase {
    double t;
    tw_progress start;
    double jerk;
    double gradient; /* of the acceleration, against distance */
} tw_phase;

/* Start from {0}. */
typedef struct tw_phases {
    tw_phase *items;
    size_t count, capacity;
    double duration;
    bool failed; /* out of memory */
} tw_phases;

/* Appends a phase, and sets its `t`. */
void tw_phases_add(tw_phases *phases, tw_phase phase, double duration);

tw_progress tw_phase_at(const tw_phase *phase, double elapsed);

/* How long a phase with this gradient takes over `length`, between these speeds. */
double tw_phase_duration(double length, double speed0, double speed1, double gradient);

#endif
