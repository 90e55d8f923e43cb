#include "api/read/drive_limits.h"

#include "api/check_limits.h"
#include "base/array.h"
#include "timing/laws/law.h"

#include <stdlib.h>

/* The solver's pieces are held to the limit on samples; this many take the memory of one. */
#define PIECES_PER_SAMPLE 4

typedef struct limits_spec {
    tw_vehicle_limits limits;
    int grip;
    const tw_path *path;
} limits_spec;

typedef struct stop_spec {
    tw_planned_stop stop;
    size_t keypoint;
    bool at_given, keypoint_given;
} stop_spec;

enum {
    GRIP_SEPARATE,
    GRIP_ELLIPSE
};

static const char *const grips[] = {"separate", "ellipse", NULL};

static const tw_field zone_fields[] = {
    {"from", TW_NUMBER(tw_speed_zone, from, 0, TW_MAX_RATE), .required = true},
    {"to", TW_NUMBER(tw_speed_zone, to, 0, TW_MAX_RATE), .required = true},
    {"speed", TW_POSITIVE(tw_speed_zone, speed, TW_MAX_RATE), .required = true},
    {0},
};

static const tw_field stop_fields[] = {
    {"at", TW_NUMBER(stop_spec, stop.at, 0, TW_MAX_RATE), TW_GIVEN(stop_spec, at_given),
     .exclusive = true},
    {"keypoint", TW_INTEGER(stop_spec, keypoint, 0, TW_MAX_RATE),
     TW_GIVEN(stop_spec, keypoint_given), .exclusive = true},
    {"wait", TW_NUMBER(stop_spec, stop.wait, 0, TW_MAX_DURATION), TW_DEFAULT(0)},
    {0},
};

/* Zeroed storage for the items of a list, which count as points. NULL, with a problem, on failure.
 */
static void *create_items(const tw_node *list, const char *expected, size_t size, size_t *count) {
    if (!json_is_array(list->json)) {
        tw_node_report_expected(list, expected);
        return NULL;
    }
    *count = json_array_size(list->json);
    list->context->points += *count;
    if (!tw_node_check_limit(list, TW_LIMIT_POINTS, (double)list->context->points)) {
        return NULL;
    }
    void *items = tw_array_create(*count, size);
    if (!items) {
        tw_node_fail_memory(list);
    }
    return items;
}

static bool read_zones(const tw_node *list, void *out) {
    tw_vehicle_limits *limits = &((limits_spec *)out)->limits;
    limits->zones = create_items(list, "a list such as [{\"from\": 50, \"to\": 100, \"speed\": 2}]",
                                 sizeof *limits->zones, &limits->zone_count);
    bool going = limits->zones != NULL;
    for (size_t i = 0; going && i < limits->zone_count; i++) {
        tw_node item = tw_node_item(list, i);
        tw_node speed = tw_node_field(&item, "speed");
        going =
            json_is_number(speed.json) && json_number_value(speed.json) == 0
                ? tw_node_fail(
                      &speed, "The car could never cross a zone of speed 0. To halt it, use stops.")
                : tw_fields_read_object(&item, zone_fields, &limits->zones[i]);
    }
    return going;
}

static bool read_stop(const tw_node *item, const tw_path *path, tw_planned_stop *out) {
    stop_spec spec = {0};
    if (!tw_fields_read_object(item, stop_fields, &spec)) {
        return false;
    }
    if (!spec.at_given && !spec.keypoint_given) {
        return tw_node_fail(item, "%s needs at, a distance, or keypoint, the index of a point.",
                            tw_node_name(item).text);
    }
    size_t count;
    const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
    if (spec.keypoint >= count) {
        tw_node keypoint = tw_node_field(item, "keypoint");
        return tw_node_fail(
            &keypoint,
            "%s is %zu; it can be at most %zu, since the path has %zu keypoints, counted from 0.",
            tw_node_name(&keypoint).text, spec.keypoint, count - 1, count);
    }
    *out = (tw_planned_stop){spec.at_given ? spec.stop.at : keypoints[spec.keypoint].s,
                             spec.stop.wait};
    return true;
}

