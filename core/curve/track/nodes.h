/* The polyline that each step of a track's fit works on. */
#ifndef TW_CURVE_TRACK_NODES_H
#define TW_CURVE_TRACK_NODES_H

#include "base/vec.h"

/* One of the given points, or the centroid of several in a row. */
typedef struct tw_track_node {
    tw_vec point;
    /* Their indices. A closed track's first node may take in the last points, which count from -1
     * downward. */
    double first, last;
    double weight;  /* how many they are; 0 for a node that the fit added */
    double scatter; /* the sum of their squared distances from `point` */
    tw_vec skew;    /* the sum of their offsets squared as complex numbers: the axis that they lie
                       along */
    bool stop;      /* they were measured at rest */
    bool marked;    /* scratch, for a pass that decides about all nodes before it changes any */
    /* The smoother's degrees of freedom on the leg to the next node; 1 if it did not smooth. */
    double freedom;
    /* How far this node's curvature extends along the legs before and after it; INFINITY for all
     * the way. */
    double reach[2];
    double s; /* the distance along the polyline */
} tw_track_node;

typedef struct tw_track_nodes {
    tw_track_node *at; /* from malloc */
    ptrdiff_t count;
    bool closed;
    double point_count; /* of the given points, without a closed track's repeat of its first */
    double extent; /* the diagonal of the bounding box, as tw_track_merge_repeats last found it */
} tw_track_nodes;

static inline ptrdiff_t tw_track_leg_count(const tw_track_nodes *nodes) {
    return nodes->count - !nodes->closed;
}

static inline bool tw_track_has(const tw_track_nodes *nodes, ptrdiff_t i) {
    return nodes->closed || (i >= 0 && i < nodes->count);
}

/* Any index will do: it wraps around a closed track, and stops at the ends of an open one. */
static inline tw_track_node *tw_track_at(const tw_track_nodes *nodes, ptrdiff_t i) {
    ptrdiff_t count = nodes->count;
    if (i < 0 || i >= count) {
        i = nodes->closed && count > 0 ? (i % count + count) % count : i < 0 ? 0 : count - 1;
    }
    return &nodes->at[i];
}

/* From node i to the next; zero beyond the ends. */
static inline tw_vec tw_track_leg(const tw_track_nodes *nodes, ptrdiff_t i) {
    return tw_vec_sub(tw_track_at(nodes, i + 1)->point, tw_track_at(nodes, i)->point);
}

static inline double tw_track_leg_length(const tw_track_nodes *nodes, ptrdiff_t i) {
    return tw_vec_length(tw_track_leg(nodes, i));
}

static inline double tw_track_scatter(const tw_track_nodes *nodes, ptrdiff_t i) {
    return tw_track_at(nodes, i)->scatter;
}

/* The signed angle between the legs at node i, in radians; 0 at the ends. */
double tw_track_turn(const tw_track_nodes *nodes, ptrdiff_t i);

/* Whether that angle is wider than the one with this cosine, which must be negative. */
static inline bool tw_track_turns_back(const tw_track_nodes *nodes, ptrdiff_t i, double cosine) {
    tw_vec in = tw_track_leg(nodes, i - 1);
    tw_vec out = tw_track_leg(nodes, i);
    double dot = tw_vec_dot(in, out);
    return dot < 0 && dot < cosine * tw_vec_length(in) * tw_vec_length(out);
}

typedef double tw_track_measure(const tw_track_nodes *nodes, ptrdiff_t i);

/* The value below which `fraction` of the measures of the legs lie, from a sample of them. NAN is
 * left out, and with no measure left the value is 0. */
double tw_track_quantile(const tw_track_nodes *nodes, tw_track_measure *measure, double fraction);

/* Whether the points come at a steady rate, gaps aside. Otherwise they were probably chosen to show
 * the shape, and their wiggles are more likely meant. */
bool tw_track_is_even(const tw_track_nodes *nodes);

/* Whether node i and the next are to become one. */
typedef bool tw_track_merge_test(const tw_track_nodes *nodes, ptrdiff_t i, double distance);

/* Merges the ends of every leg that passes the test, and returns whether any did. */
bool tw_track_merge(tw_track_nodes *nodes, tw_track_merge_test *test, double distance);

/* The sum of the squared distances of merged points from the line, across it. */
double tw_track_merged_squares(const tw_track_nodes *nodes);

/* Merges nodes that are in one place, to rounding. */
void tw_track_merge_repeats(tw_track_nodes *nodes);

#endif
