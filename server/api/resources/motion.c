/* /v1/motion */
#include "api/read/drive.h"
#include "api/read/path.h"
#include "api/read/timeline.h"
#include "api/resources/resource.h"
#include "curve/splines/points.h"

const tw_field tw_motion_layer_fields[] = {
    {TW_PATH_FIELD, .required = true},
    {"wheelbase", TW_POSITIVE(tw_layer, pose.wheelbase, TW_MAX_COORDINATE)},
    {"orient", TW_BOOL(tw_layer, pose.orient), TW_DEFAULT(true)},
    {"construction", .read = tw_construction_read},
    {.include = tw_speed_fields},
    {.include = tw_duration_fields},
    {.include = tw_timeline_fields},
    {0},
};

static const tw_field fields[] = {
    {.include = tw_motion_layer_fields},
    {.include = tw_output_fields},
    {.include = tw_range_fields},
    {0},
};

static bool read_layer(const tw_node *node, tw_layer *out) {
    out->kind = TW_LAYER_MOTION;
    if (!tw_fields_read(node, tw_motion_layer_fields, out) || !tw_drive_read(node, false, out)) {
        return false;
    }
    out->duration = tw_motion_duration(out->pose.motion);
    return tw_timeline_read(node, out->duration, &out->timeline);
}

const tw_resource tw_motion_resource = {"motion", TW_RESOURCE_MOTION, fields,
                                        .read_layer = read_layer};
