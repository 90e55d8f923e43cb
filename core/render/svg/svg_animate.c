/* A browser blends only between paths with the same commands. So each run of compatible keys has
 * its own elements, and is displayed for its own range of time. The elements' own attributes are
 * the first frame, for viewers that do not animate. */
#include "render/svg/svg_animate.h"

#include "base/array.h"
#include "base/number.h"
#include "render/bake/keyframe_baking.h"
#include "render/svg/svg_element.h"

#include <stdlib.h>

#define TIME_DECIMALS 7 /* what a browser's single precision holds of a fraction */
#define DURATION_DIGITS 9

typedef struct compatible_run {
    tw_render_context *render;
    size_t pass;
    const tw_baked_pass *keys;
    const tw_key *first, *last;
    bool *needed; /* for each of the run's keys */
    tw_range span;
    double dash_length; /* longer than the trail that is being written */
    tw_buffer *out;
} compatible_run;

static void write_time(const compatible_run *on, const char *before, double t) {
    double unit = pow(10, TIME_DECIMALS);
    double fraction = tw_clamp((t - on->span.min) / (on->span.max - on->span.min), 0, 1);
    char text[TW_NUMBER_CAPACITY];
    /* SMIL has no exponents, which the smallest fractions would be written with. */
    char *end =
        tw_number_write(text, fraction < 1e-6 ? 0 : round(fraction * unit) / unit, TIME_DECIMALS);
    tw_buffer_text(on->out, before);
    tw_buffer_add(on->out, text, (size_t)(end - text));
}

static void end_animation(const compatible_run *on) {
    unsigned plays = on->render->animation->canvas->plays;
    tw_buffer_text(on->out, "\" dur=\"");
    tw_buffer_number(on->out, on->span.max - on->span.min, DURATION_DIGITS);
    if (plays == 0) {
        tw_buffer_text(on->out, "s\" repeatCount=\"indefinite\"/>\n");
    } else {
        tw_buffer_printf(on->out, "s\" repeatCount=\"%u\" fill=\"freeze\"/>\n", plays);
    }
}

static void write_value(const compatible_run *on, const tw_key *key, size_t index,
                        tw_channel channel) {
    const tw_draw_op *op = tw_key_op(on->keys, key, index);
    const tw_path_element *elements = on->keys->list.elements + op->first;
    if (channel != TW_CHANNEL_OUTLINE) {
        tw_svg_number(channel == TW_CHANNEL_ANGLE ? op->angle : on->dash_length - op->length,
                      on->out);
    } else if (op->sprite) {
        tw_svg_number(elements->at.x, on->out);
        tw_buffer_text(on->out, " ");
        tw_svg_number(elements->at.y, on->out);
    } else {
        tw_svg_path_data(elements, op->count, op->kind, on->out);
    }
}

/* `opening` is the element and what it animates. */
static void write_channel(const compatible_run *on, const char *opening, size_t op,
                          tw_channel channel) {
    size_t count = (size_t)(on->last - on->first) + 1;
    tw_channel_simplify(on->keys, op, channel, on->first, on->last, on->needed);

    /* The lists must span the whole time, so they hold still before and after the run. */
    bool late = on->first != on->keys->keys;
    bool early = on->last != on->keys->keys + on->keys->count - 1;
    tw_buffer_printf(on->out, "<%s values=\"", opening);
    write_value(on, on->first, op, channel);
    for (size_t i = late ? 0 : 1; i < count + early; i++) {
        if (i == count || on->needed[i]) {
            tw_buffer_text(on->out, ";");
            write_value(on, i == count ? on->last : on->first + i, op, channel);
        }
    }
    tw_buffer_text(on->out, "\" keyTimes=\"0");
    for (size_t i = late ? 0 : 1; i < count + early; i++) {
        if (i == count || on->needed[i]) {
            write_time(on, ";", i == count ? on->span.max : on->first[i].t);
        }
    }
    end_animation(on);
}

static void write_car(const compatible_run *on, size_t op) {
    tw_buffer_text(on->out, "<g transform=\"translate(");
    write_value(on, on->first, op, TW_CHANNEL_OUTLINE);
    tw_buffer_text(on->out, ")\">\n");
    write_channel(on, "animateTransform attributeName=\"transform\" type=\"translate\"", op,
                  TW_CHANNEL_OUTLINE);
    tw_svg_open_car(tw_key_op(on->keys, on->first, op), on->out);
    tw_buffer_text(on->out, " transform=\"rotate(");
    write_value(on, on->first, op, TW_CHANNEL_ANGLE);
    tw_buffer_text(on->out, ")\">\n");
    write_channel(on, "animateTransform attributeName=\"transform\" type=\"rotate\"", op,
                  TW_CHANNEL_ANGLE);
    tw_buffer_text(on->out, "</use></g>\n");
}

/* Each subpath starts its dashes afresh. So each gets a dash that is shorter by the trail before
 * it, and one offset that they all inherit uncovers them in turn. */
