/* Outliers are found as by a Hampel filter: by their distance from the line, against that of the
 * nodes around them. Stays are found as in Li et al. (2008), by a run of nodes within a radius, but
 * with the turning of the line in place of the time spent, so that points need no times.
 *
 * Where the noise is as large as the steps, the line zigzags. Merging the shortest leg of each
 * zigzag, pass after pass, leaves a chain of centroids if the receiver was moving and one node if
 * it was not. A lone sharp turn is a real one, and stays.
 *
 * Limits: a run of more than MAX_OUTLIER_RUN wrong points is taken as real, and so is a wrong first
 * or last point. A real spur that is drawn with so few points, among short legs, is dropped. */
#include "curve/track/clean.h"

#define MAX_OUTLIER_RUN 3
/* Nodes on each side that show the usual distance from the line and the usual leg. */
#define CONTEXT 4
/* Of the median distance, both nearby and overall. For Gaussian noise that is 5.4 deviations. */
#define OUTLIER_OFFSET 8
/* Of a leg. A smaller offset is left to the smoother. Among uneven points it may be a chicane. */
#define MIN_OUTLIER_OFFSET 0.3
#define MIN_UNEVEN_OUTLIER_OFFSET 1.5
/* Of the median leg, for each leg that it replaces: the longest chord that may bridge outliers. */
#define MAX_BRIDGE 3
/* Radians. A real bend adds none, since it does not turn back. */
#define MIN_DETOUR_TURNING 1
/* Of a leg. So sharp a spike is no bend, however the line turns beside it. */
#define SPIKE_OFFSET 4

/* The cosine of 100°, which spares the right angles of a street grid. */
#define SHARP_COSINE (-0.17)
/* Two sharp turns at most this many legs apart make a zigzag. */
#define ZIGZAG_LEGS 3
/* A leg is jitter if it is this fraction of both its neighbours, and a tenth of `max_leg`. */
#define JITTER_FRACTION 0.03
/* A pass merges about a third of a scribble, so this many reduce a million points to one. */
#define MAX_PASSES 40
/* Radians. No manoeuvre turns so far in so little space: a loop and a U-turn together. */
#define STAY_TURNING (3 * TW_PI)
/* A stop has this many times the points of nearly all the nodes around it. */
#define STOP_WEIGHT 2.5

/* The distance of a node from the chord between two others. */
static double offset(const tw_track_nodes *nodes, ptrdiff_t from, ptrdiff_t i, ptrdiff_t to) {
    tw_vec start = tw_track_at(nodes, from)->point;
    tw_vec chord = tw_vec_sub(tw_track_at(nodes, to)->point, start);
    tw_vec away = tw_vec_sub(tw_track_at(nodes, i)->point, start);
    double square = tw_vec_dot(chord, chord);
    double u = square > 0 ? tw_clamp(tw_vec_dot(away, chord) / square, 0, 1) : 0;
    return tw_vec_length(tw_vec_mul_add(away, chord, -u));
}

static double own_offset(const tw_track_nodes *nodes, ptrdiff_t i) {
    return offset(nodes, i - 1, i, i + 1);
}

/* How far off the line an outlier is at least. */
typedef struct outlier_limits {
    double distance, per_step;
} outlier_limits;

/* The turning that the nodes between `from` and `to` add to that of the chord which skips them. */
static double detour_turning(const tw_track_nodes *nodes, ptrdiff_t from, ptrdiff_t to,
                             tw_vec chord) {
    tw_vec in = tw_track_leg(nodes, from - 1);
    tw_vec out = tw_track_leg(nodes, to);
    double turning = -tw_max(fabs(tw_vec_angle(in, chord)) + fabs(tw_vec_angle(chord, out)),
                             fabs(tw_vec_angle(in, out)));
    for (ptrdiff_t i = from; i <= to; i++) {
        turning += fabs(tw_track_turn(nodes, i));
    }
    return turning;
}

/* Whether the nodes between `from` and `to` are all outliers. They are compared with the median of
 * the context, which may hold outliers too. */
