/* Least squares: each edge is drawn toward its vector in the goal pose, and each vertex, weakly,
 * toward its position there. Contact springs only push, which is not linear, so the pressed ones
 * are found by a few rounds of an active-set iteration that need not converge. */
#include "morph/auto/collision/penalty_springs.h"

#include "base/array.h"

#include <stdlib.h>

#define MAX_ROUNDS 3

/* A spring that is pressed flat pushes hard enough to stretch the outline by this many lengths. */
#define STIFFNESS 10.0

bool tw_spring_system_init(const tw_swept_bvh *edges, tw_spring_system *out) {
    *out = (tw_spring_system){
        .count = edges->count,
        .next = edges->next,
        .lengths = tw_array_create(edges->count, sizeof(double)),
        .springs = tw_array_create(edges->count, TW_SPRING_KINDS * sizeof(tw_contact_spring)),
        .shifts = tw_array_create(edges->count, sizeof(tw_vec))};
    return ((out->lengths && out->springs && out->shifts) ||
            tw_budget_fail_memory(edges->budget)) &&
           tw_block_system_init(edges->count, edges->budget, &out->system);
}

void tw_spring_system_free(tw_spring_system *elastic) {
    tw_block_system_free(&elastic->system);
    free(elastic->lengths);
    free(elastic->springs);
    free(elastic->shifts);
    *elastic = (tw_spring_system){0};
}

static void start_system(tw_spring_system *elastic, double reach) {
    tw_block_system_clear(&elastic->system);
    for (size_t a = 0; a < elastic->count; a++) {
        size_t ends[2] = {a, elastic->next[a]};
        double pull = 1 / elastic->lengths[a];
        double own = pull + elastic->lengths[a] / (2 * reach * reach);
        for (int i = 0; i < 2; i++) {
            tw_block_system_add(&elastic->system, ends[i], ends[i], (tw_block){{own, 0}, {0, own}});
            tw_block_system_add(&elastic->system, ends[i], ends[!i],
                                (tw_block){{-pull, 0}, {0, -pull}});
        }
    }
}

static bool solve_from(tw_spring_system *elastic, const tw_vec *base, tw_vec *pose) {
    if (!tw_block_system_solve(&elastic->system, elastic->shifts)) {
        return false;
    }
    for (size_t i = 0; i < elastic->count; i++) {
        pose[i] = tw_vec_add(base[i], elastic->shifts[i]);
    }
    return true;
}

static double spring_gap(const tw_contact_spring *spring, const tw_vec *pose) {
    tw_vec foot = tw_vec_lerp(pose[spring->at.a], pose[spring->at.b], spring->fraction);
    return tw_vec_dot(spring->normal, tw_vec_sub(pose[spring->at.vertex], foot));
}

static void add_spring(tw_block_system *system, const tw_contact_spring *spring,
                       const tw_vec *goal) {
    size_t points[3] = {spring->at.vertex, spring->at.a, spring->at.b};
    double weights[3] = {1, spring->fraction - 1, -spring->fraction};
    double lack = spring->width - spring_gap(spring, goal);
    for (int i = 0; i < 3; i++) {
        tw_vec push = tw_vec_scale(spring->normal, STIFFNESS / spring->width * weights[i]);
        tw_block_system_load(system, points[i], tw_vec_scale(push, lack));
        for (int j = 0; j < 3; j++) {
            tw_vec way = tw_vec_scale(spring->normal, weights[j]);
            if (weights[i] != 0 && weights[j] != 0) {
                tw_block_system_add(
                    system, points[i], points[j],
                    (tw_block){tw_vec_scale(way, push.x), tw_vec_scale(way, push.y)});
            }
        }
    }
}

bool tw_spring_system_relax(tw_spring_system *elastic, const tw_vec *goal, double reach,
                            tw_vec *pose) {
    tw_contact_spring *end = elastic->springs + TW_SPRING_KINDS * elastic->count;
    bool changed = true;
    for (int round = 0; changed && round < MAX_ROUNDS; round++) {
        start_system(elastic, reach);
        for (const tw_contact_spring *spring = elastic->springs; spring < end; spring++) {
            if (spring->pressed) {
                add_spring(&elastic->system, spring, goal);
            }
        }
        if (!solve_from(elastic, goal, pose)) {
            return false;
        }
        changed = false;
        for (tw_contact_spring *spring = elastic->springs; spring < end; spring++) {
            bool pressed = spring->width > 0 && spring_gap(spring, pose) < spring->width;
            changed |= pressed != spring->pressed;
            spring->pressed = pressed;
        }
    }
    return true;
}

bool tw_spring_system_tighten(tw_spring_system *elastic, const tw_vec *from, double reach,
                              tw_vec *pose) {
    for (size_t a = 0; a < elastic->count; a++) {
        elastic->lengths[a] = tw_vec_distance(from[a], from[elastic->next[a]]) + 1e-6 * reach;
    }
    start_system(elastic, reach);
    for (size_t a = 0; a < elastic->count; a++) {
        size_t b = elastic->next[a];
        tw_vec tension = tw_vec_scale(tw_vec_sub(from[b], from[a]), 1 / elastic->lengths[a]);
        tw_block_system_load(&elastic->system, a, tension);
        tw_block_system_load(&elastic->system, b, tw_vec_scale(tension, -1));
    }
    return solve_from(elastic, from, pose);
}
