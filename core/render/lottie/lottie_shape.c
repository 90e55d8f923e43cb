/* In a group, a fill or a stroke paints the shapes before it, and an earlier one is on top. */
#include "render/lottie/lottie_shape.h"

#include "render/bake/key_text.h"

#define PERCENT 100

static void write_channel(const tw_lottie_file *file, const char *name, tw_lottie_value type,
                          const tw_baked_op *op, tw_channel channel, double scale) {
    tw_lottie_write_property(file, name, (tw_lottie_property){type, op, channel, .scale = scale});
}

void tw_lottie_write_transform(const tw_lottie_file *file, const tw_baked_op *op, tw_vec anchor,
                               tw_vec scale) {
    tw_write_decimal(file->out, "\"a\":{\"a\":0,\"k\":[", anchor.x, 3);
    tw_write_decimal(file->out, ",", anchor.y, 3);
    tw_write_decimal(file->out, "]},\"s\":{\"a\":0,\"k\":[", PERCENT * scale.x, 4);
    tw_write_decimal(file->out, ",", PERCENT * scale.y, 4);
    tw_buffer_text(file->out, "]}");
    write_channel(file, "p", TW_LOTTIE_POINT, op, TW_CHANNEL_POSITION, 0);
    write_channel(file, "r", TW_LOTTIE_NUMBER, op, TW_CHANNEL_ANGLE, 0);
    write_channel(file, "o", TW_LOTTIE_NUMBER, op, TW_CHANNEL_OPACITY, PERCENT);
}

static void write_fill(const tw_lottie_file *file, const tw_baked_op *op, tw_channel color,
                       tw_channel opacity) {
    tw_buffer_printf(file->out, "{\"ty\":\"fl\",\"r\":%d",
                     op->op.even_odd && op->op.kind != TW_DRAW_DOTS ? 2 : 1);
    write_channel(file, "c", TW_LOTTIE_COLOR, op, color, 0);
    write_channel(file, "o", TW_LOTTIE_NUMBER, op, opacity, PERCENT);
    tw_buffer_text(file->out, "},");
}

static void write_stroke(const tw_lottie_file *file, const tw_baked_op *op) {
    static const int caps[] = {[TW_CAP_BUTT] = 1, [TW_CAP_ROUND] = 2, [TW_CAP_SQUARE] = 3};
    static const int joins[] = {[TW_JOIN_MITER] = 1, [TW_JOIN_ROUND] = 2, [TW_JOIN_BEVEL] = 3};
    tw_buffer_printf(file->out, "{\"ty\":\"st\",\"lc\":%d,\"lj\":%d", caps[op->op.cap],
                     joins[op->op.join]);
    if (op->op.join == TW_JOIN_MITER) {
        tw_write_decimal(file->out, ",\"ml\":", op->op.miter_limit, 2);
    }
    write_channel(file, "c", TW_LOTTIE_COLOR, op, TW_CHANNEL_STROKE, 0);
    write_channel(file, "o", TW_LOTTIE_NUMBER, op, TW_CHANNEL_STROKE_OPACITY, PERCENT);
    write_channel(file, "w", TW_LOTTIE_NUMBER, op, TW_CHANNEL_WIDTH, 0);
    tw_buffer_text(file->out, "},");
}

/* As ellipses, since players disagree about a stroke of no length. */
static void write_dots(const tw_lottie_file *file, const tw_baked_op *op) {
    for (size_t i = 0; i < op->channels[TW_CHANNEL_OUTLINE].size; i++) {
        tw_buffer_text(file->out, "{\"ty\":\"el\",\"d\":1");
        tw_lottie_write_property(
            file, "p", (tw_lottie_property){TW_LOTTIE_POINT, op, TW_CHANNEL_OUTLINE, .first = i});
        write_channel(file, "s", TW_LOTTIE_SQUARE, op, TW_CHANNEL_WIDTH, 0);
        tw_buffer_text(file->out, "},");
    }
    write_fill(file, op, TW_CHANNEL_STROKE, TW_CHANNEL_STROKE_OPACITY);
}

static void write_path(const tw_lottie_file *file, const tw_baked_op *op, size_t start,
                       size_t end) {
    tw_buffer_text(file->out, "{\"ty\":\"sh\"");
    tw_lottie_write_property(
        file, "ks",
        (tw_lottie_property){TW_LOTTIE_PATH, op, TW_CHANNEL_OUTLINE, .first = start, .end = end});
    tw_buffer_text(file->out, "},");
}

