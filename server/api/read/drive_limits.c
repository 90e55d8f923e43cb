#include "api/read/drive_limits.h"

#include "api/check_limits.h"
#include "timing/laws/law.h"

/* The solver's pieces are held to the limit on samples; this many take the memory of one. */
#define PIECES_PER_SAMPLE 4

const tw_field tw_drive_limit_fields[] = {
    {"speed", TW_POSITIVE(tw_drive_limits, speed, TW_MAX_RATE), .required = true},
    {"acceleration", TW_POSITIVE(tw_drive_limits, acceleration, TW_MAX_RATE), .required = true},
    {"braking", TW_POSITIVE(tw_drive_limits, braking, TW_MAX_RATE)},
    {"lateral", TW_POSITIVE(tw_drive_limits, lateral, TW_MAX_RATE)},
    {"start_speed", TW_NUMBER(tw_drive_limits, start_speed, 0, TW_MAX_RATE), TW_DEFAULT(0)},
    {"end_speed", TW_NUMBER(tw_drive_limits, end_speed, 0, TW_MAX_RATE), TW_DEFAULT(0)},
    {0},
};

bool tw_drive_limits_read(const tw_node *document, tw_layer *layer) {
    tw_node node = tw_node_field(document, "limits");
    tw_drive_limits limits = {.lateral = INFINITY};
    if (!tw_fields_read_object(&node, tw_drive_limit_fields, &limits)) {
        return false;
    }
    limits.braking = limits.braking > 0 ? limits.braking : limits.acceleration;
    if (!tw_precheck_frames(document, tw_motion_min_duration(layer->path.curve, limits))) {
        return false;
    }
    const tw_read_context *context = document->context;
    size_t pieces = (size_t)(PIECES_PER_SAMPLE * context->limits->max[TW_LIMIT_SAMPLES]);
    tw_error error;
    layer->pose.motion =
        tw_motion_fastest_within(layer->path.curve, limits, pieces, context->cancel, &error);
    return layer->pose.motion || tw_node_fail_with(&node, &error);
}
