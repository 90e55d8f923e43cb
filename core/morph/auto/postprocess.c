#include "morph/auto/postprocess.h"

#include "base/array.h"
#include "morph/auto/blend/edge_blend.h"

#include <stdlib.h>
#include <string.h>

#define PASSES 6

/* Of the shape's size: a vertex this far from the line between the poses beside it makes a jerk. */
#define JERK 0.01

/* Moves every vertex halfway to that line. False if none of them jerks. */
static bool soften(const tw_key_pose *key, size_t count, double jerk, tw_vec *pose) {
    double fraction = (key->u - key[-1].u) / (key[1].u - key[-1].u);
    bool jerks = false;
    for (size_t i = 0; i < count; i++) {
        tw_vec even = tw_vec_lerp(key[-1].pose[i], key[1].pose[i], fraction);
        jerks |= tw_vec_distance(even, key->pose[i]) > jerk;
        pose[i] = tw_vec_lerp(key->pose[i], even, 0.5);
    }
    return jerks;
}

static bool is_clear(tw_contact_solver *solver, const tw_key_pose *from, const tw_key_pose *to) {
    tw_contacts_scale(solver, from->scales, to->scales);
    return tw_contacts_clear(solver, (tw_move){from->pose, to->pose});
}

/* A vanished ring must stay as small as it is. */
static void keep_vanished(const tw_correspondence *map, const tw_key_pose *key, tw_vec *pose) {
    for (size_t i = 0; i < map->pair_count; i++) {
        const tw_ring_pair *pair = &map->pairs[i];
        if (key->scales[i] <= TW_VANISHED) {
            memcpy(pose + pair->first, key->pose + pair->first, pair->count * sizeof *pose);
        }
    }
}

void tw_smooth_motion(tw_contact_solver *solver, tw_trajectory *trajectory) {
    tw_vec *pose = tw_array_create(trajectory->vertices, sizeof *pose);
    bool changed = pose || tw_budget_fail_memory(solver->budget);
    for (int pass = 0; changed && pass < PASSES; pass++) {
        changed = false;
        for (tw_key_pose *key = trajectory->keys + 1;
             key + 1 < trajectory->keys + trajectory->count; key++) {
            if (!tw_budget_spend(solver->budget, (double)trajectory->vertices) ||
                !soften(key, trajectory->vertices, JERK * tw_contacts_size(solver, key->u), pose)) {
                continue;
            }
            keep_vanished(solver->keyframes, key, pose);
            tw_key_pose softer = {key->u, pose, key->scales};
            if (is_clear(solver, key - 1, &softer) && is_clear(solver, &softer, key + 1)) {
                pose = key->pose;
                *key = softer;
                changed = true;
            }
        }
    }
    free(pose);
}

/* The moves to and from a scaled pose pass through the same shapes as before, at other sizes. */
void tw_correct_area(const tw_decomposition *split, tw_trajectory *trajectory) {
    for (size_t i = 0; i < split->local.pair_count; i++) {
        if (split->local.pairs[i].root != split->main) {
            return;
        }
    }
    for (const tw_key_pose *key = trajectory->keys + 1;
         key + 1 < trajectory->keys + trajectory->count; key++) {
        double scale = tw_area_correction(split, split->main, key->pose, key->u);
        tw_points_rotate(key->pose, trajectory->vertices, (tw_vec){scale, 0});
    }
}