static void end_group(const tw_lottie_file *file, const tw_baked_op *op) {
    tw_buffer_text(file->out, "{\"ty\":\"tr\",");
    tw_lottie_write_transform(file, op, (tw_vec){0, 0}, (tw_vec){1, 1});
    tw_buffer_text(file->out, "}]}");
}

/* The keys of a trail's length while it is within `range`, counted from the range's start. `out`
 * has the capacity for two keys for each of `length`'s, and one more. */
static void clamp_length(const tw_keys *length, tw_range range, tw_keys *out) {
    out->count = 1;
    out->keys[0] = length->keys[0];
    out->values[0].x = tw_clamp(length->values[0].x, range.min, range.max) - range.min;
    for (size_t i = 1; i < length->count; i++) {
        double from = length->values[i - 1].x;
        double to = length->values[i].x;
        const double ends[] = {tw_clamp(from, range.min, range.max),
                               tw_clamp(to, range.min, range.max)};
        for (size_t k = 0; ends[0] != ends[1] && k < 2; k++) {
            tw_key key = length->keys[i - 1 + k];
            key.t =
                tw_lerp(length->keys[i - 1].t, length->keys[i].t, (ends[k] - from) / (to - from));
            if (key.t > out->keys[out->count - 1].t) {
                out->keys[out->count] = key;
                out->values[out->count++].x = ends[k] - range.min;
            }
        }
    }
}

/* Each subpath is trimmed in a group of its own: ThorVG trims several in the wrong order. */
static void write_trail(tw_lottie_file file, const tw_baked_op *op) {
    const tw_keys *length = &op->channels[TW_CHANNEL_LENGTH];
    tw_baked_op part = *op;
    tw_keys *shown = &part.channels[TW_CHANNEL_LENGTH];
    file.out->failed = !tw_keys_init(2 * length->count + 1, 1, shown, NULL) || file.out->failed;
    file.decimals = TW_STILL_DECIMALS; /* rounding adds up along its length */
    double before = 0;
    size_t size = op->channels[TW_CHANNEL_OUTLINE].size;
    for (size_t start = 0, end; start < size && !file.out->failed; start = end) {
        end = tw_baked_subpath_end(op, start);
        double own = tw_baked_length(op, start, end);
        clamp_length(length, (tw_range){before, end < size ? before + own : INFINITY}, shown);
        before += own;
        tw_buffer_text(file.out,
                       start > 0 ? ",{\"ty\":\"gr\",\"it\":[" : "{\"ty\":\"gr\",\"it\":[");
        write_path(&file, op, start, end);
        tw_buffer_text(file.out,
                       "{\"ty\":\"tm\",\"m\":1,\"s\":{\"a\":0,\"k\":0},\"o\":{\"a\":0,\"k\":0}");
        write_channel(&file, "e", TW_LOTTIE_NUMBER, &part, TW_CHANNEL_LENGTH,
                      PERCENT / tw_max(own, 1e-9));
        tw_buffer_text(file.out, "},");
        write_stroke(&file, op);
        end_group(&file, op);
    }
    tw_keys_free(shown);
}

static void write_paths(const tw_lottie_file *file, const tw_baked_op *op) {
    for (size_t start = 0, end; start < op->channels[TW_CHANNEL_OUTLINE].size; start = end) {
        end = tw_baked_subpath_end(op, start);
        write_path(file, op, start, end);
    }
    if (op->channels[TW_CHANNEL_STROKE].count > 0) {
        write_stroke(file, op);
    }
    if (op->channels[TW_CHANNEL_FILL].count > 0) {
        write_fill(file, op, TW_CHANNEL_FILL, TW_CHANNEL_FILL_OPACITY);
    }
}

void tw_lottie_write_group(const tw_lottie_file *file, const tw_baked_op *op) {
    if (op->op.kind == TW_DRAW_TRAIL) {
        write_trail(*file, op);
        return;
    }
    tw_buffer_text(file->out, "{\"ty\":\"gr\",\"it\":[");
    if (op->op.kind == TW_DRAW_DOTS) {
        write_dots(file, op);
    } else {
        write_paths(file, op);
    }
    end_group(file, op);
}
