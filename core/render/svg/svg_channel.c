#include "render/svg/svg_channel.h"

#include "render/bake/key_text.h"
#include "render/canvas.h"
#include "render/style.h"
#include "render/svg/svg_path_data.h"

static const struct {
    const char *attribute;
    const char *transform; /* the function, if the attribute is "transform" */
    int decimals;
} spellings[] = {
    [TW_CHANNEL_OUTLINE] = {"d", NULL, 0},
    [TW_CHANNEL_POSITION] = {"transform", "translate", 2},
    [TW_CHANNEL_ANGLE] = {"transform", "rotate", 2},
    [TW_CHANNEL_LENGTH] = {"stroke-dashoffset", NULL, 2},
    [TW_CHANNEL_FILL] = {"fill", NULL, 0},
    [TW_CHANNEL_FILL_OPACITY] = {"fill-opacity", NULL, 3},
    [TW_CHANNEL_STROKE] = {"stroke", NULL, 0},
    [TW_CHANNEL_STROKE_OPACITY] = {"stroke-opacity", NULL, 3},
    [TW_CHANNEL_WIDTH] = {"stroke-width", NULL, 2},
    [TW_CHANNEL_OPACITY] = {"opacity", NULL, 3},
};

/* Artwork says which of its colours are currentColor. A path's are known by being the style's. */
static void write_color(const tw_svg_file *file, const tw_draw_op *op, tw_channel channel,
                        tw_color color) {
    bool fill = channel == TW_CHANNEL_FILL;
    bool current = fill ? op->fill_is_current : op->stroke_is_current;
    if (file->style && (fill ? file->style->fill : file->style->stroke).current) {
        tw_color resolved = tw_style_current_color(file->style);
        current =
            current || (color.r == resolved.r && color.g == resolved.g && color.b == resolved.b);
    }
    if (current) {
        tw_buffer_text(file->out, "currentColor");
    } else {
        tw_color_write(color, file->out);
    }
}

static void write_value(const tw_svg_file *file, const tw_baked_op *op, tw_channel channel,
                        size_t key) {
    const tw_keys *keys = &op->channels[channel];
    const tw_vec *value = tw_key_value(keys, key);
    int decimals = spellings[channel].decimals;
    if (channel == TW_CHANNEL_OUTLINE) {
        tw_svg_path_data(op, key, 0, keys->size, file->decimals, file->out);
    } else if (channel == TW_CHANNEL_FILL || channel == TW_CHANNEL_STROKE) {
        write_color(file, &op->op, channel,
                    (tw_color){(uint8_t)value[0].x, (uint8_t)value[0].y, (uint8_t)value[1].x, 255});
    } else {
        tw_write_decimal(file->out, "",
                         channel == TW_CHANNEL_LENGTH ? file->dash_length - value->x : value->x,
                         decimals);
        if (channel == TW_CHANNEL_POSITION) {
            tw_write_decimal(file->out, " ", value->y, decimals);
        }
    }
}

void tw_svg_attribute(const tw_svg_file *file, const tw_baked_op *op, tw_channel channel) {
    const tw_keys *keys = &op->channels[channel];
    bool opacity = channel == TW_CHANNEL_OPACITY || channel == TW_CHANNEL_FILL_OPACITY ||
                   channel == TW_CHANNEL_STROKE_OPACITY;
    if (keys->count == 0 || (opacity && keys->values->x == 1)) {
        return;
    }
    const char *transform = spellings[channel].transform;
    tw_buffer_printf(file->out, " %s=\"%s%s", spellings[channel].attribute,
                     transform ? transform : "", transform ? "(" : "");
    write_value(file, op, channel, 0);
    tw_buffer_text(file->out, transform ? ")\"" : "\"");
}

static void write_time(const tw_svg_file *file, double t) {
    tw_write_decimal(file->out, ";", tw_span_fraction(file->animation, t),
                     tw_span_decimals(file->animation));
}

static void end_animation(const tw_svg_file *file) {
    unsigned plays = file->animation->canvas->plays;
    tw_buffer_text(file->out, "\" dur=\"");
    tw_write_decimal(file->out, "", tw_span_seconds(file->animation), 7);
    if (plays == 0) {
        tw_buffer_text(file->out, "s\" repeatCount=\"indefinite\"/>\n");
    } else {
        tw_buffer_printf(file->out, "s\" repeatCount=\"%u\" fill=\"freeze\"/>\n", plays);
    }
}

/* `before` and `after` say whether the lists have an extra key at either end. */
static void write_splines(const tw_svg_file *file, const tw_keys *keys, bool before, bool after) {
    bool curved = false;
    for (size_t i = 0; i < keys->count; i++) {
        curved = curved || keys->keys[i].curved;
    }
    for (size_t i = !before; curved && i < keys->count + after; i++) {
        tw_buffer_text(file->out, i == !before ? "\" calcMode=\"spline\" keySplines=\"" : ";");
        if (i > 0 && keys->keys[i - 1].curved) {
            tw_write_handles(file->out, &keys->keys[i - 1], " ");
        } else {
            tw_buffer_text(file->out, "0 0 1 1");
        }
    }
}

void tw_svg_animate(const tw_svg_file *file, const tw_baked_op *op, tw_channel channel) {
    const tw_keys *keys = &op->channels[channel];
    if (keys->count < 2) {
        return;
    }
    /* The lists must cover the whole span, so an end key is repeated where it does not reach. */
    bool before = tw_span_fraction(file->animation, keys->keys[0].t) > 0;
    bool after = tw_span_fraction(file->animation, keys->keys[keys->count - 1].t) < 1;
    if (spellings[channel].transform) {
        tw_buffer_printf(file->out,
                         "<animateTransform attributeName=\"transform\" type=\"%s\" values=\"",
                         spellings[channel].transform);
    } else {
        tw_buffer_printf(file->out, "<animate attributeName=\"%s\" values=\"",
                         spellings[channel].attribute);
    }
    write_value(file, op, channel, 0);
    for (size_t i = !before; i < keys->count + after; i++) {
        tw_buffer_text(file->out, ";");
        write_value(file, op, channel, i < keys->count ? i : i - 1);
    }
    tw_buffer_text(file->out, "\" keyTimes=\"0");
    for (size_t i = !before; i < keys->count + after; i++) {
        write_time(file, i < keys->count ? keys->keys[i].t : INFINITY);
    }
    write_splines(file, keys, before, after);
    end_animation(file);
}

void tw_svg_open_clip(const tw_svg_file *file, const tw_clip *clip) {
    tw_buffer_printf(file->out,
                     "<g%s>\n<animate attributeName=\"visibility\" calcMode=\"discrete\" "
                     "values=\"%svisible%s\" keyTimes=\"0",
                     clip->first ? "" : " visibility=\"hidden\"", clip->first ? "" : "hidden;",
                     clip->last ? "" : ";hidden");
    if (!clip->first) {
        write_time(file, clip->time.min);
    }
    if (!clip->last) {
        write_time(file, clip->time.max);
    }
    end_animation(file);
}
