#include "api/read/timeline.h"

#include "timing/laws/law.h"

#define MAX_EASING_INPUT 1e9

/* Keeps the times that lie in the timeline's range, which is therefore read first. */
static bool read_times(const tw_node *node, void *record) {
    tw_timeline *timeline = record;
    double *times = NULL;
    size_t count = 0;
    if (!tw_node_numbers(node, node->field->min, node->field->max, &times, &count)) {
        return false;
    }
    timeline->kind = TW_TIMELINE_AT;
    timeline->at = times;
    timeline->count = 0;
    for (size_t i = 0; i < count; i++) {
        double t = times[i];
        if ((t >= timeline->from || timeline->from == 0) &&
            (t < timeline->to || timeline->to >= timeline->duration)) {
            times[timeline->count++] = t;
        }
    }
    return true;
}

static bool read_from(const tw_node *node, void *record) {
    tw_timeline *timeline = record;
    return tw_node_number(node, 0, timeline->duration, &timeline->from);
}

static bool read_play_for(const tw_node *node, void *record) {
    tw_timeline *timeline = record;
    double seconds = 1;
    bool read = tw_node_number(node, node->field->min, node->field->max, &seconds);
    timeline->speedup = timeline->duration / seconds;
    return read;
}

const tw_field tw_timeline_fields[] = {
    {"fps", TW_POSITIVE(tw_timeline, fps, TW_MAX_RATE), TW_DEFAULT(TW_DEFAULT_FPS),
     .exclusive = true},
    {"steps", TW_STEPS(tw_timeline, count), .exclusive = true},
    {"at", TW_FIELD_LIST, .read = read_times, .max = TW_MAX_DURATION, .exclusive = true},
    {0},
};

const tw_field tw_range_fields[] = {
    {"from", .read = read_from},
    {"to", TW_NUMBER(tw_timeline, to, 0, TW_MAX_DURATION)},
    {"play_for", TW_FIELD_NUMBER, .read = read_play_for, .min = TW_MIN_PLAY_FOR,
     .max = TW_MAX_DURATION},
    {0},
};

const tw_field tw_easing_input_fields[] = {
    {"steps", TW_STEPS(tw_timeline, count), TW_DEFAULT(100), .exclusive = true},
    {"at", TW_FIELD_LIST, .read = read_times, .min = -MAX_EASING_INPUT, .max = MAX_EASING_INPUT,
     .exclusive = true},
    {0},
};

bool tw_timeline_read(const tw_node *document, double duration, tw_timeline *out) {
    tw_node from = tw_node_field(document, "from");
    tw_node to = tw_node_field(document, "to");
    *out =
        (tw_timeline){tw_node_field(document, "steps").json ? TW_TIMELINE_STEPS : TW_TIMELINE_FPS,
                      .duration = duration, .to = duration};
    if (!tw_fields_read(document, tw_range_fields, out)) {
        return false;
    }
    if (to.json && out->to <= out->from) {
        return tw_node_fail(&to, "to is %.10g; it must be later than from, which is %.10g.",
                            out->to, out->from);
    }
    out->to = tw_range_end(out->to, duration);
    return tw_fields_read(document, tw_timeline_fields, out) &&
           ((!from.json && !to.json) || tw_timeline_count(out) >= 1 ||
            tw_node_fail(from.json ? &from : &to,
                         "No frame lies from %.10g up to %.10g; widen the range.", out->from,
                         out->to));
}

bool tw_easing_inputs_read(const tw_node *document, tw_timeline *out) {
    *out = (tw_timeline){TW_TIMELINE_STEPS, .duration = 1, .to = 1};
    return tw_fields_read(document, tw_easing_input_fields, out);
}
