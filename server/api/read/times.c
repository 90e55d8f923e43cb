#include "api/read/times.h"

#include "api/read/timeline.h"
#include "base/array.h"
#include "base/iso8601.h"
#include "timing/laws/law.h"
#include "timing/pauses.h"

#include <stdlib.h>

/* Seconds: three years. Nobody means a car to wait so long before it starts. */
#define MIN_UNIX_TIME 1e8
/* In seconds this would be the year 5138, so it is milliseconds. */
#define MIN_UNIX_MILLISECONDS 1e11

typedef struct pause_spec {
    double max_pause;
} pause_spec;

const tw_field tw_times_fields[] = {
    {"times", .type = TW_FIELD_LIST},
    {0},
};

const tw_field tw_pause_fields[] = {
    {"max_pause", TW_NUMBER(pause_spec, max_pause, 0, TW_MAX_DURATION)},
    {0},
};

/* Whether the frames are so few, or so placed, that a very late start does no harm. */
static bool can_start_at(const tw_node *document, double start) {
    const tw_read_context *context = document->context;
    double fps = NAN;
    for (const tw_node *node = document; node; node = node->parent) {
        const tw_field *frames = tw_fields_first_given(node, tw_timeline_fields);
        if ((frames && frames != tw_timeline_fields) || tw_node_field(node, "from").json ||
            tw_node_field(node, "to").json || tw_node_field(node, "duration").json) {
            return true;
        }
        fps = frames ? fmin(fps, json_number_value(tw_node_field(node, "fps").json)) : fps;
    }
    return context->frame_limit == TW_LIMIT_COUNT || start * (isnan(fps) ? TW_DEFAULT_FPS : fps) <=
                                                         context->limits->max[context->frame_limit];
}

static bool check_start(const tw_node *list, double max_pause) {
    tw_node first = tw_node_item(list, 0);
    double start = json_number_value(first.json);
    if (start < MIN_UNIX_TIME || (isfinite(max_pause) && start < MIN_UNIX_MILLISECONDS)) {
        return true;
    }
    tw_error hint;
    tw_error_set(&hint, TW_INVALID, NULL,
                 "%s is %.15g, which looks like a Unix timestamp, but times count seconds from the "
                 "start. Subtract it from each time%s, or give ISO 8601 strings.",
                 tw_node_name(&first).text, start,
                 start < MIN_UNIX_MILLISECONDS ? "" : " and divide by 1000");
    if (start > TW_MAX_DURATION || !can_start_at(list->parent, start)) {
        return tw_node_fail(&first, "%s", hint.message);
    }
    tw_notes_add(list->context->notes, "%s", hint.message);
    return true;
}

static bool read_date(const tw_node *node, tw_instant *out) {
    return (json_is_string(node->json) &&
            tw_iso8601_parse(json_string_value(node->json), json_string_length(node->json), out)) ||
           tw_node_fail_expected(
               node, node->index == 0
                         ? "seconds, or a date and time such as \"2024-05-17T09:30:00Z\""
                         : "a date and time such as \"2024-05-17T09:30:00Z\", as the first is");
}

/* All are seconds, or all are dates. A null becomes NAN. */
static bool read_list(const tw_node *list, double *times) {
    tw_node first = tw_node_item(list, 0);
    bool dates = json_is_string(first.json);
    tw_instant start;
    if (dates && !read_date(&first, &start)) {
        return false;
    }
    for (size_t i = 0; i < json_array_size(list->json); i++) {
        tw_node item = tw_node_item(list, i);
        times[i] = NAN;
        tw_instant date;
        if (dates && item.json) {
            if (!read_date(&item, &date)) {
                return false;
            }
            times[i] = tw_instant_since(date, start);
        } else if (!tw_node_number(&item, 0, TW_MAX_DURATION, &times[i])) {
            return false;
        }
    }
    return true;
}

bool tw_times_read(const tw_node *document, tw_layer *layer) {
    tw_node list = tw_node_field(document, "times");
    size_t count = json_array_size(list.json);
    if (count == 0) {
        return tw_node_fail_expected(&list, "a list of one number or more");
    }
    pause_spec spec = {INFINITY};
    if (!tw_fields_read(document, tw_pause_fields, &spec) || !check_start(&list, spec.max_pause)) {
        return false;
    }
    double *times = tw_array_create(count, sizeof *times);
    bool read = times ? read_list(&list, times) : tw_node_fail_memory(&list);
    tw_error error;
    if (read && tw_pauses_shorten(layer->path.curve, times, count, spec.max_pause, &error)) {
        layer->pose.motion = tw_motion_timed(layer->path.curve, times, count, &error);
    }
    free(times);
    return read && (layer->pose.motion || tw_node_fail_with(document, &error));
}

bool tw_pauses_ignore(const tw_node *document) {
    if (tw_fields_first_given(document, tw_pause_fields)) {
        tw_notes_add(document->context->notes,
                     "max_pause has no effect, since the car is not driven by times.");
    }
    return tw_fields_read(document, tw_pause_fields, &(pause_spec){0});
}
