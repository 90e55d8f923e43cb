#include "render/svg/svg_element.h"

#include "render/base64.h"

/* Enough for any coordinate inside the guard band, and few enough to hide the rounding. */
#define DIGITS 12
#define OPACITY_DIGITS 3

void tw_svg_number(double value, tw_buffer *out) {
    tw_buffer_number(out, round(value * 100) / 100, DIGITS);
}

void tw_svg_attribute(const char *name, double value, tw_buffer *out) {
    tw_buffer_printf(out, " %s=\"", name);
    tw_svg_number(value, out);
    tw_buffer_text(out, "\"");
}

void tw_svg_paint(const char *name, tw_color color, tw_buffer *out) {
    tw_buffer_printf(out, " %s=\"", name);
    tw_color_write(color, out);
    if (color.a < 255) {
        tw_buffer_printf(out, "\" %s-opacity=\"", name);
        tw_buffer_number(out, color.a / 255.0, OPACITY_DIGITS);
    }
    tw_buffer_text(out, "\"");
}

/* The root element makes caps and joins round. */
static void write_line_style(const tw_draw_op *op, tw_buffer *out) {
    if (op->cap != TW_CAP_ROUND) {
        tw_buffer_printf(out, " stroke-linecap=\"%s\"", op->cap == TW_CAP_BUTT ? "butt" : "square");
    }
    if (op->join == TW_JOIN_BEVEL) {
        tw_buffer_text(out, " stroke-linejoin=\"bevel\"");
    } else if (op->join == TW_JOIN_MITER) {
        tw_buffer_text(out, " stroke-linejoin=\"miter\"");
        tw_svg_attribute("stroke-miterlimit", op->miter_limit, out);
    }
}

void tw_svg_fill_and_stroke(const tw_draw_op *op, tw_buffer *out) {
    if (op->fill.a > 0) {
        tw_svg_paint("fill", op->fill, out);
        tw_buffer_text(out, op->even_odd ? " fill-rule=\"evenodd\"" : "");
    }
    if (op->stroke.a > 0) {
        tw_svg_paint("stroke", op->stroke, out);
        tw_svg_attribute("stroke-width", op->width, out);
        write_line_style(op, out);
    }
    if (op->transparency > 0) {
        tw_svg_attribute("opacity", 1 - op->transparency, out);
    }
}

static void write_point(const char *before, tw_vec point, tw_buffer *out) {
    tw_buffer_text(out, before);
    tw_svg_number(point.x, out);
    tw_buffer_text(out, " ");
    tw_svg_number(point.y, out);
}

void tw_svg_path_data(const tw_path_element *elements, size_t count, tw_draw_op_kind kind,
                      tw_buffer *out) {
    for (size_t i = 0; i < count; i++) {
        tw_verb verb = elements[i].verb;
        tw_verb last = i > 0 ? elements[i - 1].verb : TW_VERB_CLOSE;
        if (verb == TW_VERB_CLOSE) {
            tw_buffer_text(out, "Z");
        } else if (verb == TW_VERB_MOVE) {
            write_point("M", elements[i].at, out);
            tw_buffer_text(out, kind == TW_DRAW_DOTS ? "h0" : "");
        } else if (verb == TW_VERB_LINE) {
            write_point(last == TW_VERB_CURVE ? "L" : " ", elements[i].at, out);
        } else {
            write_point(last == TW_VERB_MOVE || last == TW_VERB_LINE ? "C" : " ", elements[i].at,
                        out);
        }
    }
}

void tw_svg_open_path(const tw_display_list *list, const tw_draw_op *op, tw_buffer *out) {
    tw_buffer_text(out, "<path");
    tw_svg_fill_and_stroke(op, out);
    tw_buffer_text(out, " d=\"");
    tw_svg_path_data(list->elements + op->first, op->count, op->kind, out);
    tw_buffer_text(out, "\"");
}

void tw_svg_open_car(const tw_draw_op *car, tw_buffer *out) {
    tw_buffer_printf(out, "<use xlink:href=\"#car%zu\"", car->sprite->layer);
    if (car->opacity < 1) {
        tw_svg_attribute("opacity", car->opacity, out);
    }
}

void tw_svg_write_op(const tw_display_list *list, const tw_draw_op *op, tw_buffer *out) {
    if (op->sprite) {
        tw_svg_open_car(op, out);
        write_point(" transform=\"translate(", list->elements[op->first].at, out);
        tw_buffer_text(out, ") rotate(");
        tw_svg_number(op->angle, out);
        tw_buffer_text(out, ")\"");
    } else {
        tw_svg_open_path(list, op, out);
    }
    tw_buffer_text(out, "/>\n");
}

void tw_svg_write_list(const tw_display_list *list, tw_buffer *out) {
    for (size_t i = 0; i < list->op_count; i++) {
        tw_svg_write_op(list, &list->ops[i], out);
    }
}

void tw_svg_define_sprite(const tw_sprite *sprite, tw_buffer *out) {
    tw_buffer_printf(out, "<defs><g id=\"car%zu\">\n", sprite->layer);
    if (sprite->image) {
        tw_vec size = tw_box_size(sprite->box);
        tw_buffer_text(out, "<image preserveAspectRatio=\"none\"");
        tw_svg_attribute("x", sprite->box.min.x, out);
        tw_svg_attribute("y", sprite->box.min.y, out);
        tw_svg_attribute("width", size.x, out);
        tw_svg_attribute("height", size.y, out);
        tw_buffer_text(out, " xlink:href=\"data:image/png;base64,");
        tw_base64_write(sprite->image->bytes.data, sprite->image->bytes.size, out);
        tw_buffer_text(out, "\"/>\n");
    }
    tw_svg_write_list(&sprite->parts, out);
    tw_buffer_text(out, "</g></defs>\n");
}
