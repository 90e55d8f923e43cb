/* Greedy segmentation: each segment is made as long as it can be, found by growing and then
 * bisecting. Between two keys a player moves in a straight line, so only the timing along that line
 * can be chosen. Three are tried: linear; the matching piece of the document's easing; and a cubic
 * polynomial fitted by least squares. Greedy segments are the fewest possible where every part of a
 * segment that fits also fits, which is nearly so. */
#include "render/bake/keyframe_fit.h"

#include "base/array.h"
#include "base/error.h"

#include <stdlib.h>
#include <string.h>

#define HANDLE_UNIT 1000   /* handles are written with three decimals */
#define TIME_ACCURACY 1e-6 /* of a segment's duration */
#define MAX_ITERATIONS 30

typedef struct fitter {
    const tw_keys *samples;
    const tw_keyframe_fit *fit;
    double *progress; /* of each sample of the segment that is being tried, along its chord */
    double reach;     /* the farthest that a vector moves along that segment */
    size_t last_limit, last_length; /* in samples, of the segment before */
} fitter;

static const tw_key linear = {.handles = {{1.0 / 3, 1.0 / 3}, {2.0 / 3, 2.0 / 3}}};

/* The blossom of the timing curve: its point at s if all three arguments are s. */
static tw_vec blossom(const tw_vec handles[2], double r, double s, double t) {
    double first = r * (1 - s) * (1 - t) + (1 - r) * s * (1 - t) + (1 - r) * (1 - s) * t;
    double second = r * s * (1 - t) + r * (1 - s) * t + (1 - r) * s * t;
    tw_vec end = {r * s * t, r * s * t};
    return tw_vec_mul_add(tw_vec_mul_add(end, handles[0], first), handles[1], second);
}

static double bezier_at(double first, double second, double s) {
    return 3 * s * (1 - s) * tw_lerp(first, second, s) + s * s * s;
}

/* Newton's method, kept inside a bracket that it falls back on bisecting. */
static double parameter_at(const tw_vec handles[2], double x) {
    double low = 0;
    double high = 1;
    double s = x = tw_clamp(x, 0, 1);
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        double error = bezier_at(handles[0].x, handles[1].x, s) - x;
        if (fabs(error) < TIME_ACCURACY) {
            break;
        }
        *(error < 0 ? &low : &high) = s;
        double slope = 3 * tw_lerp(tw_lerp(handles[0].x, handles[1].x - handles[0].x, s),
                                   tw_lerp(handles[1].x - handles[0].x, 1 - handles[1].x, s), s);
        s -= slope > 0 ? error / slope : INFINITY;
        s = s > low && s < high ? s : (low + high) / 2;
    }
    return s;
}

static double timing_at(const tw_key *key, double x) {
    return key->curved
               ? bezier_at(key->handles[0].y, key->handles[1].y, parameter_at(key->handles, x))
               : x;
}

static tw_key curved_key(tw_vec first, tw_vec second, bool overshoot) {
    tw_key key = {.curved = true, .handles = {first, second}};
    for (tw_vec *handle = key.handles; handle < key.handles + 2; handle++) {
        handle->x = round(tw_clamp(handle->x, 0, 1) * HANDLE_UNIT) / HANDLE_UNIT;
        handle->y =
            round((overshoot ? handle->y : tw_clamp(handle->y, 0, 1)) * HANDLE_UNIT) / HANDLE_UNIT;
    }
    return key;
}

static double time_fraction(const tw_keys *samples, size_t a, size_t k, size_t b) {
    return (samples->keys[k].t - samples->keys[a].t) / (samples->keys[b].t - samples->keys[a].t);
}

/* The interval that holds the time just after `t`, or NULL. */
static const tw_eased_interval *interval_after(const tw_keyframe_fit *fit, double t) {
    size_t low = 0;
    size_t high = fit->interval_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        tw_range time = fit->intervals[middle].time;
        double slack = 1e-9 * time.max;
        if (t >= time.max - slack) {
            low = middle + 1;
        } else if (t < time.min - slack) {
            high = middle;
        } else {
            return &fit->intervals[middle];
        }
    }
    return NULL;
}

