/* Mending a recording's times.
 *
 * A time that does not increase is either one of a few outliers, which lose their times, or the
 * start of a step in the clock (summer time, tracks saved out of order), from which all later times
 * are shifted. A point without a time is passed in between its neighbours; at either end, where it
 * has only one, it is passed at the recording's mean speed. Distances serve only for such
 * estimates, so the Earth is a sphere here. */
#include "timing/mend_times.h"

#include "base/vec.h"

#include <string.h>

/* More wrong times in a row than this are taken for a step in the clock. */
#define MAX_OUTLIERS 5
#define METRES_PER_DEGREE 111195.0
/* Above escape velocity, in m/s: such times were never measured. */
#define MAX_EARTH_SPEED 12000.0
/* A double holds today's Unix time to a quarter of a microsecond, so differences from an origin as
 * large as this are rounded to microseconds. */
#define LARGE_ORIGIN 1e6
#define MICROSECONDS 1e6

typedef struct mending {
    tw_fix *fixes;
    size_t count;
    bool lonlat;
    double speed; /* the mean, where the times increase */
    tw_time_faults *faults;
} mending;

static bool is_timed(const mending *m, size_t i) {
    return !isnan(m->fixes[i].time);
}

/* Along the points; the gap between two subpaths counts for nothing. */
static double distance_between(const mending *m, size_t from, size_t to) {
    double sum = 0;
    for (size_t i = from + 1; i <= to; i++) {
        tw_vec step = tw_vec_sub(m->fixes[i].point, m->fixes[i - 1].point);
        if (m->lonlat) {
            step.x = remainder(step.x, 360) * tw_cos(m->fixes[i].point.y / TW_DEGREES);
            step = tw_vec_scale(step, METRES_PER_DEGREE);
        }
        sum += m->fixes[i].starts_subpath ? 0 : tw_vec_length(step);
    }
    return sum;
}

/* The next timed point from `i` on, or the count. */
static size_t next_timed(const mending *m, size_t i) {
    while (i < m->count && !is_timed(m, i)) {
        i++;
    }
    return i;
}

/* Over the steps in which time advances, or with `direction` -1 those in which it goes back. A
 * pause between subpaths does not count. NaN if there are none. */
static double mean_speed(const mending *m, double direction, size_t *steps) {
    double distance = 0;
    double time = 0;
    *steps = 0;
    for (size_t from = next_timed(m, 0), to = from + 1; to < m->count; to++) {
        double step = direction * (m->fixes[to].time - m->fixes[from].time);
        if (isnan(step) || step == 0) {
            continue;
        }
        if (step > 0 && !m->fixes[to].starts_subpath) {
            distance += distance_between(m, from, to);
            time += step;
            ++*steps;
        }
        from = to;
    }
    return distance / time;
}

/* The timed points from `at` on that come before time gets past `latest`. */
static size_t outliers_ahead(const mending *m, size_t at, double latest) {
    size_t count = 0;
    for (; at < m->count && count <= MAX_OUTLIERS && m->fixes[at].time <= latest; count++) {
        at = next_timed(m, at + 1);
    }
    return count;
}

/* The last points whose times were kept, newest first. */
typedef struct history {
    size_t at[MAX_OUTLIERS + 1];
    size_t count;
} history;

static void remember(history *kept, size_t at) {
    memmove(kept->at + 1, kept->at, MAX_OUTLIERS * sizeof *kept->at);
    kept->at[0] = at;
    kept->count += kept->count <= MAX_OUTLIERS;
}

