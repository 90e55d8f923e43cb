/* Nothing is known of how a track turned round between two points, but a car or a walker needs some
 * width for it, and a spline through the bare tip has almost none. */
#include "curve/track/u_turns.h"

#include "base/array.h"

#include <stdlib.h>

/* The cosine of 110°. Beyond it, the radius of a spline's tip falls below a seventh of its legs. */
#define U_TURN_COSINE (-0.34)
/* Of the shorter leg: the most and the least that a loop takes. */
#define MAX_LOOP_FRACTION 0.4
#define MIN_LOOP_FRACTION 0.005
/* Radians. Two neighbouring nodes that turn so far within the tightest radius become one. */
#define TIGHT_TURN 1.5
#define MAX_TIGHT_PASSES 16

/* Puts the nodes before and after node i on a half circle whose tip it is. */
static void place_loop(const tw_track_nodes *nodes, ptrdiff_t i, double radius,
                       tw_track_node loop[3]) {
    tw_vec in = tw_track_leg(nodes, i - 1);
    tw_vec on = tw_track_leg(nodes, i);
    double shorter = tw_min(tw_vec_length(in), tw_vec_length(on));
    radius = tw_clamp(radius, MIN_LOOP_FRACTION * shorter, MAX_LOOP_FRACTION * shorter);
    tw_vec axis = tw_vec_sub(tw_vec_scale(in, 1 / tw_vec_length(in)),
                             tw_vec_scale(on, 1 / tw_vec_length(on)));
    axis = tw_vec_scale(axis, radius / tw_vec_length(axis));
    tw_vec side = tw_vec_rotate(axis, (tw_vec){0, tw_vec_cross(in, on) < 0 ? 1 : -1});
    tw_vec centre = tw_vec_sub(nodes->at[i].point, axis);
    loop[0].point = tw_vec_add(centre, side);
    loop[2].point = tw_vec_sub(centre, side);
}

/* Whether leg i is the shorter leg of a U-turn and too short for its loop, or the shortest of a
 * bend that is too tight. Nodes that are already spread over half the radius are left, or a spur
 * would be eaten. */
static bool is_too_tight(const tw_track_nodes *nodes, ptrdiff_t i, double radius) {
    double length = tw_track_leg_length(nodes, i);
    const tw_track_node *ends[] = {tw_track_at(nodes, i), tw_track_at(nodes, i + 1)};
    if (length * MAX_LOOP_FRACTION > radius ||
        4 * (ends[0]->scatter + ends[1]->scatter) >
            radius * radius * (ends[0]->weight + ends[1]->weight)) {
        return false;
    }
    bool shorter[] = {length <= tw_track_leg_length(nodes, i - 1),
                      length < tw_track_leg_length(nodes, i + 1)};
    if ((shorter[0] && tw_track_turns_back(nodes, i, U_TURN_COSINE)) ||
        (shorter[1] && tw_track_turns_back(nodes, i + 1, U_TURN_COSINE))) {
        return true;
    }
    double turn = shorter[0] && shorter[1]
                      ? fabs(tw_track_turn(nodes, i)) + fabs(tw_track_turn(nodes, i + 1))
                      : 0;
    return turn > TIGHT_TURN && length < radius * turn / 2;
}

void tw_track_merge_tight_turns(tw_track_nodes *nodes, double radius) {
    for (int pass = 0; pass < MAX_TIGHT_PASSES && tw_track_merge(nodes, is_too_tight, radius);
         pass++) {
    }
}

bool tw_track_widen_u_turns(tw_track_nodes *nodes, double radius) {
    ptrdiff_t count = nodes->count;
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        nodes->at[i].marked = tw_track_turns_back(nodes, i, U_TURN_COSINE);
        count += nodes->at[i].marked ? 2 : 0;
    }
    if (count == nodes->count) {
        return true;
    }
    tw_track_node *widened = tw_array_create((size_t)count, sizeof *widened);
    if (!widened) {
        return false;
    }
    /* A loop at a closed track's first node begins at the end of the list. */
    ptrdiff_t next = nodes->at[0].marked ? count - 1 : 0;
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        tw_track_node loop[] = {{.freedom = 1}, nodes->at[i], {.freedom = 1}};
        bool looped = nodes->at[i].marked;
        if (looped) {
            place_loop(nodes, i, radius, loop);
        }
        for (int k = !looped; k <= 1 + looped; k++) {
            widened[next++ % count] = loop[k];
        }
    }
    free(nodes->at);
    nodes->at = widened;
    nodes->count = count;
    return true;
}
