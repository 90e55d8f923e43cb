#include "api/read/drive.h"

#include "api/read/drive_limits.h"
#include "api/read/easing.h"
#include "base/array.h"
#include "timing/laws/law.h"

#include <stdlib.h>

typedef struct speed_spec {
    double speed, acceleration;
} speed_spec;

static const tw_field acceleration_fields[] = {
    {"speed", TW_NUMBER(speed_spec, speed, 0, TW_MAX_RATE)},
    {"acceleration", TW_NUMBER(speed_spec, acceleration, -TW_MAX_RATE, TW_MAX_RATE), TW_DEFAULT(0)},
    {0},
};

static const tw_field times_fields[] = {
    {"times", .type = TW_FIELD_LIST},
    {0},
};
static const tw_field limits_fields[] = {
    {"limits", .members = tw_drive_limit_fields},
    {0},
};

const tw_field tw_speed_fields[] = {
    {.include = acceleration_fields},
    {.include = times_fields},
    {.include = limits_fields},
    {0},
};

const tw_field tw_duration_fields[] = {
    {"duration", TW_NUMBER(tw_layer, duration, TW_MIN_DURATION, TW_MAX_DURATION), TW_DEFAULT(3)},
    {"easing", TW_EASING(tw_layer, easing)},
    {0},
};

static bool read_acceleration(const tw_node *document, tw_layer *layer) {
    speed_spec spec = {0};
    if (!tw_fields_read(document, acceleration_fields, &spec)) {
        return false;
    }
    tw_error error;
    layer->pose.motion = tw_motion_steady(layer->path.curve, spec.speed, spec.acceleration, &error);
    if (layer->pose.motion) {
        return true;
    }
    error.field[0] = '\0'; /* point at a field that the document has */
    tw_node given =
        tw_node_field(document, tw_fields_first_given(document, acceleration_fields)->name);
    return tw_node_fail_with(&given, &error);
}

static bool read_eased(const tw_node *document, tw_layer *layer) {
    if (!tw_fields_read(document, tw_duration_fields, layer)) {
        return false;
    }
    tw_error error;
    layer->pose.motion = tw_motion_eased(layer->path.curve, layer->duration, layer->easing, &error);
    return layer->pose.motion || tw_node_fail_with(document, &error);
}

static bool read_timed(const tw_node *document, tw_layer *layer) {
    double *times = NULL;
    size_t count = 0;
    tw_node field = tw_node_field(document, "times");
    if (!tw_node_numbers(&field, 0, TW_MAX_DURATION, &times, &count)) {
        return false;
    }
    tw_error error;
    layer->pose.motion = tw_motion_timed(layer->path.curve, times, count, &error);
    free(times);
    return layer->pose.motion || tw_node_fail_with(document, &error);
}

typedef struct drive {
    const tw_field *fields;
    bool (*read)(const tw_node *document, tw_layer *layer);
} drive;

/* The first is the default, and the only one that the duration drives. */
static const drive drives[] = {
    {tw_duration_fields, read_eased},
    {acceleration_fields, read_acceleration},
    {times_fields, read_timed},
    {limits_fields, tw_drive_limits_read},
};

bool tw_drive_read(const tw_node *document, bool speed_only, tw_layer *layer) {
    const drive *chosen = speed_only ? NULL : &drives[0];
    const tw_field *chosen_by = NULL;
    for (size_t i = speed_only; i < TW_COUNT(drives); i++) {
        const tw_field *given = tw_fields_first_given(document, drives[i].fields);
        if (given && chosen_by) {
            tw_node field = tw_node_field(document, given->name);
            return tw_node_fail(
                &field,
                "%s and %s are different ways to drive. Give only one of: speed and "
                "acceleration, duration and easing, times, or limits.",
                chosen_by->name, given->name);
        }
        if (given) {
            chosen = &drives[i];
            chosen_by = given;
        }
    }
    return !chosen || chosen->read(document, layer);
}
