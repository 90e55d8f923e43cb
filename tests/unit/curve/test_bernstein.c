#include "curve/bernstein.h"

#include "curve/oracle.h"

START_TEST(agrees_with_de_casteljau) {
    rng random = {1};
    for (size_t count = 1; count <= TW_BEZIER_MAX_POINTS; count++) {
        tw_vec points[TW_BEZIER_MAX_POINTS];
        tw_vec part[TW_BEZIER_MAX_POINTS];
        random_points(&random, points, count);
        double t = rng_between(&random, 0, 1);
        tw_vec whole = de_casteljau(points, count, t);
        assert_at(tw_bernstein_at(points, count, t), whole.x, whole.y, 1e-11);
        tw_bernstein_subdivide(points, count, 0.25, 0.75, part);
        whole = de_casteljau(points, count, 0.25 + t / 2);
        assert_at(de_casteljau(part, count, t), whole.x, whole.y, 1e-11);
    }
}
END_TEST

/* The product of (t − root), in Bernstein form. */
static void with_roots(const double *roots, size_t count, tw_vec *out) {
    out[0] = (tw_vec){1, 0};
    for (size_t n = 1; n <= count; n++) {
        out[n] = (tw_vec){0, 0};
        for (size_t i = n + 1; i-- > 0;) {
            double fraction = (double)i / (double)n;
            out[i].x = (1 - fraction) * out[i].x * -roots[n - 1] +
                       (i > 0 ? fraction * out[i - 1].x * (1 - roots[n - 1]) : 0);
        }
    }
}

START_TEST(finds_every_root) {
    static const double roots[] = {0.5, 0.1, 0.9, 0.25, 0.2501, 0.99, 0.7};
    for (size_t count = 1; count <= COUNT(roots); count++) {
        tw_vec polynomial[COUNT(roots) + 1];
        double found[COUNT(roots)];
        with_roots(roots, count, polynomial);
        ck_assert_uint_eq(tw_bernstein_roots(polynomial, count + 1, found), count);
        for (size_t i = 0; i < count; i++) {
            double nearest = 1;
            for (size_t j = 0; j < count; j++) {
                nearest = fmin(nearest, fabs(found[j] - roots[i]));
            }
            assert_near(nearest, 0, 1e-10);
        }
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, agrees_with_de_casteljau);
    tcase_add_test(tests, finds_every_root);
}
