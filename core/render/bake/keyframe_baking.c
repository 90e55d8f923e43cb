/* Adaptive subdivision in time, then Douglas and Peucker's (1973) simplification of each channel.
 *
 * Equal steps are halved for as long as the middle of a step strays from the blend of its ends.
 * Halving ends at half a millisecond, so a jump becomes a move too quick for any display to show.
 * Something that leaves and returns within half a step can be missed. */
#include "render/bake/keyframe_baking.h"

#include "base/array.h"

#include <stdlib.h>

#define MIN_STEP 0.0005

#define STEPS_PER_SECOND 30
#define MAX_STEPS 1024 /* unless the plays need more */
/* Halving stops at either, so that a frantic motion cannot make a file without bound. */
#define MAX_KEYS 100000
#define MAX_ELEMENTS 2000000

/* A longer run of keys is first halved, which bounds the quadratic work of simplifying it. */
#define MAX_SIMPLIFIED_KEYS 256

typedef struct search {
    tw_render_context *render;
    size_t pass;
    tw_baked_pass *keys;
    double shortest;
    tw_error *error;
} search;

double tw_bake_steps(const tw_animation *animation, const tw_layer *layer) {
    tw_range span = tw_animation_span(animation);
    double seconds = span.max - span.min;
    double plays =
        layer->duration > 0 ? tw_min(seconds / layer->duration, layer->playback.plays) : 1;
    double affordable =
        tw_min(MAX_STEPS, MAX_ELEMENTS / 4.0 / ((double)layer->outline.vertices + 1));
    double min_steps = tw_clamp(affordable, 2, TW_KEY_STEPS_PER_PLAY) * tw_max(plays, 1);
    return ceil(tw_max(tw_min(seconds * STEPS_PER_SECOND, affordable), min_steps));
}

static bool ops_compatible(const tw_display_list *list, const tw_draw_op *a, const tw_draw_op *b) {
    if (a->kind != b->kind || a->width != b->width || a->opacity != b->opacity ||
        memcmp(&a->fill, &b->fill, sizeof a->fill) != 0 ||
        memcmp(&a->stroke, &b->stroke, sizeof a->stroke) != 0) {
        return false;
    }
    if (a->kind == TW_DRAW_TRAIL) {
        return true;
    }
    for (size_t i = 0; a->count == b->count && i < a->count; i++) {
        if (list->elements[a->first + i].verb != list->elements[b->first + i].verb) {
            return false;
        }
    }
    return a->count == b->count;
}

/* Whether two keys have the same ops with the same verbs, so that they can be blended. */
static bool keys_compatible(const tw_baked_pass *keys, const tw_key *a, const tw_key *b) {
    for (size_t i = 0; a->count == b->count && i < a->count; i++) {
        if (!ops_compatible(&keys->list, tw_key_op(keys, a, i), tw_key_op(keys, b, i))) {
            return false;
        }
    }
    return a->count == b->count;
}

/* In pixels: how far `middle` is from the blend of `a` and `b` at its time. */
static double channel_error(const tw_baked_pass *keys, size_t op, tw_channel channel,
                            const tw_key *a, const tw_key *middle, const tw_key *b) {
    const tw_draw_op *from = tw_key_op(keys, a, op);
    const tw_draw_op *found = tw_key_op(keys, middle, op);
    const tw_draw_op *to = tw_key_op(keys, b, op);
    double u = b->t > a->t ? (middle->t - a->t) / (b->t - a->t) : 0;
    if (channel == TW_CHANNEL_ANGLE) {
        /* As seen at the car's farthest corner. */
        double degrees = fabs(tw_lerp(from->angle, to->angle, u) - found->angle);
        return degrees / TW_DEGREES * found->sprite->radius;
    }
    if (channel == TW_CHANNEL_LENGTH) {
        return fabs(tw_lerp(from->length, to->length, u) - found->length);
    }
    const tw_path_element *elements = keys->list.elements;
    double worst = 0;
    for (size_t i = 0; i < found->count; i++) {
        tw_vec blend = tw_vec_lerp(elements[from->first + i].at, elements[to->first + i].at, u);
        worst = tw_max(worst, tw_vec_distance(blend, elements[found->first + i].at));
    }
    return worst;
}

static bool blends_well(const tw_baked_pass *keys, const tw_key *a, const tw_key *middle,
                        const tw_key *b) {
    if (!keys_compatible(keys, a, middle) || !keys_compatible(keys, middle, b)) {
        return false;
    }
    for (size_t i = 0; i < middle->count; i++) {
        tw_draw_op_kind kind = tw_key_op(keys, middle, i)->kind;
        tw_channel channel = kind == TW_DRAW_TRAIL ? TW_CHANNEL_LENGTH : TW_CHANNEL_OUTLINE;
        if (channel_error(keys, i, channel, a, middle, b) > TW_KEY_TOLERANCE ||
            (kind == TW_DRAW_CAR &&
             channel_error(keys, i, TW_CHANNEL_ANGLE, a, middle, b) > TW_KEY_TOLERANCE)) {
            return false;
        }
    }
    return true;
}

