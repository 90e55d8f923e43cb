/* /v1/morph */
#include "api/read/drive.h"
#include "api/read/path.h"
#include "api/write/frames.h"
#include "timing/motion.h"

#define DEFAULT_DURATION 1

static const char *const own_fields[] = {"keyframes", "method", "turn",   "match", "tolerance",
                                         "closed",    "path",   "orient", NULL};

static bool read_options(const tw_node *document, tw_morph_options *out) {
    /* In the order of their enums. */
    static const char *const methods[] = {"auto", "linear", "vector", "intrinsic", NULL};
    static const char *const turns[] = {"shortest", "cw", "ccw", NULL};
    static const char *const matches[] = {"auto", "index", NULL};
    tw_node method_field = tw_node_field(document, "method");
    tw_node turn_field = tw_node_field(document, "turn");
    tw_node match_field = tw_node_field(document, "match");
    int method = 0;
    int turn = 0;
    int match = -1;
    bool read = tw_node_choice(&method_field, methods, &method) &&
                tw_node_choice(&turn_field, turns, &turn) &&
                tw_node_choice(&match_field, matches, &match);
    *out = (tw_morph_options){(tw_morph_method)method, (tw_turn)turn,
                              (tw_match)(TW_MATCH_AUTO + match)};
    return read;
}

/* The path that the shape rides, and the motion if its pace is given. */
static bool read_ride(const tw_node *document, tw_subject *subject) {
    tw_node path = tw_node_field(document, "path");
    tw_node orient = tw_node_field(document, "orient");
    if (!path.json) {
        const char *stray = orient.json ? "orient" : tw_node_first_of(document, tw_pace_fields);
        tw_node field = tw_node_field(document, stray ? stray : "path");
        return !stray ||
               tw_node_fail(&field, "%s is for a shape that rides a path, but there is no path.",
                            stray);
    }
    subject->orient = true;
    subject->path = tw_path_read(&path);
    return subject->path && tw_node_bool(&orient, &subject->orient) &&
           tw_drive_read(document, true, subject);
}

static bool read_morph(const tw_node *document, tw_subject *subject) {
    if (!read_options(document, &subject->options) || !read_ride(document, subject)) {
        return false;
    }
    double ride = subject->motion ? tw_motion_duration(subject->motion) : 0;
    if (!tw_keyframes_read(document, ride > 0 ? ride : DEFAULT_DURATION, &subject->keyframes)) {
        return false;
    }
    subject->duration = tw_max(subject->keyframes.duration, ride);
    if (subject->path && !subject->motion) {
        tw_error error;
        subject->motion = tw_motion_eased(subject->path, subject->duration, NULL, &error);
        return subject->motion || tw_node_fail_with(document, &error);
    }
    return true;
}

static double count_vertices(const tw_subject *subject) {
    return tw_timeline_count(&subject->clock.timeline) * (double)tw_subject_vertices(subject);
}

static void write_intervals(const tw_morph *morph, tw_output *out) {
    const char *method = tw_morph_interval(morph, 0).method;
    for (size_t i = 0; i < tw_morph_interval_count(morph); i++) {
        tw_interval interval = tw_morph_interval(morph, i);
        tw_output_number(out, i == 0 ? ",\"intervals\":[{\"from\":" : ",{\"from\":", interval.from);
        tw_output_number(out, ",\"to\":", interval.to);
        tw_buffer_printf(out->buffer, ",\"method\":\"%s\",\"match\":\"%s\",\"vertices\":%zu}",
                         interval.method, interval.match, interval.vertex_count);
        method = strcmp(method, interval.method) == 0 ? method : "mixed";
    }
    tw_buffer_printf(out->buffer, "],\"method\":\"%s\"", method);
}

static bool write_morph(const tw_subject *subject, tw_output *out) {
    if (out->csv) {
        return tw_frames_write(subject, out);
    }
    tw_output_number(out, "{\"duration\":", subject->duration);
    write_intervals(subject->morph, out);
    tw_output_text(out, ",\"frames\":");
    bool written = tw_frames_write(subject, out);
    tw_output_text(out, "}");
    return written;
}

const tw_subject_kind tw_morph_subject = {
    .layer = TW_LAYER_MORPH,
    .fields = {own_fields, tw_pace_fields, tw_duration_fields},
    .timed = true,
    .read = read_morph,
    .count = count_vertices,
    .sample_cost = {6e-7, 120},
    .write = write_morph,
};