static bool are_outliers(const tw_track_nodes *nodes, ptrdiff_t from, ptrdiff_t to,
                         outlier_limits min) {
    tw_vec chord = tw_vec_sub(tw_track_at(nodes, to)->point, tw_track_at(nodes, from)->point);
    double step = tw_vec_length(chord) / (double)(to - from);
    double nearest = INFINITY;
    for (ptrdiff_t i = from + 1; i < to; i++) {
        nearest = tw_min(nearest, offset(nodes, from, i, to));
        if (nearest <= tw_max(min.per_step * step, min.distance)) {
            return false;
        }
    }
    if (tw_max(offset(nodes, from - 1, from, to), offset(nodes, from, to, to + 1)) > nearest / 2) {
        return false;
    }
    int calm = 0;  /* votes that the line is far smoother than this */
    int alike = 0; /* votes that its legs are as long as those of the chord */
    for (ptrdiff_t k = -CONTEXT; k <= CONTEXT; k++) {
        ptrdiff_t i = k < 0 ? from + k : to + k;
        if (k != 0 && tw_track_has(nodes, i - 1) && tw_track_has(nodes, i + 1)) {
            calm += OUTLIER_OFFSET * own_offset(nodes, i) < nearest ? 1 : -1;
            alike +=
                step <= tw_max(MAX_BRIDGE * tw_track_leg_length(nodes, i - (k > 0)), min.distance)
                    ? 1
                    : -1;
        }
    }
    double beside = tw_min(tw_track_leg_length(nodes, from - 1), tw_track_leg_length(nodes, to));
    return calm > 0 && alike >= 0 &&
           (nearest > SPIKE_OFFSET * tw_max(step, beside) ||
            detour_turning(nodes, from, to, chord) > MIN_DETOUR_TURNING);
}

static size_t drop_outliers(tw_track_nodes *nodes) {
    ptrdiff_t count = nodes->count;
    if (count < 2 * CONTEXT + MAX_OUTLIER_RUN) {
        return 0;
    }
    for (ptrdiff_t i = 0; i < count; i++) {
        nodes->at[i].marked = false;
    }
    outlier_limits min = {OUTLIER_OFFSET * tw_track_quantile(nodes, own_offset, 0.5),
                          tw_track_is_even(nodes) ? MIN_OUTLIER_OFFSET : MIN_UNEVEN_OUTLIER_OFFSET};
    for (ptrdiff_t from = 0; from < count; from++) {
        for (ptrdiff_t to = from + 2; to <= from + 1 + MAX_OUTLIER_RUN; to++) {
            if (tw_track_has(nodes, to) && are_outliers(nodes, from, to, min)) {
                while (from + 1 < to) {
                    tw_track_at(nodes, ++from)->marked = true;
                }
                break;
            }
        }
    }
    size_t dropped = 0;
    nodes->count = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
        if (nodes->at[i].marked) {
            dropped += (size_t)nodes->at[i].weight;
        } else {
            nodes->at[nodes->count++] = nodes->at[i];
        }
    }
    return dropped;
}

/* Outliers that are close together can hide each other from the first pass. */
size_t tw_track_drop_outliers(tw_track_nodes *nodes) {
    size_t dropped = drop_outliers(nodes);
    tw_track_merge_repeats(nodes);
    dropped += dropped > 0 ? drop_outliers(nodes) : 0;
    tw_track_merge_repeats(nodes);
    return dropped;
}

static bool is_sharp(const tw_track_nodes *nodes, ptrdiff_t i) {
    return tw_track_turns_back(nodes, i, SHARP_COSINE);
}

/* Whether node i turns sharply, within `max_leg` of another that does. An open track's ends count
 * as such, since a receiver is at rest when it is switched on and off. */
static bool zigzags_at(const tw_track_nodes *nodes, ptrdiff_t i, double max_leg) {
    if (!is_sharp(nodes, i)) {
        return false;
    }
    for (ptrdiff_t j = i - ZIGZAG_LEGS; j <= i + ZIGZAG_LEGS; j++) {
        const tw_track_node *other = tw_track_at(nodes, j);
        bool at_end = !tw_track_has(nodes, j - 1) || !tw_track_has(nodes, j + 1);
        if (other != tw_track_at(nodes, i) && (at_end || is_sharp(nodes, j)) &&
            tw_vec_distance(other->point, tw_track_at(nodes, i)->point) <= max_leg) {
            return true;
        }
    }
    return false;
}

