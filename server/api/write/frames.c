#include "api/write/frames.h"

#include "api/write/table.h"
#include "timing/motion.h"

/* Puts the shape's centre on the path, and turns the shape with it. */
static void place_on_path(const tw_subject *subject, double t, tw_shape *shape) {
    tw_pose pose = tw_motion_at(subject->motion, t);
    tw_vec centre = tw_morph_centre(subject->morph, t);
    tw_vec turn = tw_vec_from_angle(subject->orient ? pose.at.heading / TW_DEGREES : 0);
    for (size_t i = 0; i < shape->ring_count; i++) {
        tw_vec *points = shape->rings[i].points;
        for (size_t j = 0; j < shape->rings[i].count; j++) {
            points[j] = tw_vec_add(tw_vec_rotate(tw_vec_sub(points[j], centre), turn),
                                   (tw_vec){pose.at.x, pose.at.y});
        }
    }
}

static bool write_object(size_t index, double t, const tw_shape *shape, bool crossing,
                         tw_output *out) {
    if (!tw_output_spend(out, tw_shape_vertex_count(shape))) {
        return false;
    }
    tw_output_number(out, index == 0 ? "{\"t\":" : ",{\"t\":", t);
    tw_output_text(out, ",\"rings\":[");
    for (size_t i = 0; i < shape->ring_count; i++) {
        tw_output_points(out, i == 0 ? "" : ",", shape->rings[i].points, shape->rings[i].count);
    }
    tw_output_text(out, "],\"closed\":[");
    for (size_t i = 0; i < shape->ring_count; i++) {
        tw_output_bool(out, i == 0 ? "" : ",", shape->rings[i].closed);
    }
    tw_output_bool(out, "],\"crossing\":", crossing);
    tw_output_text(out, "}");
    return true;
}

static void start_table(tw_table *table) {
    tw_table_index_column(table, "frame");
    tw_table_columns(table, (const char *const[]){"t"}, 1);
    tw_table_index_column(table, "ring");
    tw_table_index_column(table, "vertex");
    tw_table_columns(table, (const char *const[]){"x", "y", "closed", "crossing"}, 4);
}

static bool write_rows(size_t index, double t, const tw_shape *shape, bool crossing,
                       tw_table *table) {
    for (size_t i = 0; i < shape->ring_count; i++) {
        tw_ring ring = shape->rings[i];
        for (size_t j = 0; j < ring.count; j++) {
            double values[] = {
                (double)index,    t,           (double)i, (double)j, ring.points[j].x,
                ring.points[j].y, ring.closed, crossing};
            if (!tw_table_row(table, values, 0)) {
                return false;
            }
        }
    }
    return true;
}

bool tw_frames_write(const tw_subject *subject, tw_output *out) {
    const tw_timeline *timeline = &subject->clock.timeline;
    size_t count = (size_t)tw_timeline_count(timeline);
    tw_table table = {.out = out};
    if (out->csv) {
        start_table(&table);
    }
    tw_output_text(out, out->csv ? "" : "[");
    tw_frame frame = {0};
    bool going = true;
    for (size_t i = 0; going && i < count; i++) {
        double t = tw_timeline_at(timeline, i);
        bool crossing = false;
        going = tw_morph_frame(subject->morph, t, &frame, &out->error) &&
                tw_frame_crossing(&frame, out->cancel, &crossing, &out->error);
        if (going && subject->motion) {
            place_on_path(subject, t, &frame.shape);
        }
        going = going && (out->csv ? write_rows(i, t, &frame.shape, crossing, &table)
                                   : write_object(i, t, &frame.shape, crossing, out));
    }
    tw_frame_free(&frame);
    tw_output_text(out, out->csv ? "\n" : "]");
    return going;
}
