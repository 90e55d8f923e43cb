#include "morph/auto/collision/ccd.h"
#include "morph/auto/collision/impact_zones.h"
#include "morph/auto/collision/response.h"
#include "morph/shapes.h"

#include <string.h>

START_TEST(sparse_solves_for_a_known_answer) {
    enum {
        POINTS = 40
    };
    rng random = {1};
    tw_step_budget budget = {.limit = INFINITY};
    tw_block_system system;
    tw_vec answer[POINTS];
    tw_vec found[POINTS];
    ck_assert(tw_block_system_init(POINTS, &budget, &system));
    tw_block_system_clear(&system);
    for (size_t i = 0; i < POINTS; i++) {
        answer[i] = tw_vec_from_angle(rng_between(&random, 0, 7));
        tw_block_system_add(&system, i, i, (tw_block){{1, 0}, {0, 1}});
        tw_block_system_load(&system, i, answer[i]);
    }
    for (int k = 0; k < 100; k++) {
        size_t rows[2] = {rng_next(&random) % POINTS, rng_next(&random) % POINTS};
        tw_vec ways[2] = {tw_vec_from_angle(rng_between(&random, 0, 7)), tw_vec_from_angle(k)};
        for (int pair = 0; pair < 4; pair++) {
            tw_vec a = tw_vec_scale(ways[pair / 2], 100);
            tw_vec b = ways[pair % 2];
            tw_block_system_add(&system, rows[pair / 2], rows[pair % 2],
                                (tw_block){tw_vec_scale(b, a.x), tw_vec_scale(b, a.y)});
            tw_block_system_load(&system, rows[pair / 2],
                                 tw_vec_scale(a, tw_vec_dot(b, answer[rows[pair % 2]])));
        }
    }
    ck_assert(tw_block_system_solve(&system, found));
    for (size_t i = 0; i < POINTS; i++) {
        assert_near(tw_vec_distance(found[i], answer[i]), 0, 1e-10);
    }
    tw_block_system_free(&system);
}
END_TEST

START_TEST(times_impacts) {
    static const struct {
        tw_vec from[3], to[3]; /* the vertex, and the edge's ends */
        double time;
    } cases[] = {
        {{{0.5, 1}, {0, 0}, {1, 0}}, {{0.5, -3}, {0, 0}, {1, 0}}, 0.25},
        {{{2, 1}, {0, 0}, {1, 0}}, {{2, -1}, {0, 0}, {1, 0}}, INFINITY},
        {{{0.25, 0.25}, {0, 0}, {1, 0}}, {{0.25, 0.25}, {0, 0}, {0, 1}}, 0.5},
        {{{2, 0}, {0, 0}, {1, 0}}, {{0.75, 0}, {0, 0}, {1, 0}}, 0.8}, /* along its line */
        {{{0.5, 1e-9}, {0, 0}, {1, 0}}, {{5.5, 5 + 1e-9}, {5, 5}, {6, 5}}, INFINITY},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        double time = tw_time_of_impact((tw_move){cases[i].from, cases[i].to},
                                        (tw_vertex_edge_pair){0, 1, 2});
        assert_near(fmin(time, 2), fmin(cases[i].time, 2), 1e-12);
    }
}
END_TEST

typedef struct rig {
    tw_shape shape;
    tw_correspondence map;
    tw_step_budget budget;
    tw_contact_solver solver;
    tw_vec goal[128], pose[128];
} rig;

/* An outline, and a goal for it that is shaken at random. */
static void make_rig(rng *random, outline_kind kind, rig *out) {
    *out = (rig){.shape = random_outline(random, kind), .budget.limit = INFINITY};
    tw_ring ring = out->shape.rings[0];
    ck_assert(tw_correspondence_add_rings(&out->map, ring, ring, 0, NULL));
    ck_assert(tw_contact_solver_init(&out->map, &out->budget, &out->solver));
    tw_contacts_scale(&out->solver, (double[]){1}, (double[]){1});
    for (size_t i = 0; i < ring.count; i++) {
        out->goal[i] =
            tw_vec_mul_add(ring.points[i], tw_vec_from_angle(rng_between(random, 0, 7)), 0.15);
    }
}

static void free_rig(rig *self) {
    tw_contact_solver_free(&self->solver);
    tw_correspondence_free(&self->map);
    tw_shape_free(&self->shape);
}

static bool crosses_on_the_way(tw_ring from, const tw_vec *to) {
    tw_vec points[128];
    bool crossing = false;
    for (int step = 1; step <= 20; step++) {
        for (size_t i = 0; i < from.count; i++) {
            points[i] = tw_vec_lerp(from.points[i], to[i], step / 20.0);
        }
        crossing |= edges_cross(&(tw_shape){&(tw_ring){points, from.count, true}, 1});
    }
    return crossing;
}

START_TEST(steps_and_zones_avoid_the_crossings_in_a_goal) {
    rng random = {2};
    int crossed = 0;
    for (int i = 0; i < 40; i++) {
        rig self;
        make_rig(&random, (outline_kind)(i % OUTLINE_KINDS), &self);
        tw_ring ring = self.shape.rings[0];
        if (crosses_on_the_way(ring, self.goal)) {
            crossed++;
            ck_assert(!tw_contacts_clear(&self.solver, (tw_move){ring.points, self.goal}));
        }
        ck_assert(tw_contacts_step(&self.solver, ring.points, self.goal, 0.5, self.pose));
        ck_assert(!crosses_on_the_way(ring, self.pose));
        ck_assert(tw_impact_zones_resolve(&self.solver.bvh, ring.points, self.goal,
                                          self.solver.zones, self.pose));
        ck_assert(!crosses_on_the_way(ring, self.goal));
        free_rig(&self);
    }
    ck_assert_int_gt(crossed, 20);
}
END_TEST

START_TEST(a_clear_goal_is_reached_exactly) {
    rng random = {3};
    rig self;
    make_rig(&random, OUTLINE_SPIRAL, &self);
    tw_ring ring = self.shape.rings[0];
    for (size_t i = 0; i < ring.count; i++) {
        self.goal[i] = tw_vec_add(ring.points[i], (tw_vec){3, 1});
    }
    ck_assert(tw_contacts_step(&self.solver, ring.points, self.goal, 0.5, self.pose));
    ck_assert_mem_eq(self.pose, self.goal, ring.count * sizeof(tw_vec));
    free_rig(&self);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, sparse_solves_for_a_known_answer);
    tcase_add_test(tests, times_impacts);
    tcase_add_test(tests, steps_and_zones_avoid_the_crossings_in_a_goal);
    tcase_add_test(tests, a_clear_goal_is_reached_exactly);
}
