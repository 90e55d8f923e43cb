#include "api/read/clock.h"

#include "timing/laws/law.h"

#include <stdlib.h>

#define DEFAULT_INPUT_STEPS 100
#define MAX_INPUT 1e9

/* In the order of tw_timeline_kind. */
const char *const tw_clock_fields[] = {"fps", "steps", "at", NULL};
const char *const tw_range_fields[] = {"from", "to", NULL};

static bool read_kind(const tw_node *document, tw_range at, tw_clock *out) {
    tw_timeline *timeline = &out->timeline;
    int kind = -1;
    if (!tw_node_one_of(document, tw_clock_fields, &kind)) {
        return false;
    }
    if (kind < 0) {
        return true;
    }
    timeline->kind = (tw_timeline_kind)kind;
    out->field = tw_clock_fields[kind];
    tw_node field = tw_node_field(document, out->field);
    bool read = kind == TW_TIMELINE_FPS ? tw_node_positive(&field, TW_MAX_RATE, &timeline->fps)
                : kind == TW_TIMELINE_STEPS
                    ? tw_node_steps(&field, &timeline->count)
                    : tw_node_numbers(&field, at.min, at.max, &out->at, &timeline->count);
    timeline->at = out->at;
    return read;
}

static void keep_times_in_range(tw_clock *clock) {
    tw_timeline *timeline = &clock->timeline;
    size_t kept = 0;
    for (size_t i = 0; i < timeline->count; i++) {
        double t = clock->at[i];
        if (t >= timeline->from && (t < timeline->to || timeline->to >= timeline->duration)) {
            clock->at[kept++] = t;
        }
    }
    timeline->count = kept;
}

static bool read_range(const tw_node *document, tw_clock *clock) {
    tw_timeline *timeline = &clock->timeline;
    tw_node from = tw_node_field(document, "from");
    tw_node to = tw_node_field(document, "to");
    if (!from.json && !to.json) {
        return true;
    }
    if (!tw_node_number(&from, 0, timeline->duration, &timeline->from) ||
        !tw_node_number(&to, 0, TW_MAX_DURATION, &timeline->to)) {
        return false;
    }
    if (to.json && timeline->to <= timeline->from) {
        return tw_node_fail(&to, "to is %.10g; it must be later than from, which is %.10g.",
                            timeline->to, timeline->from);
    }
    timeline->to = tw_range_end(timeline->to, timeline->duration);
    if (clock->at) {
        keep_times_in_range(clock);
    }
    return tw_timeline_count(timeline) >= 1 ||
           tw_node_fail(from.json ? &from : &to,
                        "No frame lies from %.10g up to %.10g; widen the range.", timeline->from,
                        timeline->to);
}

bool tw_clock_read(const tw_node *document, double duration, tw_clock *out) {
    out->timeline =
        (tw_timeline){TW_TIMELINE_FPS, TW_DEFAULT_FPS, .duration = duration, .to = duration};
    return read_kind(document, (tw_range){0, TW_MAX_DURATION}, out) && read_range(document, out);
}

bool tw_clock_read_inputs(const tw_node *document, tw_clock *out) {
    out->timeline =
        (tw_timeline){TW_TIMELINE_STEPS, .count = DEFAULT_INPUT_STEPS, .duration = 1, .to = 1};
    return read_kind(document, (tw_range){-MAX_INPUT, MAX_INPUT}, out);
}

void tw_clock_free(tw_clock *clock) {
    free(clock->at);
    *clock = (tw_clock){0};
}
