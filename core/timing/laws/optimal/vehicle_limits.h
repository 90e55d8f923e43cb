/* Everything that holds a vehicle back: tw_drive_limits of tween.h, and more. */
#ifndef TW_TIMING_VEHICLE_LIMITS_H
#define TW_TIMING_VEHICLE_LIMITS_H

#include "base/cost.h"
#include "curve/path.h"

/* Zero leaves out each member after `end_speed`. */
typedef struct tw_vehicle_limits {
    double speed, acceleration, braking;
    double lateral; /* INFINITY for none */
    double start_speed, end_speed;
    double jerk;
    double deviation; /* a corner is taken at the speed of the arc that would cut it by this */
    bool ellipse;     /* speeding up or braking, and turning, share the tyres' grip */
    bool flying;      /* a closed lap ends at the speed that it starts with */
    tw_speed_zone *zones;
    size_t zone_count;
    tw_planned_stop *stops;
    size_t stop_count;
} tw_vehicle_limits;

/* What planning may take. */
typedef struct tw_planner_budget {
    size_t max_pieces; /* needing more is TW_TOO_LARGE */
    tw_memory_grant memory;
} tw_planner_budget;

bool tw_vehicle_limits_check(const tw_vehicle_limits *limits, const tw_path *path, tw_error *error);

/* A copy with its lists in the same block, from malloc; or NULL. Its stops lie on the path. */
tw_vehicle_limits *tw_vehicle_limits_copy(const tw_vehicle_limits *limits, const tw_path *path);

static inline bool tw_speed_zone_contains(tw_speed_zone zone, double s) {
    return zone.from < zone.to ? s >= zone.from && s <= zone.to : s >= zone.from || s <= zone.to;
}

#endif