/* The piece of the document's easing between two times, scaled to the unit square. */
static bool easing_piece(const tw_keyframe_fit *fit, double from, double to, tw_key *out) {
    const tw_eased_interval *interval = interval_after(fit, (from + to) / 2);
    if (!interval || !interval->curved) {
        return false;
    }
    const tw_vec *handles = interval->handles;
    double length = interval->time.max - interval->time.min;
    double r = parameter_at(handles, (from - interval->time.min) / length);
    double s = parameter_at(handles, (to - interval->time.min) / length);
    tw_vec start = blossom(handles, r, r, r);
    tw_vec size = tw_vec_sub(blossom(handles, s, s, s), start);
    if (size.x <= 0 || fabs(size.y) * HANDLE_UNIT < 1) {
        return false;
    }
    tw_vec first = tw_vec_sub(blossom(handles, r, r, s), start);
    tw_vec second = tw_vec_sub(blossom(handles, r, s, s), start);
    *out = curved_key((tw_vec){first.x / size.x, first.y / size.y},
                      (tw_vec){second.x / size.x, second.y / size.y}, fit->overshoot);
    return true;
}

/* With handles at x = 1/3 and 2/3 the timing is a polynomial, and linear in their heights. */
static bool least_squares_timing(const fitter *on, size_t a, size_t b, tw_key *out) {
    double first_first = 0, first_second = 0, second_second = 0;
    tw_vec right = {0, 0};
    for (size_t k = a + 1; k < b; k++) {
        double x = time_fraction(on->samples, a, k, b);
        double weight = on->samples->keys[k + 1].t - on->samples->keys[k - 1].t;
        tw_vec basis = {3 * x * (1 - x) * (1 - x), 3 * x * x * (1 - x)};
        first_first += weight * basis.x * basis.x;
        first_second += weight * basis.x * basis.y;
        second_second += weight * basis.y * basis.y;
        right = tw_vec_mul_add(right, basis, weight * (on->progress[k] - x * x * x));
    }
    double determinant = first_first * second_second - first_second * first_second;
    if (!(determinant > 1e-9 * first_first * second_second)) {
        return false;
    }
    *out = curved_key(
        (tw_vec){1.0 / 3, (right.x * second_second - right.y * first_second) / determinant},
        (tw_vec){2.0 / 3, (right.y * first_first - right.x * first_second) / determinant}, false);
    return true;
}

static bool within(const fitter *on, size_t a, size_t k, size_t b, double progress) {
    const tw_vec *from = tw_key_value(on->samples, a);
    const tw_vec *sample = tw_key_value(on->samples, k);
    const tw_vec *to = tw_key_value(on->samples, b);
    double allowed = on->fit->tolerance * on->fit->tolerance;
    for (size_t i = 0; i < on->samples->size; i++) {
        tw_vec error = tw_vec_sub(tw_vec_lerp(from[i], to[i], progress), sample[i]);
        if (tw_vec_dot(error, error) > allowed) {
            return false;
        }
    }
    return true;
}

/* A curve is also checked halfway between the samples, since few of them would not pin it down. */
static bool timing_fits(const fitter *on, size_t a, size_t b, const tw_key *key) {
    double last_x = 0;
    for (size_t k = a + 1; k <= b; k++) {
        double x = time_fraction(on->samples, a, k, b);
        double between = (on->progress[k - 1] + on->progress[k]) / 2;
        if (fabs(timing_at(key, (last_x + x) / 2) - between) * on->reach > on->fit->tolerance ||
            (k < b && !within(on, a, k, b, timing_at(key, x)))) {
            return false;
        }
        last_x = x;
    }
    return true;
}

/* Projects each sample onto the chord from `a` to `b`. False if one lies so far from the chord that
 * no timing is likely to reach it. */
