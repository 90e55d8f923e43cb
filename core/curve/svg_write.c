#include "curve/svg_write.h"

#include "curve/arc.h"
#include "curve/flatten.h"

typedef struct writer {
    tw_buffer *out;
    int digits;
} writer;

static void put(const writer *w, const char *before, tw_vec point) {
    tw_buffer_text(w->out, before);
    tw_buffer_number(w->out, point.x, w->digits);
    tw_buffer_text(w->out, " ");
    tw_buffer_number(w->out, point.y, w->digits);
}

static bool put_line(void *context, tw_vec to) {
    put(context, "L", to);
    return true;
}

static bool put_cubic(void *context, tw_vec first, tw_vec second, tw_vec to) {
    put(context, "C", first);
    put(context, " ", second);
    put(context, " ", to);
    return true;
}

/* An arc of about half an ellipse goes as two: SVG finds its centre from its ends, and there a
 * rounded last digit would move the centre by the square root of that digit. So does a longer one,
 * whose ends may round to the same point. */
static void put_arc(const writer *w, const tw_segment *segment) {
    tw_svg_arc arc = tw_arc_to_svg(segment);
    int parts = (int)ceil(fabs(segment->arc.sweep) / (0.75 * TW_PI));
    for (int i = 1; i <= parts; i++) {
        put(w, "A", arc.radii);
        tw_buffer_text(w->out, " ");
        tw_buffer_number(w->out, arc.rotation, w->digits);
        put(w, arc.clockwise ? " 0 1 " : " 0 0 ", tw_segment_point(segment, (double)i / parts));
    }
}

void tw_svg_write(const tw_outline *outline, int digits, double tolerance, tw_buffer *out) {
    writer w = {out, digits};
    tw_path_sink sink = {.line = put_line, .cubic = put_cubic, .context = &w};
    for (size_t i = 0; i < outline->subpath_count; i++) {
        tw_subpath subpath = outline->subpaths[i];
        const tw_segment *segments = outline->segments + subpath.first;
        put(&w, "M", segments[0].from);
        for (size_t j = 0; j < subpath.count; j++) {
            const tw_segment *segment = &segments[j];
            bool drawn_by_z =
                subpath.closed && j + 1 == subpath.count && segment->kind == TW_SEGMENT_LINE;
            if (segment->kind == TW_SEGMENT_ARC) {
                put_arc(&w, segment);
            } else if (segment->kind == TW_SEGMENT_QUADRATIC) {
                put(&w, "Q", tw_vec_add(segment->from, segment->deltas[0]));
                put(&w, " ", segment->to);
            } else if (!drawn_by_z) {
                tw_segment_flatten(segment, tolerance, &sink);
            }
        }
        tw_buffer_text(out, subpath.closed ? "Z" : "");
    }
}
