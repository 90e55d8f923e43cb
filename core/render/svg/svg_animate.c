/* A browser blends only between paths with the same commands. So keys that are alike form an act,
 * which has its own elements and is displayed for its own stretch of time. Each track keeps only
 * the keys that it needs, by the method of Douglas and Peucker. The elements' own attributes are
 * the first frame, for viewers that do not animate. */
#include "render/svg/svg_animate.h"

#include "base/array.h"
#include "base/number.h"
#include "render/layers/ghost_times.h"
#include "render/svg/keys.h"
#include "render/svg/svg_item.h"

#include <stdlib.h>

enum {
    TIME_DECIMALS = 7, /* what a browser's single precision holds of a fraction */
    DURATION_DIGITS = 9,
    LONGEST_SEARCH = 256, /* keys; a longer stretch is first halved, which bounds the work */
};

typedef struct act {
    tw_render_context *render;
    size_t pass;
    const tw_keys *keys;
    const tw_key *first, *last;
    bool *needed; /* for each of the act's keys */
    tw_range span;
    double trail_room; /* longer than the trail that is being written */
    tw_buffer *out;
} act;

static void mark_needed(const act *on, size_t op, tw_channel channel, const tw_key *a,
                        const tw_key *b) {
    bool long_stretch = b - a > LONGEST_SEARCH;
    const tw_key *worst = long_stretch ? a + (b - a) / 2 : NULL;
    double worst_error = TW_KEY_TOLERANCE;
    for (const tw_key *key = a + 1; !long_stretch && key < b; key++) {
        double error = tw_keys_error(on->keys, op, channel, a, key, b);
        if (error > worst_error) {
            worst = key;
            worst_error = error;
        }
    }
    if (worst) {
        on->needed[worst - on->first] = true;
        mark_needed(on, op, channel, a, worst);
        mark_needed(on, op, channel, worst, b);
    }
}

static void write_time(const act *on, const char *before, double t) {
    double unit = pow(10, TIME_DECIMALS);
    double fraction = tw_clamp((t - on->span.min) / (on->span.max - on->span.min), 0, 1);
    char text[TW_NUMBER_ROOM];
    /* SMIL has no exponents, which the smallest fractions would be written with. */
    char *end =
        tw_number_write(text, fraction < 1e-6 ? 0 : round(fraction * unit) / unit, TIME_DECIMALS);
    tw_buffer_text(on->out, before);
    tw_buffer_add(on->out, text, (size_t)(end - text));
}

static void end_animation(const act *on) {
    unsigned plays = on->render->animation->canvas->plays;
    tw_buffer_text(on->out, "\" dur=\"");
    tw_buffer_number(on->out, on->span.max - on->span.min, DURATION_DIGITS);
    if (plays == 0) {
        tw_buffer_text(on->out, "s\" repeatCount=\"indefinite\"/>\n");
    } else {
        tw_buffer_printf(on->out, "s\" repeatCount=\"%u\" fill=\"freeze\"/>\n", plays);
    }
}

