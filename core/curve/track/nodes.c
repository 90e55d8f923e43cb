#include "curve/track/nodes.h"

#include <assert.h>
#include <stdlib.h>

/* Enough for a quantile to within a few percent. */
#define MAX_QUANTILE_SAMPLES 1024
/* A fraction of the extent. A shorter leg would vanish in a sum of a million legs. */
#define SAME_PLACE 1e-9
/* Of the ninth decile of the steps to the first. It is 3 with a third of the points missing, 4.7
 * for steps of pure noise, and 6 to 20 for mapped circuits. */
#define MAX_EVEN_RATIO 5.5

double tw_track_turn(const tw_track_nodes *nodes, ptrdiff_t i) {
    return tw_vec_angle(tw_track_leg(nodes, i - 1), tw_track_leg(nodes, i));
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double tw_track_quantile(const tw_track_nodes *nodes, tw_track_measure *measure, double fraction) {
    double values[MAX_QUANTILE_SAMPLES];
    ptrdiff_t legs = tw_track_leg_count(nodes);
    ptrdiff_t count = legs < MAX_QUANTILE_SAMPLES ? legs : MAX_QUANTILE_SAMPLES;
    assert(fraction < 1);
    size_t known = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
        values[known] = measure(nodes, i * legs / count);
        known += isnan(values[known]) ? 0 : 1;
    }
    qsort(values, known, sizeof *values, ascending);
    return known > 0 ? values[(size_t)(fraction * (double)known)] : 0;
}

/* Where a quarter of the nodes had to be merged, the points were crowded, and not chosen. */
bool tw_track_is_even(const tw_track_nodes *nodes) {
    return tw_track_quantile(nodes, tw_track_leg_length, 0.9) <
               MAX_EVEN_RATIO * tw_track_quantile(nodes, tw_track_leg_length, 0.1) ||
           tw_track_quantile(nodes, tw_track_scatter, 0.75) > 0;
}

static void absorb(tw_track_node *into, const tw_track_node *other) {
    tw_vec step = tw_vec_sub(other->point, into->point);
    double fraction = other->weight / (into->weight + other->weight);
    into->scatter += other->scatter + into->weight * fraction * tw_vec_dot(step, step);
    into->skew = tw_vec_mul_add(tw_vec_add(into->skew, other->skew), tw_vec_rotate(step, step),
                                into->weight * fraction);
    into->point = tw_vec_mul_add(into->point, step, fraction);
    into->weight += other->weight;
    into->first = tw_min(into->first, other->first);
    into->last = tw_max(into->last, other->last);
    into->stop = into->stop || other->stop;
}

bool tw_track_merge(tw_track_nodes *nodes, tw_track_merge_test *test, double distance) {
    ptrdiff_t count = nodes->count;
    for (ptrdiff_t i = 0; i < count; i++) {
        nodes->at[i].marked = tw_track_has(nodes, i + 1) && test(nodes, i, distance);
    }
    bool joining = false;
    nodes->count = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
        if (joining) {
            absorb(&nodes->at[nodes->count - 1], &nodes->at[i]);
        } else if (nodes->count++ < i) {
            nodes->at[nodes->count - 1] = nodes->at[i];
        }
        joining = nodes->at[i].marked;
    }
    if (joining && nodes->count > 1) {
        tw_track_node *last = &nodes->at[--nodes->count];
        last->first -= nodes->point_count;
        last->last -= nodes->point_count;
        absorb(&nodes->at[0], last);
    }
    return nodes->count < count;
}

double tw_track_merged_squares(const tw_track_nodes *nodes) {
    double squares = 0;
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        const tw_track_node *node = &nodes->at[i];
        tw_vec along = tw_vec_add(tw_track_leg(nodes, i - 1), tw_track_leg(nodes, i));
        double square = tw_vec_dot(along, along);

        squares +=
            square == 0
                ? node->scatter
                : tw_max(0, node->scatter -
                                tw_vec_dot(node->skew, tw_vec_rotate(along, along)) / square) /
                      2;
    }
    return squares;
}

static bool is_short(const tw_track_nodes *nodes, ptrdiff_t i, double distance) {
    tw_vec leg = tw_track_leg(nodes, i);
    return tw_vec_dot(leg, leg) <= distance * distance;
}

void tw_track_merge_repeats(tw_track_nodes *nodes) {
    tw_box box = tw_box_empty();
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        box = tw_box_add(box, nodes->at[i].point);
    }
    nodes->extent = tw_vec_length(tw_box_size(box));
    while (tw_track_merge(nodes, is_short, SAME_PLACE * nodes->extent)) {
    }
}
