/* An outline that stands still is written in absolute coordinates, to be read. One that changes is
 * written many times over, so it is made short: relative coordinates, no leading zeros, and no
 * space where a sign or a second point already parts two numbers. The steps are taken between
 * rounded points, so that rounding does not add up. */
#include "render/svg/svg_path_data.h"

#include "base/number.h"
#include "render/bake/key_text.h"

#define DIGITS 15

typedef struct path_writer {
    tw_buffer *out;
    double unit;                    /* ten to the power of the decimals */
    tw_vec from;                    /* the current point, in those units */
    bool after_number, after_point; /* what was written last, and whether it had a decimal point */
} path_writer;

/* 0 within a run of one command, where it is implied. */
static char command_for(tw_verb verb, tw_verb last) {
    if (verb == TW_VERB_MOVE || verb == TW_VERB_CLOSE) {
        return verb == TW_VERB_MOVE ? 'M' : 'Z';
    }
    if (verb == TW_VERB_LINE) {
        return last == TW_VERB_CURVE ? 'L' : 0;
    }
    return last == TW_VERB_MOVE || last == TW_VERB_LINE ? 'C' : 0;
}

static void write_short_number(path_writer *on, double units) {
    char text[TW_NUMBER_CAPACITY];
    char *end = tw_number_write(text, units == 0 ? 0 : fabs(units) / on->unit, DIGITS);
    const char *start = text + (text[0] == '0' && end > text + 1);
    bool parted = !on->after_number || (*start == '.' && on->after_point);
    tw_buffer_text(on->out, units < 0 ? "-" : parted ? "" : " ");
    tw_buffer_add(on->out, start, (size_t)(end - start));
    on->after_number = true;
    on->after_point = memchr(start, '.', (size_t)(end - start)) != NULL;
}

static void write_relative(path_writer *on, char command, tw_verb verb, tw_vec point) {
    if (command) {
        command = (char)(command - 'A' + 'a');
        tw_buffer_add(on->out, &command, 1);
        on->after_number = false;
    }
    tw_vec at = {round(point.x * on->unit), round(point.y * on->unit)};
    if (verb != TW_VERB_CLOSE) {
        write_short_number(on, at.x - on->from.x);
        write_short_number(on, at.y - on->from.y);
    }
    on->from = verb == TW_VERB_CONTROL ? on->from : at;
}

void tw_svg_path_data(const tw_baked_op *op, size_t key, size_t first, size_t end, int decimals,
                      tw_buffer *out) {
    const tw_keys *keys = &op->channels[TW_CHANNEL_OUTLINE];
    const tw_vec *points = tw_key_value(keys, key);
    path_writer on = {out, .unit = tw_pow(10, decimals)};
    for (size_t i = first, start = first; i < end; i++) {
        tw_verb verb = op->verbs[i];
        start = verb == TW_VERB_MOVE ? i : start;
        char command = command_for(verb, i > first ? op->verbs[i - 1] : TW_VERB_CLOSE);
        if (keys->count > 1) {
            write_relative(&on, command, verb, points[verb == TW_VERB_CLOSE ? start : i]);
        } else if (verb == TW_VERB_CLOSE) {
            tw_buffer_text(out, "Z");
        } else {
            tw_write_decimal(out, (char[]){command ? command : ' ', 0}, points[i].x, decimals);
            tw_write_decimal(out, " ", points[i].y, decimals);
        }
        tw_buffer_text(out, op->op.kind == TW_DRAW_DOTS ? "h0" : "");
    }
}
