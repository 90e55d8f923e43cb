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
/* Of a run's length. One whose ends are this far apart, and a stay's radius, is on its way. */
#define MIN_STRAIGHTNESS 0.7
/* Of the radius of a stay: how far from its end a track may have been scribbling. */
#define END_STAY_REACH 1.5
/* A stop has this many times the points of all but one of so many nodes on each side. */
#define STOP_WEIGHT 2.5
#define CONTEXT 4
/* A node of this many points shows how far they scatter. */
#define CLOUD_WEIGHT 10
/* Nodes for which the line may leave a cloud, and yet come back to it. */
#define MAX_EXCURSION 32

static bool is_sharp(const tw_track_nodes *nodes, ptrdiff_t i) {
    return tw_track_turns_back(nodes, i, SHARP_COSINE);
}

/* Whether node i turns sharply, within `max_leg` of another that does. A long stop counts as such,
 * and so do an open track's ends, since a receiver is at rest when it is switched on and off. */
static bool zigzags_at(const tw_track_nodes *nodes, ptrdiff_t i, double max_leg) {
    if (!is_sharp(nodes, i)) {
        return false;
    }
    for (ptrdiff_t j = i - ZIGZAG_LEGS; j <= i + ZIGZAG_LEGS; j++) {
        const tw_track_node *other = tw_track_at(nodes, j);
        bool at_rest = !tw_track_has(nodes, j - 1) || !tw_track_has(nodes, j + 1) ||
                       (other->stop && other->weight >= CLOUD_WEIGHT);
        if (other != tw_track_at(nodes, i) && (at_rest || is_sharp(nodes, j)) &&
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
 * way out as they are. Noise turns a slow track at every node, so as much turning as the last
 * straight run had does not count. */
static bool merge_stays(tw_track_nodes *nodes, double radius) {
    double noise = 0; /* radians for each node */
    for (ptrdiff_t first = 0, last; first < nodes->count; first = last + 1) {
        last = run_end(nodes, first, radius);
        double count = (double)(last - first + 1);
        double total = 0;
        double length = 0;
        for (ptrdiff_t i = first; count * TW_PI > STAY_TURNING && i <= last; i++) {
            total += fabs(tw_track_turn(nodes, i));
            length += i < last ? tw_track_leg_length(nodes, i) : 0;
        }
        if (tw_vec_distance(nodes->at[first].point, nodes->at[last].point) >
            tw_max(radius, MIN_STRAIGHTNESS * length)) {
            noise = total / count;
        }
        bool stay = total - noise * count > STAY_TURNING;
        double turned = 0;
        for (ptrdiff_t i = first; i <= last; i++) {
            turned += stay ? fabs(tw_track_turn(nodes, i)) : 0;
            nodes->at[i].marked = turned > TW_PI / 2 && turned < total - TW_PI / 2;
        }
    }
    return tw_track_merge(nodes, was_marked, 0);
}

/* How many nodes in one direction belong to the cloud at node i: up to the last that is within its
 * RMS radius, while none is beyond `radius`. That cannot run away along a line, where the next node
 * is at least 1.7 RMS radii off. */
static ptrdiff_t cloud_reach(const tw_track_nodes *nodes, ptrdiff_t i, ptrdiff_t direction,
                             double radius) {
    const tw_track_node *cloud = &nodes->at[i];
    ptrdiff_t reach = 0;
    for (ptrdiff_t k = 1; cloud->weight >= CLOUD_WEIGHT && k <= MAX_EXCURSION; k++) {
        ptrdiff_t j = i + direction * k;
        double distance = tw_vec_distance(tw_track_at(nodes, j)->point, cloud->point);
        if (j < 0 || j >= nodes->count || distance > radius) {
            break;
        }
        reach = distance * distance * cloud->weight < cloud->scatter ? k : reach;
    }
    return reach;
}

/* The other rules can leave a long stop as a few nodes, with a last loop or two between them. */
static bool merge_clouds(tw_track_nodes *nodes, double radius) {
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        nodes->at[i].marked = false;
    }
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        ptrdiff_t last = i + cloud_reach(nodes, i, 1, radius);
        for (ptrdiff_t j = i - cloud_reach(nodes, i, -1, radius); j < last; j++) {
            nodes->at[j].marked = true;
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
        mark_stops(nodes);
        if (!tw_track_merge(nodes, is_scribble, max_leg) && !merge_stays(nodes, stay_radius) &&
            !merge_clouds(nodes, stay_radius) && !merge_end_stay(nodes, 1, stay_radius) &&
            !merge_end_stay(nodes, -1, stay_radius)) {
            break;
        }
    }

    tw_track_merge_repeats(nodes);
    mark_stops(nodes);
    return true;
}
