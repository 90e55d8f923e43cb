#include "render/css/css_keyframes.h"

#include "render/bake/key_text.h"
#include "render/canvas.h"

static void write_vertex(const tw_canvas *canvas, const char *before, tw_vec point,
                         tw_buffer *out) {
    /* A twentieth of a pixel or less. */
    int decimals = tw_max(canvas->width, canvas->height) <= 1000 ? 2 : 3;
    tw_write_decimal(out, before, 100 * point.x / canvas->width, decimals);
    tw_write_decimal(out, "% ", 100 * point.y / canvas->height, decimals);
    tw_buffer_text(out, "%");
}

/* polygon() takes percentages, so it scales with the element, where path() does not. It has only
 * one ring, so each further ring is joined to the first vertex by an edge that is traced there and
 * back. */
static void write_polygon(const tw_canvas *canvas, const tw_baked_op *op, size_t key,
                          tw_buffer *out) {
    const tw_keys *keys = &op->channels[TW_CHANNEL_OUTLINE];
    const tw_vec *points = tw_key_value(keys, key);
    tw_buffer_text(out, op->op.even_odd ? "clip-path:polygon(evenodd," : "clip-path:polygon(");
    for (size_t start = 0, end; start < keys->size; start = end) {
        end = tw_baked_subpath_end(op, start);
        for (size_t i = start; i < end; i++) {
            write_vertex(canvas, i > 0 ? "," : "", points[i], out);
        }
        if (start > 0 && end < keys->size) {
            write_vertex(canvas, ",", points[0], out);
        }
    }
    tw_buffer_text(out, ")");
}

static void set_declaration(tw_css_property *property, const tw_baked_op *op, size_t key) {
    tw_buffer *out = &property->declaration;
    out->size = 0;
    if (!op) {
        tw_buffer_text(out, "clip-path:inset(50%)"); /* nothing shows */
    } else if (property->channel == TW_CHANNEL_OUTLINE) {
        write_polygon(property->animation->canvas, op, key, out);
    } else if (property->channel == TW_CHANNEL_POSITION) {
        tw_write_decimal(out, "translate:", op->channels[TW_CHANNEL_POSITION].values[key].x, 2);
        tw_write_decimal(out, "px ", op->channels[TW_CHANNEL_POSITION].values[key].y, 2);
        tw_buffer_text(out, "px");
    } else {
        tw_write_decimal(out, "rotate:", op->channels[TW_CHANNEL_ANGLE].values[key].x, 2);
        tw_buffer_text(out, "deg");
    }
}

/* Rules with equal offsets would merge, so each is kept at least one unit after the last. */
static void open_rule(tw_css_property *property, double t) {
    int decimals = tw_span_decimals(property->animation);
    double units = tw_pow(10, decimals);
    double offset = round(tw_span_fraction(property->animation, t) * units);
    property->last_offset = tw_min(tw_max(offset, property->last_offset + 1), units);
    tw_write_decimal(&property->rules, "  ", 100 * property->last_offset / units, decimals - 2);
    tw_buffer_text(&property->rules, "%{");
}

void tw_css_property_add(tw_css_property *property, const tw_clip *clip) {
    const tw_baked_op *op = clip->op_count > 0 ? clip->ops : NULL;
    size_t count = op ? op->channels[property->channel].count : 1;
    tw_buffer *out = &property->rules;
    for (size_t i = 0; i < count; i++, property->key_count++) {
        const tw_key *key =
            op ? &op->channels[property->channel].keys[i] : &(tw_key){.t = clip->time.min};
        set_declaration(property, op, i);
        open_rule(property, key->t);
        tw_buffer_add(out, property->declaration.data, property->declaration.size);
        if (i + 1 == count && !clip->last) {
            tw_buffer_text(out, ";animation-timing-function:step-end");
        } else if (i + 1 < count && key->curved) {
            tw_buffer_text(out, ";animation-timing-function:cubic-bezier(");
            tw_write_handles(out, key, ",");
            tw_buffer_text(out, ")");
        }
        tw_buffer_text(out, "}\n");
    }
}

void tw_css_property_free(tw_css_property *property) {
    tw_buffer_free(&property->rules);
    tw_buffer_free(&property->declaration);
}