static bool find_progress(fitter *on, size_t a, size_t b) {
    const tw_vec *from = tw_key_value(on->samples, a);
    const tw_vec *to = tw_key_value(on->samples, b);
    double square = 0;
    double longest = 0;
    for (size_t i = 0; i < on->samples->size; i++) {
        tw_vec chord = tw_vec_sub(to[i], from[i]);
        square += tw_vec_dot(chord, chord);
        longest = tw_max(longest, tw_vec_dot(chord, chord));
    }
    on->reach = sqrt(longest);
    /* From the middle on, where a sample is most likely to be too far. */
    for (size_t n = 0, k = (a + b) / 2; n <= b - a; n++, k = k < b ? k + 1 : a) {
        const tw_vec *sample = tw_key_value(on->samples, k);
        double along = 0;
        for (size_t i = 0; i < on->samples->size; i++) {
            along += tw_vec_dot(tw_vec_sub(sample[i], from[i]), tw_vec_sub(to[i], from[i]));
        }
        on->progress[k] = square > 0 ? along / square : 0;
        if (!within(on, a, k, b, on->progress[k])) {
            return false;
        }
    }
    return true;
}

/* Sets `out` only if some timing fits. */
static bool segment_fits(fitter *on, size_t a, size_t b, tw_key *out) {
    const tw_key *samples = on->samples->keys;
    tw_key key = linear;
    bool near = find_progress(on, a, b);
    bool fits = near && timing_fits(on, a, b, &key);
    if (near && !fits && !on->fit->linear_only) {
        fits = (easing_piece(on->fit, samples[a].t, samples[b].t, &key) &&
                timing_fits(on, a, b, &key)) ||
               (least_squares_timing(on, a, b, &key) && timing_fits(on, a, b, &key));
    }
    *out = fits ? key : *out;
    return fits;
}

/* The last sample up to the end of the eased interval that `a` is in, or else the very last. */
static size_t last_in_interval(const fitter *on, size_t a) {
    const tw_keys *samples = on->samples;
    const tw_eased_interval *interval = interval_after(on->fit, samples->keys[a].t);
    size_t low = a + 1;
    size_t high = samples->count - 1;
    while (interval && interval->curved && low < high) {
        size_t middle = (low + high + 1) / 2;
        if (samples->keys[middle].t <= interval->time.max * (1 + 1e-9)) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return high;
}

/* Returns the sample at which the longest segment from `a` ends. The search starts from the length
 * of the segment before, which is usually near. */
static size_t longest_segment(fitter *on, size_t a, tw_key *key) {
    size_t limit = last_in_interval(on, a);
    /* An easing that overshoots can fit as a whole where its parts do not. */
    size_t next =
        limit != on->last_limit || a + on->last_length > limit ? limit : a + on->last_length;
    size_t good = a + 1;
    size_t bad = limit + 1;
    *key = linear;
    for (next = next > good ? next : good + 1; good + 1 < bad;) {
        *(segment_fits(on, a, next, key) ? &good : &bad) = next;
        size_t grown = good + (good - a + 1) / 2;
        next = bad > limit ? (grown < limit ? grown : limit) : (good + bad) / 2;
    }
    on->last_limit = limit;
    on->last_length = good - a;
    return good;
}

static bool is_constant(const fitter *on) {
    for (size_t k = 1; k < on->samples->count; k++) {
        if (!within(on, 0, k, 0, 0)) {
            return false;
        }
    }
    return true;
}

bool tw_keys_reduce(tw_keys *keys, const tw_keyframe_fit *fit, tw_error *error) {
    fitter on = {.samples = keys, .fit = fit};
    if (is_constant(&on)) {
        keys->count = 1;
        return true;
    }
    on.progress = tw_array_create(keys->count, sizeof *on.progress);
    bool going = on.progress || tw_fail_memory(error);
    size_t kept = 0;
    for (size_t a = 0, end; going && a < keys->count; a = end) {
        tw_key key = linear;
        end = a + 1 < keys->count ? longest_segment(&on, a, &key) : keys->count;
        key.t = keys->keys[a].t;
        keys->keys[kept] = key;
        memmove(tw_key_value(keys, kept++), tw_key_value(keys, a), keys->size * sizeof(tw_vec));
        going = tw_cancel_check(fit->cancel, error);
    }
    keys->count = kept;
    free(on.progress);
    return going;
}

bool tw_keys_init(size_t count, size_t size, tw_keys *out, tw_error *error) {
    *out = (tw_keys){tw_array_create(count, sizeof(tw_key)),
                     tw_array_create(count * size, sizeof(tw_vec)), count, size};
    return (out->keys && out->values) || tw_fail_memory(error);
}

void tw_keys_free(tw_keys *keys) {
    free(keys->keys);
    free(keys->values);
    *keys = (tw_keys){0};
}
