#include "morph/auto/trajectory.h"

#include "base/array.h"
#include "base/error.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* For pacing, in sizes moved: what a ring's vanishing counts as, and what any move does. */
#define VANISHING_CHANGE 0.5
#define MIN_CHANGE 0.015

bool tw_key_pose_init(const tw_correspondence *map, tw_key_pose *out, tw_error *error) {
    *out = (tw_key_pose){0, tw_array_create(map->count, sizeof(tw_vec)),
                         tw_array_create(map->pair_count, sizeof(double))};
    if (!out->pose || !out->scales) {
        return tw_fail_memory(error);
    }
    for (size_t i = 0; i < map->pair_count; i++) {
        out->scales[i] = 1;
    }
    return true;
}

void tw_key_pose_free(tw_key_pose *key) {
    free(key->pose);
    free(key->scales);
    *key = (tw_key_pose){0};
}

tw_trajectory tw_trajectory_empty(const tw_correspondence *map, tw_rigid_motion rigid) {
    return (tw_trajectory){.rigid = rigid, .vertices = map->count, .pairs = map->pair_count};
}

bool tw_trajectory_add(tw_trajectory *trajectory, tw_key_pose key, tw_error *error) {
    tw_key_pose *keys =
        tw_array_grow(trajectory->keys, &trajectory->capacity, trajectory->count + 1, sizeof *keys);
    trajectory->keys = keys ? keys : trajectory->keys;
    tw_key_pose copy = {key.u, tw_array_create(trajectory->vertices, sizeof(tw_vec)),
                        tw_array_create(trajectory->pairs, sizeof(double))};
    if (!keys || !copy.pose || !copy.scales) {
        tw_key_pose_free(&copy);
        return tw_fail_memory(error);
    }
    memcpy(copy.pose, key.pose, trajectory->vertices * sizeof(tw_vec));
    memcpy(copy.scales, key.scales, trajectory->pairs * sizeof(double));
    keys[trajectory->count++] = copy;
    return true;
}

void tw_trajectory_reverse(tw_trajectory *trajectory) {
    for (size_t i = 0; i < trajectory->count / 2; i++) {
        tw_key_pose kept = trajectory->keys[i];
        trajectory->keys[i] = trajectory->keys[trajectory->count - 1 - i];
        trajectory->keys[trajectory->count - 1 - i] = kept;
    }
}

/* How much there is to see in a move: how far what is visible goes, and how fast rings vanish. */
static double change(const tw_trajectory *trajectory, const tw_ring_pair *pairs,
                     const tw_key_pose *from) {
    double moved = 0;
    double size = TW_TIE;
    double vanishing = 0;
    for (size_t k = 0; k < trajectory->pairs; k++) {
        double seen = tw_max(from[0].scales[k], from[1].scales[k]) > TW_VANISHED ? 1 : 0;
        vanishing = tw_max(vanishing, fabs(from[1].scales[k] - from[0].scales[k]));
        for (size_t i = pairs[k].first; i < pairs[k].first + pairs[k].count; i++) {
            tw_vec way = tw_vec_sub(from[1].pose[i], from[0].pose[i]);
            moved += seen * tw_vec_dot(way, way);
            size += seen * tw_vec_dot(from[1].pose[i], from[1].pose[i]);
        }
    }
    return sqrt(moved / size) + VANISHING_CHANGE * vanishing + MIN_CHANGE;
}

void tw_trajectory_retime(tw_trajectory *trajectory, const tw_ring_pair *pairs) {
    tw_key_pose *keys = trajectory->keys;
    keys[0].u = 0;
    for (size_t k = 1; k < trajectory->count; k++) {
        keys[k].u = keys[k - 1].u + change(trajectory, pairs, &keys[k - 1]);
    }
    for (size_t k = 1; k < trajectory->count; k++) {
        keys[k].u /= keys[trajectory->count - 1].u;
    }
}

/* Returns the key pose that the move starts from, and gives how far through the move `u` is. */
static const tw_key_pose *pose_at(const tw_trajectory *trajectory, double u, double *fraction,
                                  tw_vec *pose) {
    assert(trajectory->count >= 2);
    const tw_key_pose *key = trajectory->keys;
    while (key + 2 < trajectory->keys + trajectory->count && key[1].u <= u) {
        key++;
    }
    *fraction = tw_clamp((u - key[0].u) / (key[1].u - key[0].u), 0, 1);
    for (size_t i = 0; i < trajectory->vertices; i++) {
        pose[i] = tw_vec_lerp(key[0].pose[i], key[1].pose[i], *fraction);
    }
    return key;
}

static bool stays_vanished(const tw_key_pose *from, size_t pair) {
    return tw_max(from[0].scales[pair], from[1].scales[pair]) <= TW_VANISHED;
}

void tw_trajectory_between(const tw_trajectory *trajectory, tw_key_pose *key) {
    double fraction = 0;
    const tw_key_pose *from = pose_at(trajectory, key->u, &fraction, key->pose);
    for (size_t i = 0; i < trajectory->pairs; i++) {
        key->scales[i] = stays_vanished(from, i)
                             ? TW_VANISHED
                             : tw_lerp(from[0].scales[i], from[1].scales[i], fraction);
    }
}

void tw_trajectory_blend(const tw_trajectory *trajectory, const tw_ring_pair *pairs, double u,
                         tw_vec *points) {
    double fraction = 0;
    const tw_key_pose *from = pose_at(trajectory, u, &fraction, points);
    for (size_t k = 0; k < trajectory->pairs; k++) {
        for (size_t i = 1; stays_vanished(from, k) && i < pairs[k].count; i++) {
            points[pairs[k].first + i] = points[pairs[k].first];
        }
    }
    tw_rigid_motion_place(&trajectory->rigid, u, points, trajectory->vertices);
}

void tw_trajectory_free(tw_trajectory *trajectory) {
    for (size_t i = 0; i < trajectory->count; i++) {
        tw_key_pose_free(&trajectory->keys[i]);
    }
    free(trajectory->keys);
    *trajectory = (tw_trajectory){0};
}
