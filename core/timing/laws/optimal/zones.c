/* The zones are painted on the intervals between their ends, slowest first. Intervals that are
 * painted already are skipped as in a disjoint-set forest, so n zones take about n·log(n) steps
 * however they overlap. */
#include "timing/laws/optimal/zones.h"

#include "base/array.h"
#include "timing/laws/law.h"

#include <stdlib.h>

static int by_distance(const void *a, const void *b) {
    const tw_waymark *first = a;
    const tw_waymark *second = b;
    return (first->s > second->s) - (first->s < second->s);
}

static int by_speed(const void *a, const void *b) {
    const tw_speed_zone *first = a;
    const tw_speed_zone *second = b;
    return (first->speed > second->speed) - (first->speed < second->speed);
}

/* Returns how many there are. */
static size_t collect(const tw_vehicle_limits *limits, tw_waymark *marks) {
    size_t count = 0;
    marks[count++] = (tw_waymark){.s = 0};
    marks[count++] = (tw_waymark){.s = INFINITY};
    for (size_t i = 0; i < limits->zone_count; i++) {
        marks[count++] = (tw_waymark){.s = limits->zones[i].from};
        marks[count++] = (tw_waymark){.s = limits->zones[i].to};
    }
    for (size_t i = 0; i < limits->stop_count; i++) {
        marks[count++] = (tw_waymark){limits->stops[i].at, 0, true, limits->stops[i].wait};
    }
    qsort(marks, count, sizeof *marks, by_distance);
    size_t last = 0;
    for (size_t i = 1; i < count; i++) {
        if (marks[i].s > marks[last].s) {
            marks[++last] = marks[i];
        } else {
            marks[last].stop = marks[last].stop || marks[i].stop;
            marks[last].wait += marks[i].wait;
        }
    }
    return last + 1;
}

/* `skip` leads from each interval toward the next that is unpainted. */
static void paint(tw_waymark *marks, size_t count, size_t *skip, tw_speed_zone zone) {
    size_t i = tw_last_below(marks, count, sizeof *marks, offsetof(tw_waymark, s), zone.from, true);
    while (marks[i].s < zone.to) {
        if (skip[i] == i) {
            marks[i].square = zone.speed * zone.speed;
            skip[i] = i + 1;
        }
        skip[i] = skip[skip[i]];
        i = skip[i];
    }
}

tw_waymark *tw_waymarks_create(const tw_vehicle_limits *limits) {
    size_t capacity = 2 + 2 * limits->zone_count + limits->stop_count;
    tw_waymark *marks = tw_array_create(capacity, sizeof *marks);
    size_t *skip = tw_array_create(capacity, sizeof *skip);
    tw_speed_zone *zones = tw_array_create(limits->zone_count, sizeof *zones);
    if (marks && skip && zones) {
        size_t count = collect(limits, marks);
        for (size_t i = 0; i < count; i++) {
            marks[i].square = INFINITY;
            skip[i] = i;
        }
        for (size_t i = 0; i < limits->zone_count; i++) {
            zones[i] = limits->zones[i];
        }
        qsort(zones, limits->zone_count, sizeof *zones, by_speed);
        for (tw_speed_zone *zone = zones; zone < zones + limits->zone_count; zone++) {
            if (zone->to < zone->from) {
                paint(marks, count, skip, (tw_speed_zone){0, zone->to, zone->speed});
                zone->to = INFINITY;
            }
            paint(marks, count, skip, *zone);
        }
    } else {
        free(marks);
        marks = NULL;
    }
    free(skip);
    free(zones);
    return marks;
}
