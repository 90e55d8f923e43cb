/* Players differ in what they forgive. lottie-web draws nothing if a key lacks its handles, and
 * rlottie ends far off if the last key has them. Position has no spatial tangents, which go wrong
 * under an easing that overshoots. */
#include "render/lottie/lottie_property.h"

#include "render/bake/key_text.h"

#define DECIMALS 2
#define FRAME_DECIMALS 4

void tw_lottie_write_frame(const tw_lottie_file *file, const char *before, double t) {
    tw_write_decimal(file->out, before, tw_span_fraction(file->animation, t) * file->frames,
                     FRAME_DECIMALS);
}

static void write_pair(const tw_lottie_file *file, const char *before, tw_vec pair, int decimals) {
    tw_buffer_text(file->out, before);
    tw_write_decimal(file->out, "[", pair.x, decimals);
    tw_write_decimal(file->out, ",", pair.y, decimals);
    tw_buffer_text(file->out, "]");
}

/* Lists the vertices if `side` is 0, and else their tangents: -1 for those that arrive, 1 for those
 * that leave. A tangent is relative to its vertex as that is written. */
static void write_vertices(const tw_lottie_file *file, const tw_lottie_property *path,
                           const tw_vec *points, int side) {
    const tw_verb *verbs = path->op->verbs;
    const tw_keys *keys = &path->op->channels[path->channel];
    bool closed = verbs[path->end - 1] == TW_VERB_CLOSE;
    size_t end = path->end - closed;
    /* A curve that returns to the start ends on the first vertex, not on one of its own. */
    bool returns = closed && verbs[end - 1] == TW_VERB_CURVE;
    for (size_t key = 0; returns && key < keys->count; key++) {
        returns =
            tw_vec_equal(tw_key_value(keys, key)[end - 1], tw_key_value(keys, key)[path->first]);
    }
    double unit = tw_pow(10, file->decimals);
    for (size_t i = path->first; i < end - returns; i++) {
        if (verbs[i] == TW_VERB_CONTROL) {
            continue;
        }
        tw_vec vertex = {round(points[i].x * unit) / unit, round(points[i].y * unit) / unit};
        size_t control = side > 0 ? i + 1 : i > path->first ? i - 1 : returns ? end - 2 : i;
        bool has_tangent = control < end && verbs[control] == TW_VERB_CONTROL;
        tw_vec tangent = has_tangent ? tw_vec_sub(points[control], vertex) : (tw_vec){0, 0};
        write_pair(file, i > path->first ? "," : "", side == 0 ? vertex : tangent, file->decimals);
    }
}

static void write_path(const tw_lottie_file *file, const tw_lottie_property *path,
                       const tw_vec *points) {
    bool closed = path->op->verbs[path->end - 1] == TW_VERB_CLOSE;
    tw_buffer_text(file->out, "{\"i\":[");
    write_vertices(file, path, points, -1);
    tw_buffer_text(file->out, "],\"o\":[");
    write_vertices(file, path, points, 1);
    tw_buffer_text(file->out, "],\"v\":[");
    write_vertices(file, path, points, 0);
    tw_buffer_text(file->out, closed ? "],\"c\":true}" : "],\"c\":false}");
}

/* Rounded up, since some players truncate to a level of 255. */
static void write_level(tw_buffer *out, const char *before, double level) {
    tw_write_decimal(out, before, ceil(level / 255 * 1e4) / 1e4, 4);
}

/* In a keyframe, every value is a list. */
static void write_value(const tw_lottie_file *file, const tw_lottie_property *property,
                        const tw_vec *value, bool in_key) {
    tw_buffer *out = file->out;
    bool wrapped =
        in_key && (property->type == TW_LOTTIE_NUMBER || property->type == TW_LOTTIE_PATH);
    tw_buffer_text(out, wrapped ? "[" : "");
    switch (property->type) {
    case TW_LOTTIE_NUMBER:
        /* A scaled number is a percentage, perhaps of a long trail. */
        tw_write_decimal(out, "",
                         property->scale > 0 ? tw_min(value->x * property->scale, 100) : value->x,
                         property->scale > 0 ? 2 * DECIMALS : DECIMALS);
        break;
    case TW_LOTTIE_POINT:
        write_pair(file, "", value[property->first], DECIMALS);
        break;
    case TW_LOTTIE_SQUARE:
        write_pair(file, "", (tw_vec){value->x, value->x}, DECIMALS);
        break;
    case TW_LOTTIE_COLOR:
        write_level(out, "[", value[0].x);
        write_level(out, ",", value[0].y);
        write_level(out, ",", value[1].x);
        tw_buffer_text(out, ",1]");
        break;
    case TW_LOTTIE_PATH:
        write_path(file, property, value);
        break;
    }
    tw_buffer_text(out, wrapped ? "]" : "");
}

static void write_handle(const char *name, tw_vec handle, tw_buffer *out) {
    tw_buffer_printf(out, ",\"%s\":", name);
    tw_write_decimal(out, "{\"x\":", handle.x, 3);
    tw_write_decimal(out, ",\"y\":", handle.y, 3);
    tw_buffer_text(out, "}");
}

void tw_lottie_write_property(const tw_lottie_file *file, const char *name,
                              tw_lottie_property property) {
    static const tw_vec zero = {0, 0};
    tw_buffer *out = file->out;
    const tw_keys *keys = &property.op->channels[property.channel];
    tw_buffer_printf(out, ",\"%s\":{\"a\":%d,\"k\":", name, keys->count > 1);
    if (keys->count <= 1) {
        write_value(file, &property, keys->count > 0 ? keys->values : &zero, false);
    }
    for (size_t i = 0; keys->count > 1 && i < keys->count; i++) {
        const tw_key *key = &keys->keys[i];
        bool last = i + 1 == keys->count;
        tw_lottie_write_frame(file, i == 0 ? "[{\"t\":" : ",{\"t\":", key->t);
        if (!last) {
            write_handle("i", key->curved ? key->handles[1] : (tw_vec){1, 1}, out);
            write_handle("o", key->curved ? key->handles[0] : (tw_vec){0, 0}, out);
        }
        tw_buffer_text(out, ",\"s\":");
        write_value(file, &property, tw_key_value(keys, i), true);
        tw_buffer_text(out, last ? "}]" : "}");
    }
    tw_buffer_text(out, "}");
}