static void write_value(const act *on, const tw_key *key, size_t index, tw_channel channel) {
    const tw_draw_op *op = tw_key_item(on->keys, key, index);
    const tw_path_element *elements = on->keys->list.elements + op->first;
    if (channel != TW_CHANNEL_OUTLINE) {
        tw_svg_number(channel == TW_CHANNEL_ANGLE ? op->angle : on->trail_room - op->length,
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
static void write_track(const act *on, const char *opening, size_t op, tw_channel channel) {
    size_t count = (size_t)(on->last - on->first) + 1;
    memset(on->needed, 0, count * sizeof *on->needed);
    on->needed[0] = on->needed[count - 1] = true;
    mark_needed(on, op, channel, on->first, on->last);

    /* The lists must span the whole time, so they hold still before and after the act. */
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

static void write_car(const act *on, size_t op) {
    tw_buffer_text(on->out, "<g transform=\"translate(");
    write_value(on, on->first, op, TW_CHANNEL_OUTLINE);
    tw_buffer_text(on->out, ")\">\n");
    write_track(on, "animateTransform attributeName=\"transform\" type=\"translate\"", op,
                TW_CHANNEL_OUTLINE);
    tw_svg_open_car(tw_key_item(on->keys, on->first, op), on->out);
    tw_buffer_text(on->out, " transform=\"rotate(");
    write_value(on, on->first, op, TW_CHANNEL_ANGLE);
    tw_buffer_text(on->out, ")\">\n");
    write_track(on, "animateTransform attributeName=\"transform\" type=\"rotate\"", op,
                TW_CHANNEL_ANGLE);
    tw_buffer_text(on->out, "</use></g>\n");
}

/* Each subpath starts its dashes afresh. So each gets a dash that is shorter by the trail before
 * it, and one offset that they all inherit uncovers them in turn. */
static void write_subpaths(const tw_path_element *elements, size_t count, double room,
                           tw_buffer *out) {
    double before = 0;
    for (size_t start = 0, end = 1; end <= count; end++) {
        if (end < count && elements[end].verb != TW_VERB_MOVE) {
            continue;
        }
        tw_buffer_text(out, "<path stroke-dasharray=\"");
        tw_svg_number(room - before, out);
        tw_buffer_text(out, " ");
        tw_svg_number(2 * room, out);
        tw_buffer_text(out, "\" d=\"");
        tw_svg_path_data(elements + start, end - start, TW_DRAW_TRAIL, out);
        tw_buffer_text(out, "\"/>\n");
        before += tw_elements_length(elements + start, end - start);
        start = end;
    }
}

/* The trail at its longest, uncovered by a moving dash. */
static bool write_trail(act *on, size_t op, tw_error *error) {
    const tw_key *longest = on->first;
    for (const tw_key *key = on->first; key <= on->last; key++) {
        if (tw_key_item(on->keys, key, op)->length > tw_key_item(on->keys, longest, op)->length) {
            longest = key;
        }
    }
    tw_display_list list = {.keep_elements = true};
    bool drawn = tw_render_pass(on->render, on->pass, longest->t, &list, error);
    if (drawn) {
        const tw_draw_op *trail = &list.ops[op];
        tw_buffer_text(on->out, "<g");
        tw_svg_ink(trail, on->out);
        on->trail_room = ceil(tw_key_item(on->keys, longest, op)->length) + 1;
        tw_buffer_text(on->out, " stroke-dashoffset=\"");
        write_value(on, on->first, op, TW_CHANNEL_LENGTH);
        tw_buffer_text(on->out, "\">\n");
        write_track(on, "animate attributeName=\"stroke-dashoffset\"", op, TW_CHANNEL_LENGTH);
        write_subpaths(list.elements + trail->first, trail->count, on->trail_room, on->out);
        tw_buffer_text(on->out, "</g>\n");
    }
    tw_display_list_free(&list);
    return drawn;
}

static bool stands_still(const act *on, size_t op) {
    const tw_path_element *elements = on->keys->list.elements;
    const tw_draw_op *first = tw_key_item(on->keys, on->first, op);
    for (const tw_key *key = on->first + 1; key <= on->last; key++) {
        const tw_draw_op *later = tw_key_item(on->keys, key, op);
        for (size_t i = 0; i < first->count; i++) {
            if (later->angle != first->angle ||
                !tw_vec_equal(elements[first->first + i].at, elements[later->first + i].at)) {
                return false;
            }
        }
    }
    return true;
}

static bool write_item(act *on, size_t index, tw_error *error) {
    const tw_draw_op *op = tw_key_item(on->keys, on->first, index);
    if (op->kind == TW_DRAW_TRAIL) {
        return write_trail(on, index, error);
    }
    if (stands_still(on, index)) {
        tw_svg_write_item(&on->keys->list, op, on->out);
    } else if (op->sprite) {
        write_car(on, index);
    } else {
        tw_svg_open_path(&on->keys->list, op, on->out);
        tw_buffer_text(on->out, ">\n");
        write_track(on, "animate attributeName=\"d\"", index, TW_CHANNEL_OUTLINE);
        tw_buffer_text(on->out, "</path>\n");
    }
    return true;
}

/* Acts change halfway between their keys. */
static void write_visibility(const act *on, bool late, bool early) {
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

static bool write_acts(act *on, tw_error *error) {
    const tw_key *end = on->keys->keys + on->keys->count;
    for (on->first = on->keys->keys; on->first < end; on->first = on->last + 1) {
        on->last = on->first;
        while (on->last + 1 < end && tw_keys_alike(on->keys, on->last, on->last + 1)) {
            on->last++;
        }
        bool late = on->first != on->keys->keys;
        bool early = on->last + 1 != end;
        if (late || early) {
            write_visibility(on, late, early);
        }
        for (size_t i = 0; i < on->first->count; i++) {
            if (!tw_cancel_check(on->render->cancel, error) || !write_item(on, i, error)) {
                return false;
            }
        }
        tw_buffer_text(on->out, late || early ? "</g>\n" : "");
    }
    return true;
}

bool tw_svg_animate(tw_render_context *render, size_t pass, tw_buffer *out, tw_error *error) {
    tw_keys keys;
    act on = {.render = render, .pass = pass, .keys = &keys, .out = out};
    on.span = tw_scene_span(render->animation);
    bool written = tw_keys_find(render, pass, &keys, error);
    if (written) {
        on.needed = tw_array_create(keys.count, sizeof *on.needed);
        written = on.needed ? write_acts(&on, error) : tw_fail_memory(error);
    }
    free(on.needed);
    tw_keys_free(&keys);
    return written;
}
