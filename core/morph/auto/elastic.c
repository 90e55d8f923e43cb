/* Each edge is drawn toward the vector that it has in the goal, and each vertex, weakly, toward its
 * place. That is linear; springs that only push are not, so which are pressed is found by trial. */
#include "morph/auto/elastic.h"

#include "base/array.h"

#include <stdlib.h>

enum {
    MAX_TRIALS = 3
};

/* A spring that is pressed flat pushes hard enough to stretch the string by this many lengths. */
static const double STIFFNESS = 10;

bool tw_string_make(const tw_nearby *edges, tw_string *out) {
    *out =
        (tw_string){.count = edges->count,
                    .next = edges->next,
                    .lengths = tw_array_create(edges->count, sizeof(double)),
                    .springs = tw_array_create(edges->count, TW_SPRING_KINDS * sizeof(tw_spring)),
                    .shifts = tw_array_create(edges->count, sizeof(tw_vec))};
    return ((out->lengths && out->springs && out->shifts) ||
            tw_effort_fail_memory(edges->effort)) &&
           tw_sparse_make(edges->count, edges->effort, &out->system);
}

void tw_string_free(tw_string *string) {
    tw_sparse_free(&string->system);
    free(string->lengths);
    free(string->springs);
    free(string->shifts);
    *string = (tw_string){0};
}

static void start_system(tw_string *string, double reach) {
    tw_sparse_clear(&string->system);
    for (size_t a = 0; a < string->count; a++) {
        size_t ends[2] = {a, string->next[a]};
        double pull = 1 / string->lengths[a];
        double own = pull + string->lengths[a] / (2 * reach * reach);
        for (int i = 0; i < 2; i++) {
            tw_sparse_add(&string->system, ends[i], ends[i], (tw_block){{own, 0}, {0, own}});
            tw_sparse_add(&string->system, ends[i], ends[!i], (tw_block){{-pull, 0}, {0, -pull}});
        }
    }
}

static bool solve_from(tw_string *string, const tw_vec *base, tw_vec *pose) {
    if (!tw_sparse_solve(&string->system, string->shifts)) {
        return false;
    }
    for (size_t i = 0; i < string->count; i++) {
        pose[i] = tw_vec_add(base[i], string->shifts[i]);
    }
    return true;
}

static double spring_gap(const tw_spring *spring, const tw_vec *pose) {
    tw_vec foot = tw_vec_lerp(pose[spring->at.a], pose[spring->at.b], spring->share);
    return tw_vec_dot(spring->normal, tw_vec_sub(pose[spring->at.vertex], foot));
}

static void add_spring(tw_sparse *system, const tw_spring *spring, const tw_vec *goal) {
    size_t points[3] = {spring->at.vertex, spring->at.a, spring->at.b};
    double weights[3] = {1, spring->share - 1, -spring->share};
    double lack = spring->width - spring_gap(spring, goal);
    for (int i = 0; i < 3; i++) {
        tw_vec push = tw_vec_scale(spring->normal, STIFFNESS / spring->width * weights[i]);
        tw_sparse_load(system, points[i], tw_vec_scale(push, lack));
        for (int j = 0; j < 3; j++) {
            tw_vec way = tw_vec_scale(spring->normal, weights[j]);
            if (weights[i] != 0 && weights[j] != 0) {
                tw_sparse_add(system, points[i], points[j],
                              (tw_block){tw_vec_scale(way, push.x), tw_vec_scale(way, push.y)});
            }
        }
    }
}

bool tw_string_relax(tw_string *string, const tw_vec *goal, double reach, tw_vec *pose) {
    tw_spring *end = string->springs + TW_SPRING_KINDS * string->count;
    bool changed = true;
    for (int trial = 0; changed && trial < MAX_TRIALS; trial++) {
        start_system(string, reach);
        for (const tw_spring *spring = string->springs; spring < end; spring++) {
            if (spring->pressed) {
                add_spring(&string->system, spring, goal);
            }
        }
        if (!solve_from(string, goal, pose)) {
            return false;
        }
        changed = false;
        for (tw_spring *spring = string->springs; spring < end; spring++) {
            bool pressed = spring->width > 0 && spring_gap(spring, pose) < spring->width;
            changed |= pressed != spring->pressed;
            spring->pressed = pressed;
        }
    }
    return true;
}

bool tw_string_tighten(tw_string *string, const tw_vec *from, double reach, tw_vec *pose) {
    for (size_t a = 0; a < string->count; a++) {
        string->lengths[a] = tw_vec_distance(from[a], from[string->next[a]]) + 1e-6 * reach;
    }
    start_system(string, reach);
    for (size_t a = 0; a < string->count; a++) {
        size_t b = string->next[a];
        tw_vec tension = tw_vec_scale(tw_vec_sub(from[b], from[a]), 1 / string->lengths[a]);
        tw_sparse_load(&string->system, a, tension);
        tw_sparse_load(&string->system, b, tw_vec_scale(tension, -1));
    }
    return solve_from(string, from, pose);
}