/* Whether leg i is the shorter one at a zigzag. Ties go to the even leg. */
static bool is_wanted(const tw_track_nodes *nodes, ptrdiff_t i, double max_leg) {
    double length = tw_track_leg_length(nodes, i);
    if (length > max_leg || length == 0) {
        return false;
    }
    double before = tw_track_leg_length(nodes, i - 1);
    double after = tw_track_leg_length(nodes, i + 1);
    return length < tw_min(max_leg / 10, JITTER_FRACTION * tw_min(before, after)) ||
           (length <= before && zigzags_at(nodes, i, max_leg)) ||
           (length <= after && zigzags_at(nodes, i + 1, max_leg));
}

/* Of neighbouring legs that are wanted, only the shortest is merged in one pass. */
static bool is_scribble(const tw_track_nodes *nodes, ptrdiff_t i, double max_leg) {
    if (!is_wanted(nodes, i, max_leg)) {
        return false;
    }
    double length = tw_track_leg_length(nodes, i);
    for (ptrdiff_t j = i - 1; j <= i + 1; j += 2) {
        double other = tw_track_leg_length(nodes, j);
        if ((other < length || (other == length && i % 2)) && is_wanted(nodes, j, max_leg)) {
            return false;
        }
    }
    return true;
}

static bool was_marked(const tw_track_nodes *nodes, ptrdiff_t i, double unused) {
    (void)unused;
    return nodes->at[i].marked;
}

/* The last node of the run from `first` that keeps within `radius` of its centroid so far. */
static ptrdiff_t run_end(const tw_track_nodes *nodes, ptrdiff_t first, double radius) {
    tw_vec centroid = nodes->at[first].point;
    ptrdiff_t last = first;
    while (last + 1 < nodes->count &&
           tw_vec_distance(nodes->at[last + 1].point, centroid) <= radius) {
        last++;
        centroid = tw_vec_lerp(centroid, nodes->at[last].point, 1 / (double)(last - first + 1));
    }
    return last;
}

/* A stay runs from the first quarter turn of its run to the last, which leaves the way in and the
 * way out as they are. */
static bool merge_stays(tw_track_nodes *nodes, double radius) {
    for (ptrdiff_t first = 0, last; first < nodes->count; first = last + 1) {
        last = run_end(nodes, first, radius);
        double total = 0;
        for (ptrdiff_t i = first; (double)(last - first + 1) * TW_PI > STAY_TURNING && i <= last;
             i++) {
            total += fabs(tw_track_turn(nodes, i));
        }
        double turned = 0;
        for (ptrdiff_t i = first; i <= last; i++) {
            turned += total > STAY_TURNING ? fabs(tw_track_turn(nodes, i)) : 0;
            nodes->at[i].marked = turned > TW_PI / 2 && turned < total - TW_PI / 2;
        }
    }
    return tw_track_merge(nodes, was_marked, 0);
}

static void mark_stops(tw_track_nodes *nodes) {
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        tw_track_node *node = &nodes->at[i];
        int rivals = 0;
        for (ptrdiff_t j = i - CONTEXT; node->weight > STOP_WEIGHT && j <= i + CONTEXT; j++) {
            const tw_track_node *other = tw_track_at(nodes, j);
            rivals += other != node && tw_track_has(nodes, j) &&
                      STOP_WEIGHT * other->weight > node->weight;
        }
        node->stop = node->weight > STOP_WEIGHT && rivals <= 1;
    }
}

bool tw_track_merge_scribbles(tw_track_nodes *nodes, double max_leg, double stay_radius,
                              const tw_cancel *cancel, tw_error *error) {
    for (int pass = 0; pass < MAX_PASSES; pass++) {
        if (!tw_cancel_check(cancel, error)) {
            return false;
        }
        if (!tw_track_merge(nodes, is_scribble, max_leg) && !merge_stays(nodes, stay_radius)) {
            break;
        }
    }
    tw_track_merge_repeats(nodes);
    mark_stops(nodes);
    return true;
}
