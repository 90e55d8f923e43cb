/* /v1/motion */
#include "timing/motion.h"

#include "api/read/drive.h"
#include "api/read/path.h"
#include "api/write/table.h"
#include "base/array.h"
#include "curve/splines/points.h"

static const char *const own_fields[] = {"path", "wheelbase", "construction", NULL};

static bool read_motion(const tw_node *document, tw_subject *subject) {
    tw_node path = tw_node_field(document, "path");
    tw_node wheelbase = tw_node_field(document, "wheelbase");
    subject->path = tw_path_read(&path);
    if (!subject->path || !tw_node_positive(&wheelbase, TW_MAX_COORDINATE, &subject->wheelbase) ||
        !tw_construction_read(document, subject->path, &subject->construction) ||
        !tw_drive_read(document, false, subject)) {
        return false;
    }
    subject->duration = tw_motion_duration(subject->motion);
    return true;
}

static double count_poses(const tw_subject *subject) {
    return tw_timeline_count(&subject->clock.timeline) *
           (double)(1 + (subject->construction ? tw_construction_size(subject->path) : 0));
}

/* The front wheels' angle, for a bicycle whose rear axle follows the path. */
static double steering(double wheelbase, double curvature) {
    return wheelbase > 0 ? atan(wheelbase * curvature) * TW_DEGREES : 0;
}

static bool write_poses(const tw_subject *subject, tw_output *out) {
    static const char *const columns[] = {
        "t", "x", "y", "s", "heading", "speed", "acceleration", "curvature", "steering"};
    const tw_timeline *timeline = &subject->clock.timeline;
    size_t count = (size_t)tw_timeline_count(timeline);
    tw_table table = {out, .construction = subject->construction ? subject->path : NULL};
    tw_table_columns(&table, columns, TW_COUNT(columns) - (subject->wheelbase == 0));
    tw_table_expect(&table, (double)count);
    tw_cursor cursor = {0};
    for (size_t i = 0; i < count; i++) {
        tw_pose pose = tw_motion_seek(subject->motion, tw_timeline_at(timeline, i), &cursor);
        double values[] = {pose.t,
                           pose.at.x,
                           pose.at.y,
                           pose.at.s,
                           pose.at.heading,
                           pose.speed,
                           pose.acceleration,
                           pose.at.curvature,
                           steering(subject->wheelbase, pose.at.curvature)};
        if (!tw_table_row(&table, values, pose.at.s)) {
            return false;
        }
    }
    tw_table_end(&table);
    return true;
}

static bool write_motion(const tw_subject *subject, tw_output *out) {
    if (out->csv) {
        return write_poses(subject, out);
    }
    tw_output_number(out, "{\"length\":", tw_path_length(subject->path));
    tw_output_number(out, ",\"duration\":", subject->duration);
    tw_output_bool(out, ",\"arrived\":", tw_motion_arrived(subject->motion));
    size_t count;
    tw_path_keypoints(subject->path, &count);
    for (size_t i = 0; i < count; i++) {
        if (i % 256 == 255 && !tw_cancel_check(out->cancel, &out->error)) {
            return false;
        }
        tw_output_number(out, i == 0 ? ",\"times\":[" : ",",
                         tw_motion_keypoint_time(subject->motion, i));
    }
    tw_output_text(out, "],\"poses\":");
    bool written = write_poses(subject, out);
    tw_output_text(out, "}");
    return written;
}

const tw_subject_kind tw_motion_subject = {
    .layer = TW_LAYER_MOTION,
    .fields = {own_fields, tw_pace_fields, tw_duration_fields},
    .timed = true,
    .read = read_motion,
    .count = count_poses,
    .sample_cost = {1.5e-7, 270},
    .write = write_motion,
};
