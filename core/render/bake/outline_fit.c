/* Greedy segmentation, as for keyframes. A stretch of the polyline becomes one segment if it is
 * straight in every key, or if in every key a cubic fits it and the blend of those cubics fits the
 * blend of the keys. The work is about the vertices times the keys, times a logarithm. */
#include "render/bake/outline_fit.h"

#include "base/array.h"
#include "base/error.h"
#include "render/bake/cubic_fit.h"

#include <stdlib.h>
#include <string.h>

/* A polyline's edge is turned from the curve that it was flattened from by up to about this sine.
 */
#define FLATTENING_TURN 0.06
/* In pixels. A shorter edge or handle has no direction once it is rounded. */
#define MIN_TANGENT 0.2

typedef struct fitter {
    const tw_keys *in;
    const tw_outline_fit *fit;
    tw_keys out; /* its `size` is the capacity of a key, of which `used` is filled */
    tw_verb *verbs;
    size_t used;
    tw_vec (*controls)[2]; /* for each key: of the stretch being tried, then of the best so far */
    size_t worst_key;      /* the latest to fail, which is tried first */
} fitter;

static const tw_vec *stretch(const fitter *on, size_t key, size_t first) {
    return tw_key_value(on->in, key) + first;
}

static bool is_line(const fitter *on, size_t first, size_t count) {
    for (size_t key = 0; key < on->in->count; key++) {
        if (!tw_polyline_is_straight(stretch(on, key, first), count, on->fit->tolerance)) {
            return false;
        }
    }
    return true;
}

/* Whether a handle leaves `points[0]` in the direction of the polyline, which runs by `step`. */
static bool keeps_tangent(const fitter *on, const tw_vec *points, size_t count, ptrdiff_t step,
                          tw_vec control) {
    tw_vec edge = {0, 0};
    for (size_t i = 1; i < count && tw_vec_length(edge) < MIN_TANGENT; i++) {
        edge = tw_vec_sub(points[(ptrdiff_t)i * step], points[0]);
    }
    tw_vec handle = tw_vec_sub(control, points[0]);
    double allowed = FLATTENING_TURN + on->fit->tolerance / on->fit->corner_reach;
    return tw_vec_dot(edge, handle) > 0 &&
           fabs(tw_vec_cross(edge, handle)) <=
               allowed * tw_vec_length(edge) * tw_vec_length(handle);
}

static bool fit_key(const fitter *on, const tw_vec *points, size_t count, tw_vec controls[2]) {
    const tw_vec *last = &points[count - 1];
    if (tw_polyline_is_straight(points, count, on->fit->tolerance)) {
        controls[0] = tw_vec_lerp(points[0], *last, 1.0 / 3);
        controls[1] = tw_vec_lerp(points[0], *last, 2.0 / 3);
        return true;
    }
    return tw_cubic_fit(points, count, on->fit->tolerance, controls) &&
           (on->fit->corner_reach == 0 || (keeps_tangent(on, points, count, 1, controls[0]) &&
                                           keeps_tangent(on, last, count, -1, controls[1])));
}

static bool blend_fits(const fitter *on, size_t key, size_t first, size_t count) {
    tw_vec points[TW_CUBIC_FIT_MAX_POINTS];
    for (size_t i = 0; i < count; i++) {
        points[i] = tw_vec_lerp(stretch(on, key - 1, first)[i], stretch(on, key, first)[i], 0.5);
    }
    const tw_vec controls[] = {tw_vec_lerp(on->controls[key - 1][0], on->controls[key][0], 0.5),
                               tw_vec_lerp(on->controls[key - 1][1], on->controls[key][1], 0.5)};
    return tw_cubic_follows(points, count, on->fit->tolerance, controls);
}

static bool is_cubic(fitter *on, size_t first, size_t count) {
    size_t keys = on->in->count;
    for (size_t n = 0, start = on->worst_key; n < keys; n++) {
        size_t key = (start + n) % keys;
        if (!fit_key(on, stretch(on, key, first), count, on->controls[key])) {
            on->worst_key = key;
            return false;
        }
    }
    for (size_t key = 1; key < keys; key++) {
        if (!blend_fits(on, key, first, count)) {
            return false;
        }
    }
    memcpy(on->controls + keys, on->controls, keys * sizeof *on->controls);
    return true;
}

