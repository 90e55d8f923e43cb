/* /v1/easing */
#include "timing/easing.h"

#include "api/read/easing.h"
#include "api/subject.h"
#include "api/write/table.h"
#include "base/array.h"

static const char *const own_fields[] = {"easing", "steps", "at", NULL};

static bool read_easing(const tw_node *document, tw_subject *subject) {
    tw_node field = tw_node_field(document, "easing");
    subject->duration = 1;
    return (field.json || tw_node_fail_expected(&field, TW_EASING_FORMS)) &&
           tw_easing_read(&field, &subject->easing) &&
           tw_clock_read_inputs(document, &subject->clock);
}

static double count_samples(const tw_subject *subject) {
    return tw_timeline_count(&subject->clock.timeline);
}

static bool write_samples(const tw_subject *subject, tw_output *out) {
    static const char *const columns[] = {"x", "y"};
    size_t count = (size_t)count_samples(subject);
    tw_table table = {.out = out};
    tw_table_columns(&table, columns, TW_COUNT(columns));
    tw_table_expect(&table, (double)count);
    for (size_t i = 0; i < count; i++) {
        double x = tw_timeline_at(&subject->clock.timeline, i);
        if (!tw_table_row(&table, (double[]){x, tw_easing_at(subject->easing, x)}, 0)) {
            return false;
        }
    }
    tw_table_end(&table);
    return true;
}

static bool write_easing(const tw_subject *subject, tw_output *out) {
    if (out->csv) {
        return write_samples(subject, out);
    }
    tw_output_text(out, "{\"css\":\"");
    tw_easing_write_css(subject->easing, out->buffer);
    tw_output_text(out, "\"");
    tw_vec handles[2];
    if (tw_easing_handles(subject->easing, handles)) {
        for (size_t i = 0; i < 2; i++) {
            tw_output_number(out, i == 0 ? ",\"handles\":[" : ",", handles[i].x);
            tw_output_number(out, ",", handles[i].y);
        }
        tw_output_text(out, "]");
    }
    tw_output_text(out, ",\"samples\":");
    bool written = write_samples(subject, out);
    tw_output_text(out, "}");
    return written;
}

const tw_subject_kind tw_easing_subject = {
    .layer = TW_LAYER_EASING,
    .fields = {own_fields},
    .read = read_easing,
    .count = count_samples,
    .sample_cost = {1.5e-7, 60},
    .write = write_easing,
};
