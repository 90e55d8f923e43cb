#include "curve/oracle.h"

#include <string.h>

tw_vec de_casteljau(const tw_vec *points, size_t count, double t) {
    tw_vec level[TW_BEZIER_MAX_POINTS];
    memcpy(level, points, count * sizeof *points);
    for (size_t width = count; width > 1; width--) {
        for (size_t i = 0; i + 1 < width; i++) {
            level[i] = tw_vec_lerp(level[i], level[i + 1], t);
        }
    }
    return level[0];
}

double simpson_length(const tw_vec *points, size_t count, double t, int panels) {
    double sum = 0;
    for (int i = 0; i <= 2 * panels; i++) {
        double u = t * i / (2 * panels);
        double speed = (double)(count - 1) * tw_vec_distance(de_casteljau(points + 1, count - 1, u),
                                                             de_casteljau(points, count - 1, u));
        sum += speed * (i == 0 || i == 2 * panels ? 1 : i % 2 ? 4 : 2);
    }
    return sum * t / (6 * panels);
}

double distance_to_chord(tw_vec point, tw_vec from, tw_vec to) {
    tw_vec chord = tw_vec_sub(to, from);
    double square = tw_vec_dot(chord, chord);
    double u = square > 0 ? tw_vec_dot(tw_vec_sub(point, from), chord) / square : 0;
    return tw_vec_distance(point, tw_vec_mul_add(from, chord, tw_clamp(u, 0, 1)));
}

void random_points(rng *random, tw_vec *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        points[i].x = rng_between(random, -300, 300);
        points[i].y = rng_between(random, -300, 300);
    }
}

tw_path *path_of_kind(int kind, const tw_vec *points, size_t count, bool closed) {
    switch (kind % 5) {
    case 0:
        return tw_path_cardinal(points, count, 0.7, closed, NULL);
    case 1:
        return tw_path_catmull_rom(points, count, 0.5, closed, NULL);
    case 2:
        return tw_path_bspline(points, count, closed, NULL);
    case 3:
        return tw_path_bezier(points, count, NULL);
    default:
        return tw_path_polyline(points, count, tw_vec_distance(points[0], points[1]) / 9, closed,
                                NULL);
    }
}

tw_path *svg_path(const char *data) {
    tw_error error = {0};
    tw_path *path = tw_path_svg(data, &error);
    ck_assert_msg(path, "%s: %s", data, error.message);
    return path;
}

static bool keep(void *context, const tw_sample *sample, size_t subpath) {
    samples *out = context;
    if (out->count == COUNT(out->at)) {
        return false;
    }
    out->subpath[out->count] = subpath;
    out->at[out->count++] = *sample;
    return true;
}

void sample_path(const tw_path *path, tw_sampling sampling, samples *out) {
    out->count = 0;
    ck_assert(tw_sampling_walk(&sampling, path, keep, out));
}
