#include "morph/auto/blend/ring_collapse.h"

/* Each collapse time is this fraction of the one before, down to the shortest. */
#define COLLAPSE_TIME_FACTOR 0.45
#define MIN_COLLAPSE_TIME 0.15

/* Of the largest deviation that any ring pair has: a ring pair with more is collapsed sooner. */
#define RELATIVE_DEVIATION_LIMIT 0.5

/* So does one that was pushed this many sizes aside. */
#define ABSOLUTE_DEVIATION_LIMIT 0.3

static double scale_at(const tw_decomposition *split, size_t pair, double collapse_time, double u) {
    const bool *spare = split->rings[pair].is_point;
    if (collapse_time == 1) {
        return (spare[TW_FROM] && u < 0) || (spare[TW_TO] && u > 1) ? TW_VANISHED : 1;
    }
    double gone = tw_min(spare[TW_FROM] ? 1 : u, spare[TW_TO] ? 1 : 1 - u) / collapse_time;
    gone = tw_clamp(gone, 0, 1);
    return tw_max(1 - gone * gone * (3 - 2 * gone), TW_VANISHED);
}

/* A ring that does not hold its own centre shrinks toward a vertex: the centre may be in another.
 */
static tw_vec focus(const tw_decomposition *split, size_t index, const tw_vec *pose) {
    const tw_ring_pair *pair = &split->local.pairs[index];
    return split->rings[index].holds_centre ? tw_decomposition_centre(split, pair, pose)
                                            : pose[pair->first + pair->count / 2];
}

static void shrink(const tw_ring_pair *pair, tw_vec toward, double scale, tw_vec *pose) {
    for (size_t i = pair->first; scale < 1 && i < pair->first + pair->count; i++) {
        pose[i] = tw_vec_lerp(toward, pose[i], scale);
    }
}

void tw_collapse_shrink(const tw_decomposition *split, const tw_key_pose *key) {
    const double *scales = key->scales;
    tw_vec *pose = key->pose;
    const tw_correspondence *local = &split->local;
    size_t root = TW_NONE;
    tw_vec root_focus = {0, 0};
    for (size_t i = 0; i < local->pair_count; i++) {
        const tw_ring_pair *pair = &local->pairs[i];
        if (pair->root != i && scales[i] < 1) {
            root_focus = pair->root == root ? root_focus : focus(split, pair->root, pose);
            root = pair->root;
            shrink(pair, focus(split, i, pose), scales[i] / scales[root], pose);
            shrink(pair, root_focus, scales[root], pose);
        }
    }
    for (size_t i = 0; i < local->pair_count; i++) {
        if (local->pairs[i].root == i && scales[i] < 1) {
            shrink(&local->pairs[i], focus(split, i, pose), scales[i], pose);
        }
    }
}

void tw_collapse_apply(const tw_decomposition *split, const double *collapse_times,
                       const tw_key_pose *key) {
    for (size_t i = 0; i < split->local.pair_count; i++) {
        key->scales[i] = scale_at(split, i, collapse_times[i], key->u);
    }
    tw_collapse_shrink(split, key);
}

bool tw_collapse_sooner(const tw_decomposition *split, const double *max_deviation,
                        double *collapse_times) {
    const tw_correspondence *local = &split->local;
    double most = 0;
    for (size_t i = 0; i < local->pair_count; i++) {
        most = i == split->main ? most : tw_max(most, max_deviation[i]);
    }
    bool shortened = false;
    for (size_t i = 0; i < local->pair_count; i++) {
        if (i != split->main &&
            max_deviation[i] > tw_min(RELATIVE_DEVIATION_LIMIT * most, ABSOLUTE_DEVIATION_LIMIT) &&
            collapse_times[i] * COLLAPSE_TIME_FACTOR > MIN_COLLAPSE_TIME) {
            collapse_times[i] *= COLLAPSE_TIME_FACTOR;
            shortened = true;
        }
    }
    for (size_t i = 0; i < local->pair_count; i++) {
        collapse_times[i] = tw_min(collapse_times[i], collapse_times[local->pairs[i].root]);
    }
    return shortened;
}
