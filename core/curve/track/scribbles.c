/* Where the noise is as large as the steps, the line zigzags. Merging the shortest leg of each
 * zigzag, pass after pass, leaves a chain of centroids if the receiver was moving and one node if
 * it was not. A lone sharp turn is a real one, and stays.
 *
 * A receiver that filters its errors wanders in smooth loops instead. Those stays are found as in
 * Li et al. (2008), by a run of nodes within a radius, but with the turning of the line in place of
 * the time spent, so that points need no times. */
#include "curve/track/scribbles.h"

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
/* Of the radius of a stay: how far from its end a track may have been scribbling. */
#define END_STAY_REACH 1.5
/* A stop has this many times the points of all but one of so many nodes on each side. */
#define STOP_WEIGHT 2.5
#define CONTEXT 4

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

/* A track that turns back near its end, and then wiggles on, was parked from that turn on. `inward`
 * is 1 for the start and -1 for the end. */
static bool merge_end_stay(tw_track_nodes *nodes, ptrdiff_t inward, double stay_radius) {
    double radius = nodes->closed ? -1 : END_STAY_REACH * stay_radius;
    ptrdiff_t end = inward > 0 ? 0 : nodes->count - 1;
    ptrdiff_t parked = end;
    double turning = 0;
    for (ptrdiff_t i = end; tw_track_has(nodes, i) &&
                            tw_vec_distance(nodes->at[i].point, nodes->at[end].point) <= radius;
         i += inward) {
        parked = turning > TW_PI / 2 && is_sharp(nodes, i) ? i : parked;
        turning += fabs(tw_track_turn(nodes, i));
    }
    if (parked == end) {
        return false;
    }

    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        nodes->at[i].marked = (i < parked) == (inward > 0);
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
        if (!tw_track_merge(nodes, is_scribble, max_leg) && !merge_stays(nodes, stay_radius) &&
            !merge_end_stay(nodes, 1, stay_radius) && !merge_end_stay(nodes, -1, stay_radius)) {
            break;
        }
    }

    tw_track_merge_repeats(nodes);
    mark_stops(nodes);
    return true;
}
