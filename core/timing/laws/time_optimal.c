/* Time-optimal path parameterisation (Bobrow, Dubowsky and Gibson, 1985). Against distance, the
 * squared speed of a car at constant acceleration is a straight line. One pass backward and one
 * forward give the most that it can be at each cell's start; inside a cell it is the least of three
 * lines: full acceleration, the speed limit, and full braking. That is the exact optimum under the
 * speed limit curve. */
#include "timing/laws/law.h"
#include "timing/laws/speed_limit_curve.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Of a squared speed: a start or end speed that is over by less is rounding. */
#define SPEED_SLACK 1e-9

typedef struct profile {
    tw_drive_limits limits;
    tw_cell cells[];
} profile;

typedef struct phase {
    double length, speed, acceleration, time;
} phase;

#define PHASES 3

static phase phase_of(double length, double square0, double square1, double acceleration) {
    double speed = sqrt(square0);
    double sum = speed + sqrt(square1);
    return (phase){length, speed, acceleration, length > 0 && sum > 0 ? 2 * length / sum : 0};
}

static void split_cell(const profile *self, const tw_cell *cell, phase phases[PHASES]) {
    double up = 2 * self->limits.acceleration;
    double down = 2 * self->limits.braking;
    double length = cell[1].s - cell->s;
    double first = cell->square;
    double last = cell[1].square;
    double slope = length > 0 ? (cell->limit1 - cell->limit0) / length : 0;
    double rising = slope < up ? tw_max(0, cell->limit0 - first) / (up - slope) : length;
    double falling = slope > -down ? tw_max(0, cell->limit1 - last) / (down + slope) : length;
    double along = length - rising - falling;
    if (along <= 0) {
        rising = tw_clamp((last - first + down * length) / (up + down), 0, length);
        falling = tw_clamp((first - last + up * length) / (up + down), 0, length);
        along = 0;
    }
    phases[0] = phase_of(rising, first, first + up * rising, up / 2);
    phases[1] = phase_of(along, first + up * rising, last + down * falling, slope / 2);
    phases[2] = phase_of(falling, last + down * falling, last, -down / 2);
}

static tw_progress time_optimal_at(const tw_motion *motion, double t) {
    const profile *self = motion->data;
    bool ended = t >= motion->duration;
    const tw_cell *cell = &self->cells[tw_last_below(self->cells, motion->count - 1, sizeof *cell,
                                                     offsetof(tw_cell, t), t, !ended)];
    phase phases[PHASES];
    split_cell(self, cell, phases);
    double s = cell->s;
    double elapsed = t - cell->t;
    size_t last = phases[2].time > 0 ? 2 : phases[1].time > 0;
    size_t i = 0;
    for (; i < last && elapsed >= phases[i].time; i++) {
        elapsed -= phases[i].time;
        s += phases[i].length;
    }
    phase now = phases[i];
    if (ended) {
        return (tw_progress){motion->reach.max, self->limits.end_speed,
                             motion->duration > 0 ? now.acceleration : 0};
    }
    elapsed = tw_min(elapsed, now.time);
    s += elapsed * (now.speed + now.acceleration * elapsed / 2);
    return (tw_progress){tw_min(s, cell[1].s),
                         tw_clamp(now.speed + now.acceleration * elapsed, 0, self->limits.speed),
                         now.acceleration};
}

static double time_optimal_time_at(const tw_motion *motion, double s) {
    const profile *self = motion->data;
    const tw_cell *cell = &self->cells[tw_last_below(self->cells, motion->count - 1, sizeof *cell,
                                                     offsetof(tw_cell, s), s, false)];
    if (s >= cell[1].s) {
        return cell[1].t;
    }
    phase phases[PHASES];
    split_cell(self, cell, phases);
    double t = cell->t;
    double left = s - cell->s;
    for (size_t i = 0; i < PHASES && left > 0; i++) {
        t += left >= phases[i].length
                 ? phases[i].time
                 : tw_time_to_cover(left, phases[i].speed, phases[i].acceleration);
        left -= phases[i].length;
    }
    return tw_min(t, cell[1].t);
}

static const tw_law time_optimal_law = {time_optimal_at, time_optimal_time_at, NULL};

/* The speed that it names is rounded down, so that it works when pasted. */
static bool check_speed(const char *name, double speed, double max_square, const char *reason,
                        tw_error *error) {
    if (speed * speed <= max_square * (1 + SPEED_SLACK)) {
        return true;
    }
    double max = sqrt(max_square) * (1 + SPEED_SLACK / 4);
    double unit = max > 1e-100 ? pow(10, floor(log10(max)) - 5) : 1;
    return tw_fail(error, TW_INVALID, name, "%s is %.10g; it can be at most %.6g, %s", name, speed,
                   floor(max / unit) * unit, reason);
}

