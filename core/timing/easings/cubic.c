/* cubic-bezier(), of CSS Easing Functions Level 1. x(t) is monotonic, so Newton's method with a
 * bisection fallback finds t to the last bit, even where dx/dt vanishes. Inputs above 0.5 are
 * solved on the reversed curve, which avoids cancellation near 1. */
#include "curve/cubic.h"
#include "curve/bernstein.h"
#include "timing/easings/kind.h"

/* Only a guard: bisection alone exhausts a double in about 60. */
#define MAX_ITERATIONS 100

static void control_deltas(const tw_vec *handles, bool reversed, tw_vec deltas[3]) {
    deltas[reversed ? 2 : 0] = handles[0];
    deltas[1] = tw_vec_sub(handles[1], handles[0]);
    deltas[reversed ? 0 : 2] = tw_vec_sub((tw_vec){1, 1}, handles[1]);
}

static double solve(const tw_vec *deltas, double x) {
    tw_range bracket = {0, 1};
    double t = x;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        double excess = tw_cubic_offset(deltas, t).x - x;
        if (fabs(excess) <= 2e-16 * x) {
            break;
        }
        *(excess > 0 ? &bracket.max : &bracket.min) = t;
        double slope = tw_cubic_velocity(deltas, t).x;
        double next = slope > 0 ? t - excess / slope : -1;
        if (next == t) {
            break;
        }
        t = next > bracket.min && next < bracket.max ? next : (bracket.min + bracket.max) / 2;
    }
    return t;
}

static tw_eased state_at(const tw_vec *deltas, double t) {
    double y = tw_cubic_offset(deltas, t).y;
    tw_vec first = tw_cubic_velocity(deltas, t);
    tw_vec second = tw_cubic_acceleration(deltas, t);
    if (deltas[0].x == deltas[0].y && deltas[2].x == deltas[2].y) {
        return (tw_eased){y, 1, 0};
    }
    if (first.x > 0) {
        return (tw_eased){y, first.y / first.x,
                          tw_vec_cross(first, second) / (first.x * first.x * first.x)};
    }
    bool finite = first.y == 0 && second.x > 0;
    return (tw_eased){y, finite ? second.y / second.x : INFINITY, INFINITY};
}

/* The slope for inputs outside 0…1: the end tangent, or 0 if that is vertical. In that case the
 * specification aims at the other handle; this follows Chromium. */
static double slope_beyond(const tw_vec *deltas) {
    tw_vec handle = deltas[0];
    for (size_t i = 1; i < 3 && handle.x == 0 && handle.y == 0; i++) {
        handle = deltas[i];
    }
    return handle.x > 0 ? tw_clamp(handle.y / handle.x, -1e100, 1e100) : 0;
}

static tw_eased cubic_at(const tw_easing *easing, double x) {
    bool reversed = x > 0.5;
    double from_end = reversed ? 1 - x : x;
    tw_vec deltas[3];
    control_deltas(easing->data, reversed, deltas);
    tw_eased state = from_end < 0
                         ? tw_eased_extend((tw_eased){0, slope_beyond(deltas), 0}, from_end)
                         : state_at(deltas, solve(deltas, from_end));
    return reversed ? (tw_eased){1 - state.y, state.slope, -state.bend} : state;
}

static void cubic_write_css(const tw_easing *easing, tw_buffer *out) {
    const tw_vec *handles = easing->data;
    for (size_t i = 0; i < 2; i++) {
        tw_buffer_text(out, i == 0 ? "cubic-bezier(" : ", ");
        tw_buffer_number(out, handles[i].x, 15);
        tw_buffer_text(out, ", ");
        tw_buffer_number(out, handles[i].y, 15);
    }
    tw_buffer_text(out, ")");
}

static const tw_easing_kind cubic_kind = {cubic_at, tw_smooth_graph, cubic_write_css};

tw_easing *tw_easing_cubic(const tw_vec handles[2], tw_error *error) {
    for (size_t i = 0; i < 2; i++) {
        bool x_fits = handles[i].x >= 0 && handles[i].x <= 1;
        if (!x_fits || !(fabs(handles[i].y) <= TW_EASING_MAX_OUTPUT)) {
            tw_error_set(error, TW_INVALID, NULL, "cubic-bezier's %c%zu is %.10g; it must be %s",
                         x_fits ? 'y' : 'x', i + 1, x_fits ? handles[i].y : handles[i].x,
                         x_fits ? "within ±1e6" : "from 0 to 1");
            return NULL;
        }
    }
    tw_easing *easing = tw_easing_create(&cubic_kind, 2 * sizeof *handles, error);
    if (!easing) {
        return NULL;
    }
    memcpy(easing->data, handles, 2 * sizeof *handles);

    tw_vec deltas[3];
    control_deltas(handles, false, deltas);
    double roots[2];
    size_t count = tw_bernstein_roots(
        (tw_vec[]){{deltas[0].y, 0}, {deltas[1].y, 0}, {deltas[2].y, 0}}, 3, roots);
    easing = tw_easing_add_extremum(easing, (tw_vec){0, 0}, error);
    for (size_t i = 0; i < count; i++) {
        double t = roots[count == 2 && roots[0] > roots[1] ? 1 - i : i];
        easing = tw_easing_add_extremum(easing, tw_cubic_offset(deltas, t), error);
    }
    return tw_easing_add_extremum(easing, (tw_vec){1, 1}, error);
}

tw_easing *tw_cubic_read(tw_scanner *scanner) {
    static const char *const names[] = {"x1, a number,", "y1, a number,", "x2, a number,",
                                        "y2, a number,"};
    double v[4];
    for (size_t i = 0; i < 4; i++) {
        if (i > 0 && !tw_scanner_take(scanner, ',')) {
            tw_scanner_report(scanner, "a comma, since cubic-bezier takes four numbers,");
            return NULL;
        }
        if (!tw_scanner_number(scanner, names[i], &v[i])) {
            return NULL;
        }
    }
    return tw_easing_cubic((tw_vec[]){{v[0], v[1]}, {v[2], v[3]}}, scanner->error);
}

bool tw_easing_handles(const tw_easing *easing, tw_vec handles[2]) {
    if (!easing || easing->kind != &cubic_kind) {
        return false;
    }
    memcpy(handles, easing->data, 2 * sizeof *handles);
    return true;
}