/* Settles a point whose time is before the last one kept. Returns the shift that it takes. */
static double mend_backward(mending *m, size_t at, history *kept, double shift) {
    tw_fix *fix = &m->fixes[at];
    double latest = m->fixes[kept->at[0]].time;
    size_t ahead = 1 + outliers_ahead(m, next_timed(m, at + 1), latest - shift);
    size_t behind = 0;
    while (behind < kept->count && m->fixes[kept->at[behind]].time >= fix->time) {
        behind++;
    }
    /* To drop all that is remembered is safe only when that is all there is. */
    if (behind == kept->count && (behind > 1 || kept->at[0] != next_timed(m, 0))) {
        behind = MAX_OUTLIERS + 1;
    }
    if (fix->starts_subpath ? ahead > 1 : ahead > MAX_OUTLIERS && behind > MAX_OUTLIERS) {
        double gap = distance_between(m, kept->at[0], at) / m->speed;
        m->faults->steps++;
        return latest + gap - fix->time;
    }
    if (ahead <= behind) {
        fix->time = NAN;
        m->faults->outliers++;
        return 0;
    }
    for (size_t i = 0; i < behind; i++) {
        m->fixes[kept->at[i]].time = NAN;
    }
    kept->count -= behind;
    memmove(kept->at, kept->at + behind, kept->count * sizeof *kept->at);
    m->faults->outliers += behind;
    return 0;
}

static void make_nondecreasing(mending *m) {
    history kept = {0};
    double shift = 0;
    for (size_t i = next_timed(m, 0); i < m->count; i = next_timed(m, i + 1)) {
        m->fixes[i].time += shift;
        if (kept.count > 0 && m->fixes[i].time < m->fixes[kept.at[0]].time) {
            double step = mend_backward(m, i, &kept, shift);
            m->fixes[i].time += step;
            shift += step;
        }
        if (is_timed(m, i)) {
            remember(&kept, i);
        }
    }
}

/* A point at an end takes the time of the nearest timed one, moved by the distance between. */
static void extend(mending *m, size_t end, size_t timed) {
    double distance =
        end < timed ? -distance_between(m, end, timed) : distance_between(m, timed, end);
    m->fixes[end].time = m->fixes[timed].time + distance / m->speed;
}

static void count_from_zero(mending *m) {
    double origin = m->fixes[0].time;
    for (size_t i = 0; i < m->count; i++) {
        double time = m->fixes[i].time - origin;
        m->fixes[i].time =
            fabs(origin) < LARGE_ORIGIN ? time : round(time * MICROSECONDS) / MICROSECONDS;
    }
}

/* Of equal times the first is kept, but at the end the last. */
static void drop_equal(mending *m) {
    double end = m->fixes[m->count - 1].time;
    double latest = 0;
    for (size_t i = next_timed(m, 1); i + 1 < m->count; i = next_timed(m, i + 1)) {
        if (m->fixes[i].time <= latest || m->fixes[i].time >= end) {
            m->fixes[i].time = NAN;
        } else {
            latest = m->fixes[i].time;
        }
    }
}

static void count_faults(mending *m) {
    double previous = NAN;
    for (size_t i = 0; i < m->count; i++) {
        m->faults->missing += !is_timed(m, i);
        m->faults->equal += m->fixes[i].time == previous;
        previous = is_timed(m, i) ? m->fixes[i].time : previous;
    }
}

bool tw_fixes_mend_times(tw_fix *fixes, size_t count, bool lonlat, tw_time_faults *faults) {
    mending m = {fixes, count, lonlat, .faults = faults};
    size_t forward;
    size_t backward;
    m.speed = mean_speed(&m, 1, &forward);
    double backward_speed = mean_speed(&m, -1, &backward);
    bool reversed = forward == 0 ? backward > 0 : backward > MAX_OUTLIERS * forward;
    *faults = (tw_time_faults){.reversed = reversed};
    for (size_t i = 0; reversed && i < m.count; i++) {
        m.fixes[i].time = -m.fixes[i].time;
    }
    m.speed = reversed ? backward_speed : m.speed;
    count_faults(&m);
    bool usable = m.speed > 0 && m.speed < (m.lonlat ? MAX_EARTH_SPEED : INFINITY);
    if (usable) {
        make_nondecreasing(&m);
        size_t last = m.count - 1;
        while (!is_timed(&m, last)) {
            last--;
        }
        extend(&m, 0, next_timed(&m, 0));
        extend(&m, m.count - 1, last);
        count_from_zero(&m);
        drop_equal(&m);
    }
    double duration = m.fixes[m.count - 1].time;
    return usable && duration > 0 && !isinf(duration);
}