/* Gives the key's trails their lengths, and cuts their elements down to one: all of a trail in
 * every key would take the product of the two in memory. */
static void measure_trails(tw_display_list *list, const tw_key *key) {
    size_t kept = key->count > 0 ? list->ops[key->first].first : list->element_count;
    for (size_t i = key->first; i < list->op_count; i++) {
        tw_draw_op *op = &list->ops[i];
        const tw_path_element *elements = list->elements + op->first;
        if (op->kind == TW_DRAW_TRAIL) {
            op->length = tw_elements_length(elements, op->count);
            op->count = 1;
        }
        memmove(list->elements + kept, elements, op->count * sizeof *elements);
        op->first = kept;
        kept += op->count;
    }
    list->element_count = kept;
}

static bool draw_key(const search *on, double t, tw_key *key) {
    tw_display_list *list = &on->keys->list;
    *key = (tw_key){.t = t, .first = list->op_count};
    if (!tw_render_pass(on->render, on->pass, t, list, on->error)) {
        return false;
    }
    key->count = list->op_count - key->first;
    measure_trails(list, key);
    return true;
}

static bool keep(const search *on, tw_key key) {
    tw_baked_pass *keys = on->keys;
    tw_key *grown = tw_array_grow(keys->keys, &keys->capacity, keys->count + 1, sizeof key);
    if (!grown) {
        return tw_fail_memory(on->error);
    }
    keys->keys = grown;
    grown[keys->count++] = key;
    return true;
}

/* Keeps what is needed after `a`, up to and including `b`. */
static bool refine(const search *on, tw_key a, tw_key b) {
    tw_baked_pass *keys = on->keys;
    if (b.t - a.t <= on->shortest || keys->count >= MAX_KEYS ||
        keys->list.element_count >= MAX_ELEMENTS) {
        return keep(on, b);
    }
    tw_key middle;
    if (!draw_key(on, tw_lerp(a.t, b.t, 0.5), &middle)) {
        return false;
    }
    if (blends_well(keys, &a, &middle, &b)) {
        tw_display_list_truncate(&keys->list, middle.first);
        return keep(on, b);
    }
    return refine(on, a, middle) && refine(on, middle, b);
}

bool tw_bake_pass(tw_render_context *render, size_t pass, tw_baked_pass *out, tw_error *error) {
    *out = (tw_baked_pass){.list = {.keep_elements = true}};
    tw_range span = tw_animation_span(render->animation);
    size_t steps = (size_t)tw_bake_steps(render->animation, render->passes[pass].state->layer);
    /* A browser holds times to about seven digits. */
    search on = {render, pass, out, tw_max(MIN_STEP, 1e-6 * span.max), error};
    tw_key last;
    if (!draw_key(&on, span.min, &last) || !keep(&on, last)) {
        return false;
    }
    for (size_t i = 1; i <= steps; i++) {
        tw_key next;
        if (!draw_key(&on, tw_lerp(span.min, span.max, (double)i / (double)steps), &next) ||
            !refine(&on, last, next)) {
            return false;
        }
        last = next;
    }
    return true;
}

const tw_key *tw_compatible_run_end(const tw_baked_pass *keys, const tw_key *first) {
    const tw_key *last = first;
    while (last + 1 < keys->keys + keys->count && keys_compatible(keys, last, last + 1)) {
        last++;
    }
    return last;
}

bool tw_op_is_constant(const tw_baked_pass *keys, size_t op, const tw_key *first,
                       const tw_key *last) {
    const tw_path_element *elements = keys->list.elements;
    const tw_draw_op *start = tw_key_op(keys, first, op);
    for (const tw_key *key = first + 1; key <= last; key++) {
        const tw_draw_op *later = tw_key_op(keys, key, op);
        for (size_t i = 0; i < start->count; i++) {
            if (later->angle != start->angle ||
                !tw_vec_equal(elements[start->first + i].at, elements[later->first + i].at)) {
                return false;
            }
        }
    }
    return true;
}

void tw_channel_simplify(const tw_baked_pass *keys, size_t op, tw_channel channel,
                         const tw_key *first, const tw_key *last, bool *needed) {
    bool long_run = last - first > MAX_SIMPLIFIED_KEYS;
    const tw_key *worst = long_run ? first + (last - first) / 2 : NULL;
    double worst_error = TW_KEY_TOLERANCE;
    for (const tw_key *key = first + 1; !long_run && key < last; key++) {
        double error = channel_error(keys, op, channel, first, key, last);
        needed[key - first] = false;
        if (error > worst_error) {
            worst = key;
            worst_error = error;
        }
    }
    needed[0] = needed[last - first] = true;
    if (worst) {
        tw_channel_simplify(keys, op, channel, first, worst, needed);
        tw_channel_simplify(keys, op, channel, worst, last, needed + (worst - first));
    }
}

void tw_baked_pass_free(tw_baked_pass *keys) {
    tw_display_list_free(&keys->list);
    free(keys->keys);
    *keys = (tw_baked_pass){0};
}
