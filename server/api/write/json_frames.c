#include "api/write/json_frames.h"

#include "api/write/samples.h"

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

static bool write_frame(void *context, const tw_outline_sample *sample) {
    tw_output *out = context;
    const tw_shape *shape = &sample->frame->shape;
    if (!tw_output_spend(out, tw_shape_vertex_count(shape))) {
        return false;
    }
    tw_output_number(out, sample->index == 0 ? "{\"t\":" : ",{\"t\":", sample->t);
    tw_output_text(out, ",\"rings\":[");
    for (size_t i = 0; i < shape->ring_count; i++) {
        tw_output_points(out, i == 0 ? "" : ",", shape->rings[i].points, shape->rings[i].count);
    }
    tw_output_text(out, "],\"closed\":[");
    for (size_t i = 0; i < shape->ring_count; i++) {
        tw_output_bool(out, i == 0 ? "" : ",", shape->rings[i].closed);
    }
    tw_output_bool(out, "],\"crossing\":", sample->crossing);
    tw_output_text(out, "}");
    return true;
}

bool tw_json_write_morph(const tw_layer *layer, tw_output *out) {
    tw_output_number(out, "{\"duration\":", layer->duration);
    write_intervals(layer->outline.morph, out);
    tw_output_text(out, ",\"frames\":[");
    bool written = tw_samples_walk_outline(layer, out, write_frame, out);
    tw_output_text(out, "]");
    return written;
}
