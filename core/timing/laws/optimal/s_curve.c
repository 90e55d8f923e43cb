/* The seven-phase S-curve: a ramp up to a peak speed, a cruise, and a ramp down. A ramp is full
 * jerk, full acceleration and full jerk again, and starts and ends with no acceleration. On a line,
 * this is the optimum.
 *
 * A profile with no jerk limit that has several levels, as with zones, gets one S-curve for each
 * rise and fall. The car then holds a zone's speed from edge to edge. */
#include "timing/laws/optimal/s_curve.h"

/* Of a length, or of a squared speed: rounding. */
#define NEGLIGIBLE 1e-12

typedef struct ramp {
    double jerk_time, steady_time, length;
} ramp;

static ramp ramp_between(double slow, double fast, double acceleration, double jerk) {
    double change = fast - slow;
    double jerk_time = tw_min(acceleration / jerk, sqrt(change / jerk));
    double steady_time = tw_max(change / acceleration - acceleration / jerk, 0);
    return (ramp){jerk_time, steady_time, (slow + fast) * (jerk_time + steady_time / 2)};
}

static void add_ramp(tw_phases *out, double s, double speed, ramp shape, double jerk) {
    const double times[] = {shape.jerk_time, shape.steady_time, shape.jerk_time};
    const double jerks[] = {jerk, 0, -jerk};
    tw_progress now = {s, speed, 0};
    for (size_t i = 0; i < 3; i++) {
        tw_phase phase = {.start = now, .jerk = jerks[i]};
        if (times[i] > 0) {
            tw_phases_add(out, phase, times[i]);
        }
        now = tw_phase_at(&phase, times[i]);
    }
}

/* One S-curve over `whole`, no faster than `top`. Returns its duration. */
static double drive(tw_piece whole, double top, const tw_vehicle_limits *limits, tw_phases *out) {
    double length = whole.s1 - whole.s0;
    double first = sqrt(whole.square0);
    double last = sqrt(whole.square1);
    tw_range bracket = {tw_max(first, last), top};
    double peak = top;
    ramp up;
    ramp down;
    for (bool settled = false;;) {
        up = ramp_between(first, peak, limits->acceleration, limits->jerk);
        down = ramp_between(last, peak, limits->braking, limits->jerk);
        *(up.length + down.length <= length ? &bracket.min : &bracket.max) = peak;
        if (settled || bracket.min == top) {
            break;
        }
        peak = (bracket.min + bracket.max) / 2;
        settled = peak <= bracket.min || peak >= bracket.max;
        peak = settled ? bracket.min : peak;
    }
    double cruise = length - up.length - down.length;
    if (cruise < -NEGLIGIBLE * length) {
        return INFINITY;
    }
    double cruise_time = cruise > NEGLIGIBLE * length ? cruise / peak : 0;
    if (out) {
        add_ramp(out, whole.s0, first, up, limits->jerk);
        if (cruise_time > 0) {
            tw_phases_add(out, (tw_phase){.start = {whole.s0 + up.length, peak, 0}}, cruise_time);
        }
        add_ramp(out, whole.s1 - down.length, peak, down, -limits->jerk);
    }
    return 2 * (up.jerk_time + down.jerk_time) + up.steady_time + down.steady_time + cruise_time;
}

/* 0 for full acceleration, 1 for a level, 2 for full braking; -1 for a piece that a bend shapes. */
static int stage_of(const tw_piece *piece, const tw_vehicle_limits *limits) {
    return piece->load0 + piece->load1 > 0               ? -1
           : piece->acceleration == limits->acceleration ? 0
           : piece->acceleration == 0                    ? 1
           : piece->acceleration == -limits->braking     ? 2
                                                         : -1;
}

static bool is_level(tw_section section) {
    double level = section.pieces[0].square0;
    size_t i = 0;
    while (i < section.count && fabs(section.pieces[i].square1 - level) <= NEGLIGIBLE * level) {
        i++;
    }
    return i == section.count;
}

tw_s_curves tw_s_curves_drive(tw_section section, const tw_vehicle_limits *limits, tw_phases *out) {
    const tw_piece *end = section.pieces + section.count;
    if (is_level(section)) {
        tw_piece whole = section.pieces[0];
        whole.s1 = end[-1].s1;
        whole.square1 = whole.square0;
        return (tw_s_curves){drive(whole, sqrt(whole.square0), limits, out), 1};
    }
    tw_s_curves total = {0};
    for (const tw_piece *piece = section.pieces; piece < end && isfinite(total.duration);
         total.count++) {
        tw_piece whole = *piece;
        double top = piece->square0;
        int stage = stage_of(piece, limits);
        if (stage < 0) {
            return (tw_s_curves){INFINITY, 0};
        }
        for (; piece < end && stage_of(piece, limits) >= stage; piece++) {
            stage = stage_of(piece, limits);
            top = tw_max(top, piece->square1);
            whole.s1 = piece->s1;
            whole.square1 = piece->square1;
        }
        total.duration += drive(whole, sqrt(top), limits, out);
    }
    return total;
}