static bool sweep(profile *self, size_t count, tw_error *error) {
    tw_drive_limits limits = self->limits;
    tw_cell *cells = self->cells;
    tw_cell *end = &cells[count - 1];
    double reachable = limits.start_speed * limits.start_speed;
    for (size_t i = 1; i < count; i++) {
        reachable = tw_min(cells[i].square,
                           reachable + 2 * limits.acceleration * (cells[i].s - cells[i - 1].s));
    }
    end->square = tw_min(reachable, limits.end_speed * limits.end_speed);
    for (size_t i = count - 1; i-- > 0;) {
        double braking = cells[i + 1].square + 2 * limits.braking * (cells[i + 1].s - cells[i].s);
        cells[i].square = tw_min(cells[i].square, braking);
    }
    if (!check_speed("start_speed", limits.start_speed, cells[0].square,
                     "or the car cannot keep to the limits and slow to its end_speed", error) ||
        !check_speed("end_speed", limits.end_speed, reachable,
                     "which is all that the car can reach within the limits", error)) {
        return false;
    }
    cells[0].square = tw_min(cells[0].square, limits.start_speed * limits.start_speed);
    for (tw_cell *cell = cells; cell < end; cell++) {
        cell[1].square =
            tw_min(cell[1].square, cell->square + 2 * limits.acceleration * (cell[1].s - cell->s));
        phase phases[PHASES];
        split_cell(self, cell, phases);
        cell[1].t = cell->t + phases[0].time + phases[1].time + phases[2].time;
    }
    return true;
}

static bool check_limits(tw_drive_limits limits, tw_error *error) {
    return tw_check_range("speed", limits.speed, TW_MIN_RATE, TW_MAX_RATE, error) &&
           tw_check_range("acceleration", limits.acceleration, TW_MIN_RATE, TW_MAX_RATE, error) &&
           tw_check_range("braking", limits.braking, TW_MIN_RATE, TW_MAX_RATE, error) &&
           (limits.lateral == INFINITY ||
            tw_check_range("lateral", limits.lateral, TW_MIN_RATE, TW_MAX_RATE, error)) &&
           tw_check_range("start_speed", limits.start_speed, 0, TW_MAX_RATE, error) &&
           tw_check_range("end_speed", limits.end_speed, 0, TW_MAX_RATE, error);
}

/* A car that brakes in no distance, and heeds the speed limit only where each span starts. */
double tw_motion_min_duration(const tw_path *path, tw_drive_limits limits) {
    size_t count;
    const tw_span *spans = tw_path_spans(path, &count);
    double top = limits.speed * limits.speed;
    double up = 2 * limits.acceleration;
    double square = limits.start_speed * limits.start_speed;
    double duration = 0;
    for (size_t i = 0; i < count; i++) {
        double first = tw_min(square, tw_speed_limit_entering(&spans[i], limits));
        square = tw_min(top, first + up * spans[i].length);
        double rising =
            square < top ? spans[i].length : tw_min((top - first) / up, spans[i].length);
        duration +=
            phase_of(rising, first, square, 0).time + (spans[i].length - rising) / limits.speed;
    }
    return duration;
}

tw_motion *tw_motion_fastest_within(const tw_path *path, tw_drive_limits limits, size_t max_pieces,
                                    const tw_cancel *cancel, tw_error *error) {
    size_t count = 0;
    tw_cell *cells =
        check_limits(limits, error)
            ? tw_speed_limit_curve_create(path, limits, max_pieces, cancel, &count, error)
            : NULL;
    if (!cells) {
        return NULL;
    }
    /* The limits go in front of the cells, in the same block. */
    profile *self = realloc(cells, sizeof *self + count * sizeof *cells);
    if (!self) {
        free(cells);
        tw_fail_memory(error);
        return NULL;
    }
    memmove(self->cells, self, count * sizeof(tw_cell));
    self->limits = limits;
    if (!sweep(self, count, error)) {
        free(self);
        return NULL;
    }
    return tw_motion_create(&time_optimal_law, path, self->cells[count - 1].t, self, count, error);
}

tw_motion *tw_motion_fastest(const tw_path *path, tw_drive_limits limits, tw_error *error) {
    return tw_motion_fastest_within(path, limits, SIZE_MAX, NULL, error);
}
