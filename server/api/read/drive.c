#include "api/read/drive.h"

#include "api/read/easing.h"
#include "api/read/forecast.h"
#include "base/array.h"
#include "timing/laws/law.h"

#include <stdlib.h>

#define DEFAULT_DURATION 3
/* The solver's pieces are held to the limit on samples; this many take the memory of one. */
#define PIECES_PER_SAMPLE 4

const char *const tw_pace_fields[] = {"speed", "acceleration", "times", "limits", NULL};
const char *const tw_duration_fields[] = {"duration", "easing", NULL};

static bool read_steady(const tw_node *document, tw_subject *subject) {
    double speed = 0;
    double acceleration = 0;
    tw_node speed_field = tw_node_field(document, "speed");
    tw_node acceleration_field = tw_node_field(document, "acceleration");
    if (!tw_node_number(&speed_field, 0, TW_MAX_RATE, &speed) ||
        !tw_node_number(&acceleration_field, -TW_MAX_RATE, TW_MAX_RATE, &acceleration)) {
        return false;
    }
    tw_error error;
    subject->motion = tw_motion_steady(subject->path, speed, acceleration, &error);
    if (subject->motion) {
        return true;
    }
    error.field[0] = '\0'; /* blame a field that is there */
    return tw_node_fail_with(speed_field.json ? &speed_field : &acceleration_field, &error);
}

static bool read_eased(const tw_node *document, tw_subject *subject) {
    double duration = DEFAULT_DURATION;
    tw_node duration_field = tw_node_field(document, "duration");
    tw_node easing_field = tw_node_field(document, "easing");
    if (!tw_node_number(&duration_field, TW_MIN_DURATION, TW_MAX_DURATION, &duration) ||
        !tw_easing_read(&easing_field, &subject->easing)) {
        return false;
    }
    tw_error error;
    subject->motion = tw_motion_eased(subject->path, duration, subject->easing, &error);
    return subject->motion || tw_node_fail_with(document, &error);
}

static bool read_timed(const tw_node *document, tw_subject *subject) {
    double *times = NULL;
    size_t count = 0;
    tw_node field = tw_node_field(document, "times");
    if (!tw_node_numbers(&field, 0, TW_MAX_DURATION, &times, &count)) {
        return false;
    }
    tw_error error;
    subject->motion = tw_motion_timed(subject->path, times, count, &error);
    free(times);
    return subject->motion || tw_node_fail_with(document, &error);
}

static bool read_fastest(const tw_node *document, tw_subject *subject) {
    static const char *const fields[] = {"speed",       "acceleration", "braking", "lateral",
                                         "start_speed", "end_speed",    NULL};
    enum {
        REQUIRED = 2,
        POSITIVE = 4
    };
    tw_node object = tw_node_field(document, "limits");
    if (!tw_node_known(&object, (const char *const *const[]){fields, NULL})) {
        return false;
    }
    double values[] = {0, 0, 0, INFINITY, 0, 0};
    for (size_t i = 0; i < TW_COUNT(values); i++) {
        tw_node field = tw_node_field(&object, fields[i]);
        if (!(i < REQUIRED && !field.json ? tw_node_fail_expected(&field, "a number above 0")
              : i < POSITIVE              ? tw_node_positive(&field, TW_MAX_RATE, &values[i])
                                          : tw_node_number(&field, 0, TW_MAX_RATE, &values[i]))) {
            return false;
        }
    }
    size_t pieces = (size_t)(PIECES_PER_SAMPLE * document->reading->limits->max[TW_LIMIT_SAMPLES]);
    double braking = values[2] > 0 ? values[2] : values[1];
    tw_drive_limits limits = {values[0], values[1], braking, values[3], values[4], values[5]};
    if (!tw_forecast_frames(document, tw_motion_min_duration(subject->path, limits))) {
        return false;
    }
    tw_error error;
    subject->motion =
        tw_motion_fastest_within(subject->path, limits, pieces, document->reading->cancel, &error);
    return subject->motion || tw_node_fail_with(&object, &error);
}

typedef struct drive {
    const char *fields[3];
    bool (*read)(const tw_node *document, tw_subject *subject);
} drive;

/* The first is the default, and the only one that the duration drives. */
static const drive drives[] = {
    {{"duration", "easing"}, read_eased},
    {{"speed", "acceleration"}, read_steady},
    {{"times"}, read_timed},
    {{"limits"}, read_fastest},
};

bool tw_drive_read(const tw_node *document, bool pace_only, tw_subject *subject) {
    const drive *chosen = pace_only ? NULL : &drives[0];
    const char *chosen_by = NULL;
    for (size_t i = pace_only; i < TW_COUNT(drives); i++) {
        const char *given = tw_node_first_of(document, drives[i].fields);
        if (given && chosen_by) {
            tw_node field = tw_node_field(document, given);
            return tw_node_fail(
                &field,
                "%s and %s are different ways to drive. Give only one of: speed and "
                "acceleration, duration and easing, times, or limits.",
                chosen_by, given);
        }
        if (given) {
            chosen = &drives[i];
            chosen_by = given;
        }
    }
    return !chosen || chosen->read(document, subject);
}
