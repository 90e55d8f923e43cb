#include "api/write/json_frames.h"

#include "api/write/samples.h"
#include "render/artwork/morph_paint.h"

typedef struct frame_writer {
    tw_output *out;
    tw_morph_paint paint;
} frame_writer;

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

static void write_color(tw_output *out, const char *name, tw_color color) {
    tw_buffer_printf(out->buffer, ",\"%s\":\"%s", name, color.a == 0 ? "none" : "");
    if (color.a > 0) {
        tw_color_write(color, out->buffer);
    }
    if (color.a > 0 && color.a < 255) {
        tw_buffer_printf(out->buffer, "%02x", color.a);
    }
    tw_output_text(out, "\"");
}

static void write_part(const frame_writer *w, const tw_frame *frame, const tw_frame_part *part) {
    tw_output *out = w->out;
    tw_output_text(out, part == frame->parts ? "{\"rings\":[" : ",{\"rings\":[");
    for (size_t i = 0; i < part->ring_count; i++) {
        tw_output_number(out, i == 0 ? "" : ",", (double)(part->first_ring + i));
    }
    tw_output_text(out, "]");
    tw_draw_op op = tw_morph_paint_at(&w->paint, frame, part);
    write_color(out, "fill", op.fill);
    write_color(out, "stroke", op.stroke);
    tw_output_number(out, ",\"stroke_width\":", op.width * part->width / w->paint.scale);
    tw_buffer_printf(out->buffer, ",\"linecap\":\"%s\",\"linejoin\":\"%s\"",
                     tw_line_cap_names[op.cap], tw_line_join_names[op.join]);
    if (op.join == TW_JOIN_MITER) {
        tw_output_number(out, ",\"miter_limit\":", op.miter_limit);
    }
    tw_output_number(out, ",\"opacity\":", 1 - op.transparency);
    tw_output_text(out, "}");
}

static bool write_frame(void *context, const tw_outline_sample *sample) {
    const frame_writer *w = context;
    tw_output *out = w->out;
    const tw_frame *frame = sample->frame;
    const tw_shape *shape = &frame->shape;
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
    if (w->paint.layer->outline.painted || frame->part_count > 1) {
        tw_output_text(out, ",\"parts\":[");
        for (size_t i = 0; i < frame->part_count; i++) {
            write_part(w, frame, &frame->parts[i]);
        }
        tw_output_text(out, "]");
    }
    tw_output_text(out, "}");
    return true;
}

/* Widths are in pixels, as a style's are, unless there is artwork. Then they are in its units, and
 * pixels are those of a canvas that the shapes fill. */
static double pixels_per_unit(const tw_outline_channel *channel, const tw_canvas *canvas) {
    if (!channel->has_artwork) {
        return 1;
    }
    tw_vec size =
        tw_box_size(channel->has_view_box ? channel->view_box : tw_morph_bounds(channel->morph));
    double units = tw_max(size.x / canvas->width, size.y / canvas->height);
    return isnormal(units) ? 1 / units : 1;
}

bool tw_json_write_morph(const tw_layer *layer, tw_output *out) {
    const tw_canvas *canvas = out->animation->canvas;
    tw_theme theme = tw_theme_for(canvas);
    frame_writer w = {out,
                      {out->animation, layer, &theme, pixels_per_unit(&layer->outline, canvas)}};
    tw_output_number(out, "{\"duration\":", layer->duration);
    write_intervals(layer->outline.morph, out);
    tw_output_text(out, ",\"frames\":[");
    bool written = tw_samples_walk_outline(layer, out, write_frame, &w);
    tw_output_text(out, "]");
    return written;
}
