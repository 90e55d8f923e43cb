/* Outliers are found as by a Hampel filter: by their distance from the line, against the median of
 * the nodes around them.
 *
 * Limits: a run of more than MAX_OUTLIER_RUN wrong points is taken as real, and so is a wrong first
 * or last point unless it is very far off. A real spur that is drawn with so few points, among
 * short legs, is dropped. */
#include "curve/track/outliers.h"

#define MAX_OUTLIER_RUN 3
/* Nodes on each side that show the usual distance from the line and the usual leg. */
#define CONTEXT 4
/* Of the median distance, both nearby and overall. For Gaussian noise that is 5.4 deviations. */
#define OUTLIER_OFFSET 8
/* Of a leg. A smaller offset is left to the smoother. Among uneven points it may be a chicane. */
#define MIN_OUTLIER_OFFSET 0.3
#define MIN_UNEVEN_OUTLIER_OFFSET 1.5
/* Of the chord that skips them. Several points that agree are real unless they are this far off. */
#define MIN_RUN_OFFSET 0.75
/* Of the median leg, for each leg that it replaces: the longest chord that may bridge outliers. */
#define MAX_BRIDGE 3
/* Radians. A real bend adds none, since it does not turn back. */
#define MIN_DETOUR_TURNING 1
/* Of a leg. So sharp a spike is no bend, however the line turns beside it. */
#define SPIKE_OFFSET 4
/* Of the long legs. An end this far off is a receiver's first guess, or longitude and latitude 0.
 */
#define END_OUTLIER_LEG 1e4

/* The distance of a node from the chord between two others. */
static double offset(const tw_track_nodes *nodes, ptrdiff_t from, ptrdiff_t i, ptrdiff_t to) {
    return tw_distance_to_segment(tw_track_at(nodes, i)->point, tw_track_at(nodes, from)->point,
                                  tw_track_at(nodes, to)->point);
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
    double beside = tw_min(tw_track_leg_length(nodes, from - 1), tw_track_leg_length(nodes, to));
    double min_offset =
        tw_max(min.distance,
               to - from > 2 ? MIN_RUN_OFFSET * tw_max(tw_vec_length(chord), 2 * beside) : 0);
    double nearest = INFINITY;
    for (ptrdiff_t i = from + 1; i < to; i++) {
        nearest = tw_min(nearest, offset(nodes, from, i, to));
        if (nearest <= tw_max(min.per_step * step, min_offset)) {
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
    return calm > 0 && alike >= 0 &&
           (nearest > SPIKE_OFFSET * tw_max(step, beside) ||
            detour_turning(nodes, from, to, chord) > MIN_DETOUR_TURNING);
}

static size_t drop_outliers(tw_track_nodes *nodes) {
    ptrdiff_t count = nodes->count;
    if (count < 2 * CONTEXT + MAX_OUTLIER_RUN) {
        return 0;
    }
    double far = END_OUTLIER_LEG * tw_track_quantile(nodes, tw_track_leg_length, 0.8);
    for (ptrdiff_t i = 0; i < count; i++) {
        bool at_end = !tw_track_has(nodes, i - 1) || !tw_track_has(nodes, i + 1);
        nodes->at[i].marked = at_end && tw_track_leg_length(nodes, i - (i > 0)) > far;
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
    if (dropped > 0) {
        tw_track_merge_repeats(nodes);
        dropped += drop_outliers(nodes);
        tw_track_merge_repeats(nodes);
    }
    return dropped;
}
