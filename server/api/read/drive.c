#include "api/read/drive.h"

#include "api/read/drive_limits.h"
#include "api/read/easing.h"
#include "api/read/times.h"
#include "base/array.h"
#include "curve/corners.h"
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

static const tw_field limits_fields[] = {
    {"limits", .members = tw_drive_limit_fields},
    {0},
};

static const char *const gear_names[] = {"forward", "reverse", NULL};

static const tw_field gear_fields[] = {
    {"gear", TW_FIELD_LIST, .choices = gear_names},
    {0},
};

const tw_field tw_speed_fields[] = {
    {.include = acceleration_fields}, {.include = tw_times_fields}, {.include = tw_pause_fields},
    {.include = limits_fields},       {.include = gear_fields},     {0},
};

static bool read_duration(const tw_node *node, void *record) {
    tw_layer *layer = record;
    return tw_duration_read(node, layer->easing, &layer->duration);
}

const tw_field tw_duration_fields[] = {
    {"easing", TW_EASING(tw_layer, easing)},
    {"duration", .read = read_duration, TW_DEFAULT(3)},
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

/* `gear` is one name, or a list of `count`. */
static bool read_gear_names(const tw_node *gear, size_t count, bool *reverse) {
    for (size_t i = 0; i < count; i++) {
        tw_node item = json_array_size(gear->json) > 0 ? tw_node_item(gear, i) : *gear;
        int index = 0;
        if (!json_is_string(item.json)) {
            return tw_node_fail_expected(&item, item.key
                                                    ? "\"forward\", \"reverse\", or a list of them"
                                                    : "\"forward\" or \"reverse\"");
        }
        if (!tw_node_choice(&item, gear_names, &index)) {
            return false;
        }
        reverse[i] = index > 0;
    }
    return true;
}

bool tw_gear_read(const tw_node *document, tw_layer *layer) {
    tw_node gear = tw_node_field(document, "gear");
    if (!gear.json || !layer->pose.motion) {
        return true;
    }
    size_t count = json_array_size(gear.json) > 0 ? json_array_size(gear.json) : 1;
    bool *reverse = tw_array_create(count, sizeof *reverse);
    tw_error error;
    bool read = (reverse || tw_node_fail_memory(&gear)) && read_gear_names(&gear, count, reverse) &&
                (tw_motion_set_gears(layer->pose.motion, reverse, count, &error) ||
                 tw_node_fail_with(&gear, &error));
    free(reverse);
    size_t legs = read && count > 1 ? tw_path_leg_count(layer->path.curve) : count;
    if (legs < count) {
        tw_notes_add(gear.context->notes,
                     "%s has %zu entries, but the path turns back %zu time%s, so %s[%zu] is never "
                     "used. A gear changes only where the path turns by %d degrees or more.",
                     tw_node_name(&gear).text, count, TW_PLURAL(legs - 1), tw_node_name(&gear).text,
                     legs, TW_CUSP_ANGLE);
    }
    return read;
}

typedef struct drive {
    const tw_field *fields;
    bool (*read)(const tw_node *document, tw_layer *layer);
} drive;

/* The first is the default, and the only one that the duration drives. */
static const drive drives[] = {
    {tw_duration_fields, read_eased},
    {acceleration_fields, read_acceleration},
    {tw_times_fields, tw_times_read},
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
    return (!chosen || chosen->read(document, layer)) && tw_gear_read(document, layer) &&
           (tw_fields_first_given(document, tw_times_fields) || tw_pauses_ignore(document));
}