/* The most points from `first` on, more than `good` and at most `limit`, that make one segment; or
 * else `good`. */
static size_t longest(fitter *on, size_t first, size_t good, size_t limit, bool cubic) {
    size_t bad = limit + 1;
    while (good + 1 < bad) {
        size_t next = bad > limit ? (2 * good < limit ? 2 * good : limit) : (good + bad) / 2;
        *((cubic ? is_cubic(on, first, next) : is_line(on, first, next)) ? &good : &bad) = next;
    }
    return good;
}

static void copy_element(fitter *on, tw_verb verb, size_t index) {
    for (size_t key = 0; key < on->in->count; key++) {
        tw_key_value(&on->out, key)[on->used] = *stretch(on, key, index);
    }
    on->verbs[on->used++] = verb;
}

static void add_cubic(fitter *on, size_t end) {
    size_t keys = on->in->count;
    for (size_t key = 0; key < keys; key++) {
        memcpy(tw_key_value(&on->out, key) + on->used, on->controls[keys + key],
               sizeof *on->controls);
    }
    on->verbs[on->used++] = TW_VERB_CONTROL;
    on->verbs[on->used++] = TW_VERB_CONTROL;
    copy_element(on, TW_VERB_CURVE, end);
}

/* Adds one segment of the polyline from `first` to `last`, and returns the element where it ends. A
 * cubic is longer to write, so it must reach farther than two lines would. */
static size_t add_segment(fitter *on, const tw_verb *verbs, size_t first, size_t last) {
    size_t left = last - first + 1;
    size_t line = longest(on, first, 2, left, false);
    size_t cubic_limit = left < TW_CUBIC_FIT_MAX_POINTS ? left : TW_CUBIC_FIT_MAX_POINTS;
    size_t lines = line;
    if (!on->fit->lines_only && line < cubic_limit) {
        lines += longest(on, first + line - 1, 2, left - line + 1, false) - 1;
    }
    size_t cubic = on->fit->lines_only ? lines : longest(on, first, lines, cubic_limit, true);
    size_t end = first + (cubic > lines ? cubic : line) - 1;
    if (cubic > lines) {
        add_cubic(on, end);
    }
    if (cubic == lines || verbs[end] == TW_VERB_CLOSE) {
        copy_element(on, verbs[end], end);
    }
    return end;
}

static bool add_segments(fitter *on, const tw_verb *verbs, tw_error *error) {
    size_t last = 0; /* of the polyline that is under way */
    for (size_t i = 0; i < on->in->size; i++) {
        if (verbs[i] != TW_VERB_LINE) {
            copy_element(on, verbs[i], i);
            continue;
        }
        for (last = last > i ? last : i;
             verbs[last] == TW_VERB_LINE && last + 1 < on->in->size &&
             (verbs[last + 1] == TW_VERB_LINE || verbs[last + 1] == TW_VERB_CLOSE);) {
            last++;
        }
        i = add_segment(on, verbs, i - 1, last);
        if (!tw_cancel_check(on->fit->cancel, error)) {
            return false;
        }
    }
    return true;
}

bool tw_outline_reduce(tw_keys *keys, tw_verb **verbs, const tw_outline_fit *fit, tw_error *error) {
    /* A cubic replaces three edges or more, and one that closes a ring adds an element. */
    size_t capacity = keys->size + keys->size / 3;
    fitter on = {keys, fit, .verbs = tw_array_create(capacity, sizeof(tw_verb)),
                 .controls = tw_array_create(2 * keys->count, sizeof *on.controls)};
    bool done = tw_keys_init(keys->count, capacity, &on.out, error) &&
                ((on.verbs && on.controls) || tw_fail_memory(error)) &&
                add_segments(&on, *verbs, error);
    if (done) {
        tw_vec *values = on.out.values;
        for (size_t key = 1; key < keys->count; key++) {
            memmove(values + key * on.used, values + key * capacity, on.used * sizeof *values);
        }
        on.out.values = keys->values;
        keys->values = values;
        keys->size = on.used;
        tw_verb *fitted = on.verbs;
        on.verbs = *verbs;
        *verbs = fitted;
    }
    tw_keys_free(&on.out);
    free(on.verbs);
    free(on.controls);
    return done;
}