static bool read_stops(const tw_node *list, void *out) {
    limits_spec *spec = out;
    tw_vehicle_limits *limits = &spec->limits;
    limits->stops = create_items(list, "a list such as [{\"at\": 100, \"wait\": 3}]",
                                 sizeof *limits->stops, &limits->stop_count);
    bool going = limits->stops != NULL;
    for (size_t i = 0; going && i < limits->stop_count; i++) {
        tw_node item = tw_node_item(list, i);
        going = read_stop(&item, spec->path, &limits->stops[i]);
    }
    return going;
}

const tw_field tw_drive_limit_fields[] = {
    {"speed", TW_POSITIVE(limits_spec, limits.speed, TW_MAX_RATE), .required = true},
    {"acceleration", TW_POSITIVE(limits_spec, limits.acceleration, TW_MAX_RATE), .required = true},
    {"braking", TW_POSITIVE(limits_spec, limits.braking, TW_MAX_RATE)},
    {"lateral", TW_POSITIVE(limits_spec, limits.lateral, TW_MAX_RATE)},
    {"start_speed", TW_NUMBER(limits_spec, limits.start_speed, 0, TW_MAX_RATE), TW_DEFAULT(0)},
    {"end_speed", TW_NUMBER(limits_spec, limits.end_speed, 0, TW_MAX_RATE), TW_DEFAULT(0)},
    {"jerk", TW_POSITIVE(limits_spec, limits.jerk, TW_MAX_RATE)},
    {"grip", TW_CHOICE(limits_spec, grip, grips), TW_DEFAULT(GRIP_SEPARATE)},
    {"flying", TW_BOOL(limits_spec, limits.flying), TW_DEFAULT(false)},
    {"deviation", TW_NUMBER(limits_spec, limits.deviation, 0, TW_MAX_RATE), TW_DEFAULT(0)},
    {"zones", .read = read_zones, .members = zone_fields},
    {"stops", .read = read_stops, .members = stop_fields},
    {0},
};

/* Limits that change nothing are probably mistakes. */
static void note_idle_limits(const tw_node *node, const tw_vehicle_limits *limits) {
    tw_notes *notes = node->context->notes;
    if (!isfinite(limits->lateral) && (limits->ellipse || limits->deviation > 0)) {
        tw_notes_add(notes,
                     "%s.%s has no effect without lateral, which is what slows the car for bends "
                     "and corners.",
                     tw_node_name(node).text, limits->ellipse ? "grip" : "deviation");
    }
    for (size_t i = 0; i < limits->zone_count; i++) {
        if (limits->zones[i].speed > limits->speed) {
            tw_notes_add(notes,
                         "%s.zones[%zu] has no effect: a zone can only lower the speed, and %.10g "
                         "is above %.10g.",
                         tw_node_name(node).text, i, limits->zones[i].speed, limits->speed);
            return;
        }
    }
}

static bool make_motion(const tw_node *document, const tw_node *node, limits_spec *spec,
                        tw_layer *layer) {
    tw_vehicle_limits *limits = &spec->limits;
    limits->braking = limits->braking > 0 ? limits->braking : limits->acceleration;
    limits->ellipse = spec->grip == GRIP_ELLIPSE;
    note_idle_limits(node, limits);
    if (!tw_precheck_frames(document, tw_motion_min_duration(spec->path, limits))) {
        return false;
    }
    tw_read_context *context = document->context;
    tw_planner_budget budget = {
        (size_t)(PIECES_PER_SAMPLE * context->limits->max[TW_LIMIT_SAMPLES]), context->memory};
    tw_error error;
    layer->pose.motion =
        tw_motion_time_optimal(spec->path, limits, budget, context->cancel, &error);
    if (!layer->pose.motion) {
        return tw_node_fail_with(node, &error);
    }
    context->memory.held += tw_layer_cost(layer).bytes;
    return true;
}

bool tw_drive_limits_read(const tw_node *document, tw_layer *layer) {
    tw_node node = tw_node_field(document, "limits");
    limits_spec spec = {.limits.lateral = INFINITY, .path = layer->path.curve};
    bool read = tw_fields_read_object(&node, tw_drive_limit_fields, &spec) &&
                make_motion(document, &node, &spec, layer);
    free(spec.limits.zones);
    free(spec.limits.stops);
    return read;
}
