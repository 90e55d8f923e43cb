/* Zones and stops, in order along the path. */
#ifndef TW_TIMING_ZONES_H
#define TW_TIMING_ZONES_H

#include "timing/laws/optimal/vehicle_limits.h"

/* A place where a zone starts or ends, or the car stops. */
typedef struct tw_waymark {
    double s;
    double
        square; /* the zones' lowest squared speed from here to the next; INFINITY outside them */
    bool stop;
    double wait;
} tw_waymark;

/* From malloc, or NULL. No two are in one place, and the last is at INFINITY. */
tw_waymark *tw_waymarks_create(const tw_vehicle_limits *limits);

#endif