static void write_subpaths(const tw_path_element *elements, size_t count, double dash,
                           tw_buffer *out) {
    double before = 0;
    for (size_t start = 0, end = 1; end <= count; end++) {
        if (end < count && elements[end].verb != TW_VERB_MOVE) {
            continue;
        }
        tw_buffer_text(out, "<path stroke-dasharray=\"");
        tw_svg_number(dash - before, out);
        tw_buffer_text(out, " ");
        tw_svg_number(2 * dash, out);
        tw_buffer_text(out, "\" d=\"");
        tw_svg_path_data(elements + start, end - start, TW_DRAW_TRAIL, out);
        tw_buffer_text(out, "\"/>\n");
        before += tw_elements_length(elements + start, end - start);
        start = end;
    }
}

/* The trail at its longest, uncovered by a moving dash. */
static bool write_trail(compatible_run *on, size_t op, tw_error *error) {
    const tw_key *longest = on->first;
    for (const tw_key *key = on->first; key <= on->last; key++) {
        if (tw_key_op(on->keys, key, op)->length > tw_key_op(on->keys, longest, op)->length) {
            longest = key;
        }
    }
    tw_display_list list = {.keep_elements = true};
    bool drawn = tw_render_pass(on->render, on->pass, longest->t, &list, error);
    if (drawn) {
        const tw_draw_op *trail = &list.ops[op];
        tw_buffer_text(on->out, "<g");
        tw_svg_fill_and_stroke(trail, on->out);
        on->dash_length = ceil(tw_key_op(on->keys, longest, op)->length) + 1;
        tw_buffer_text(on->out, " stroke-dashoffset=\"");
        write_value(on, on->first, op, TW_CHANNEL_LENGTH);
        tw_buffer_text(on->out, "\">\n");
        write_channel(on, "animate attributeName=\"stroke-dashoffset\"", op, TW_CHANNEL_LENGTH);
        write_subpaths(list.elements + trail->first, trail->count, on->dash_length, on->out);
        tw_buffer_text(on->out, "</g>\n");
    }
    tw_display_list_free(&list);
    return drawn;
}

static bool write_op(compatible_run *on, size_t index, tw_error *error) {
    const tw_draw_op *op = tw_key_op(on->keys, on->first, index);
    if (op->kind == TW_DRAW_TRAIL) {
        return write_trail(on, index, error);
    }
    if (tw_op_is_constant(on->keys, index, on->first, on->last)) {
        tw_svg_write_op(&on->keys->list, op, on->out);
    } else if (op->sprite) {
        write_car(on, index);
    } else {
        tw_svg_open_path(&on->keys->list, op, on->out);
        tw_buffer_text(on->out, ">\n");
        write_channel(on, "animate attributeName=\"d\"", index, TW_CHANNEL_OUTLINE);
        tw_buffer_text(on->out, "</path>\n");
    }
    return true;
}

/* Runs change halfway between their keys. */
static void write_visibility(const compatible_run *on, bool late, bool early) {
    tw_buffer_printf(on->out,
                     "<g%s>\n<animate attributeName=\"visibility\" calcMode=\"discrete\" "
                     "values=\"%svisible%s\" keyTimes=\"0",
                     late ? " visibility=\"hidden\"" : "", late ? "hidden;" : "",
                     early ? ";hidden" : "");
    if (late) {
        write_time(on, ";", (on->first[-1].t + on->first->t) / 2);
    }
    if (early) {
        write_time(on, ";", (on->last->t + on->last[1].t) / 2);
    }
    end_animation(on);
}

static bool write_runs(compatible_run *on, tw_error *error) {
    const tw_key *end = on->keys->keys + on->keys->count;
    for (on->first = on->keys->keys; on->first < end; on->first = on->last + 1) {
        on->last = tw_compatible_run_end(on->keys, on->first);
        bool late = on->first != on->keys->keys;
        bool early = on->last + 1 != end;
        if (late || early) {
            write_visibility(on, late, early);
        }
        for (size_t i = 0; i < on->first->count; i++) {
            if (!tw_cancel_check(on->render->cancel, error) || !write_op(on, i, error)) {
                return false;
            }
        }
        tw_buffer_text(on->out, late || early ? "</g>\n" : "");
    }
    return true;
}

bool tw_svg_animate(tw_render_context *render, size_t pass, tw_buffer *out, tw_error *error) {
    tw_baked_pass keys;
    compatible_run on = {.render = render, .pass = pass, .keys = &keys, .out = out};
    on.span = tw_animation_span(render->animation);
    bool written = tw_bake_pass(render, pass, &keys, error);
    if (written) {
        on.needed = tw_array_create(keys.count, sizeof *on.needed);
        written = on.needed ? write_runs(&on, error) : tw_fail_memory(error);
    }
    free(on.needed);
    tw_baked_pass_free(&keys);
    return written;
}
