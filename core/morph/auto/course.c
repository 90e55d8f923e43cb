/* Each ring's rotation is the one that fits it best, taken the same number of times round as its
 * edges turn. The carriage turns with the longest outer ring, if the other rings' places do too.
 *
 * Rings that are paired by index and wind opposite ways cannot become each other without passing
 * through no area. They turn over, which at least never crosses. */
#include "morph/auto/course.h"

#include "base/array.h"
#include "base/error.h"
#include "morph/auto/mend.h"

#include <stdlib.h>

/* Of a ring's length: if this much stays in place, the ring is held still by it. */
static const double PINNED_SHARE = 0.15;

/* A best fit is a coincidence if it is more radians than this from how the edges turn, unless the
 * two rings correlate this well. */
static const double TRUSTED_ANGLE = 1;
static const double TRUSTED_CORRELATION = 0.8;

tw_vec tw_course_centre(const tw_course *course, const tw_link *link, const tw_vec *points) {
    tw_vec origin = points[link->first];
    tw_vec moment = {0, 0};
    for (size_t i = link->first; i < link->first + link->count; i++) {
        moment = tw_vec_mul_add(moment, tw_vec_sub(points[i], origin), course->weights[i]);
    }
    return tw_vec_add(origin, moment);
}

static bool stays(tw_ring from, tw_ring to, size_t vertex) {
    return tw_vec_distance(from.points[vertex], to.points[vertex]) <= TW_TIE;
}

static bool edge_stays(tw_ring from, tw_ring to, size_t edge) {
    return stays(from, to, edge) && stays(from, to, tw_next(edge, from.count));
}

static void weigh_ring(tw_course *course, size_t index) {
    const tw_link *link = &course->local.links[index];
    tw_ring from = tw_link_ring(link, course->local.points[TW_FROM]);
    tw_ring to = tw_link_ring(link, course->local.points[TW_TO]);
    double lengths[2] = {tw_ring_length(from), tw_ring_length(to)};
    double still = 0;
    for (size_t i = 0; i < tw_ring_edge_count(from); i++) {
        still += edge_stays(from, to, i) ? tw_vec_length(tw_ring_edge(from, i)) : 0;
    }
    bool pinned = still > PINNED_SHARE * tw_min(lengths[TW_FROM], lengths[TW_TO]);
    double total = pinned ? 2 * still : lengths[TW_FROM] + lengths[TW_TO];
    double *weights = course->weights + link->first;
    for (size_t i = 0; total > 0 && i < tw_ring_edge_count(from); i++) {
        if (!pinned || edge_stays(from, to, i)) {
            double length =
                tw_vec_length(tw_ring_edge(from, i)) + tw_vec_length(tw_ring_edge(to, i));
            weights[i] += length / total / 2;
            weights[tw_next(i, from.count)] += length / total / 2;
        }
    }
    course->rings[index].pinned = pinned;
    course->rings[index].is_point[TW_FROM] = lengths[TW_FROM] == 0;
    course->rings[index].is_point[TW_TO] = lengths[TW_TO] == 0;
}

static void measure_ring(tw_course *course, size_t index) {
    const tw_link *link = &course->local.links[index];
    tw_ring_course *ring = &course->rings[index];
    ring->holds_centre = tw_link_closed(link);
    for (int end = 0; end < 2; end++) {
        tw_ring points = tw_link_ring(link, course->local.points[end]);
        double length = tw_ring_length(points);
        double area = points.closed ? tw_ring_area(points) : 0;
        ring->spin.centres[end] = tw_course_centre(course, link, course->local.points[end]);
        ring->holds_centre =
            ring->holds_centre && tw_ring_contains(points, ring->spin.centres[end]);
        ring->areas[end] = fabs(area) > TW_TIE * length * length ? area : 0;
    }
}

static void measure_rings(tw_course *course) {
    for (size_t i = 0; i < course->local.link_count; i++) {
        measure_ring(course, i);
    }
}

/* The correlation of the vertices as complex numbers, whose angle is the best-fitting rotation.
 * With `mirrored`, it is twice the angle of the best-fitting mirror. */
static tw_vec correlation(const tw_course *course, size_t index, bool mirrored) {
    const tw_link *link = &course->local.links[index];
    const tw_vec *centres = course->rings[index].spin.centres;
    tw_vec sum = {0, 0};
    double squares[2] = {0, 0};
    for (size_t i = link->first; i < link->first + link->count; i++) {
        tw_vec from = tw_vec_sub(course->local.points[TW_FROM][i], centres[TW_FROM]);
        tw_vec to = tw_vec_sub(course->local.points[TW_TO][i], centres[TW_TO]);
        from.y = mirrored ? from.y : -from.y;
        sum = tw_vec_mul_add(sum, tw_vec_rotate(to, from), course->weights[i]);
        squares[TW_FROM] += tw_vec_dot(from, from) * course->weights[i];
        squares[TW_TO] += tw_vec_dot(to, to) * course->weights[i];
    }
    double most = sqrt(squares[TW_FROM] * squares[TW_TO]);
    return tw_vec_scale(sum, most > 0 ? 1 / most : 0);
}

/* Sets the ring's turn, as `turn` asks and counted from `base`, and its edges' turns to agree. */
static void turn_ring(tw_course *course, size_t index, double base, tw_turn turn, double *scratch) {
    const tw_link *link = &course->local.links[index];
    tw_ring_course *ring = &course->rings[index];
    tw_polar *edges = course->edges + link->first;
    double mean = tw_polar_by_ring(tw_link_ring(link, course->local.points[TW_FROM]),
                                   tw_link_ring(link, course->local.points[TW_TO]),
                                   TW_TURN_SHORTEST, edges, scratch);
    tw_vec fit = correlation(course, index, false);
    double off = tw_angle_between(tw_vec_from_angle(mean), fit);
    double least = fabs(off) < TRUSTED_ANGLE ? TW_NEAR_TIE : TRUSTED_CORRELATION;
    double fitted = tw_vec_length(fit) > least ? mean + off : mean;
    if (ring->pinned) {
        fitted = 0;
        for (size_t i = 0; i < link->count; i++) {
            fitted += course->weights[link->first + i] * edges[i].turn;
        }
        fitted = 2 * TW_PI * round(fitted / (2 * TW_PI));
    }
    ring->spin.turn = base + tw_turn_choose(fitted - base, turn);
    for (size_t i = 0; i < link->count; i++) {
        edges[i].turn += ring->spin.turn - fitted;
    }
}

static double link_length(const tw_course *course, size_t index, tw_end end) {
    return tw_ring_length(tw_link_ring(&course->local.links[index], course->local.points[end]));
}

static size_t longest_root(const tw_course *course) {
    size_t longest = 0;
    double most = -1;
    for (size_t i = 0; i < course->local.link_count; i++) {
        double length = link_length(course, i, TW_FROM) * link_length(course, i, TW_TO);
        if (course->local.links[i].root == i && length > most * (1 + TW_TIE)) {
            longest = i;
            most = length;
        }
    }
    return longest;
}

/* Whether turning with the main ring explains where the other outer rings go. */
static bool others_follow(const tw_course *course, size_t main) {
    tw_vec turn = tw_vec_from_angle(course->rings[main].spin.turn);
    double turned = 0;
    double unturned = 0;
    for (size_t i = 0; i < course->local.link_count; i++) {
        const tw_vec *centres = course->rings[i].spin.centres;
        if (course->local.links[i].root == i && i != main) {
            double weight = link_length(course, i, TW_FROM) + link_length(course, i, TW_TO);
            turned +=
                weight * tw_vec_distance(tw_vec_rotate(centres[TW_FROM], turn), centres[TW_TO]);
            unturned += weight * tw_vec_distance(centres[TW_FROM], centres[TW_TO]);
        }
    }
    return turned <= unturned + TW_TIE;
}

static void board_carriage(tw_course *course, size_t main) {
    tw_pairing *local = &course->local;
    tw_carriage *carriage = &course->carriage;
    const tw_ring_course *ring = &course->rings[main];
    for (int end = 0; end < 2; end++) {
        carriage->spin.centres[end] = ring->spin.centres[end];
        tw_points_translate(local->points[end], local->count,
                            tw_vec_scale(ring->spin.centres[end], -1));
    }
    measure_rings(course);
    if (ring->areas[TW_FROM] * ring->areas[TW_TO] < 0) {
        tw_vec mirror = correlation(course, main, true);
        carriage->flip = tw_vec_from_angle((atan2(mirror.y, mirror.x) + TW_PI) / 2);
        tw_points_scale_along(local->points[TW_TO], local->count, carriage->flip, -1);
        course->rings[main].pinned = false;
        measure_rings(course);
    }
}

static void turn_rings(tw_course *course, tw_turn turn, bool carried, double *scratch) {
    tw_pairing *local = &course->local;
    size_t main = course->main;
    turn_ring(course, main, 0, turn, scratch);
    bool together = carried && others_follow(course, main);
    double whole = course->carriage.spin.turn = together ? course->rings[main].spin.turn : 0;
    for (int holes = 0; holes < 2; holes++) {
        for (size_t i = 0; i < local->link_count; i++) {
            size_t root = local->links[i].root;
            if (i != main && (root != i) == holes) {
                double base = holes ? course->rings[root].spin.turn : whole;
                tw_mend_point(local, i, base);
                tw_mend_repeats(local, i);
                turn_ring(course, i, base, holes || together ? TW_TURN_SHORTEST : turn, scratch);
            }
        }
    }
    tw_points_rotate(local->points[TW_TO], local->count, tw_vec_from_angle(-whole));
    for (size_t i = 0; i < local->count; i++) {
        course->edges[i].turn -= whole;
    }
    for (size_t i = 0; i < local->link_count; i++) {
        course->rings[i].spin.turn -= whole;
    }
}

/* Lays the longest edge along x. Boxes around edges, and so the effort that a search takes and
 * where it gives up, then do not depend on how the input was turned. */
static void level_carriage(tw_course *course) {
    tw_pairing *local = &course->local;
    tw_ring ring = tw_link_ring(&local->links[course->main], local->points[TW_FROM]);
    tw_vec longest = {0, 0};
    for (size_t i = 0; i < tw_ring_edge_count(ring); i++) {
        tw_vec edge = tw_ring_edge(ring, i);
        longest = tw_vec_length(edge) > tw_vec_length(longest) * (1 + TW_NEAR_TIE) ? edge : longest;
    }
    course->carriage.tilt = atan2(longest.y, longest.x);
    for (int end = 0; end < 2; end++) {
        tw_points_rotate(local->points[end], local->count,
                         tw_vec_from_angle(-course->carriage.tilt));
    }
}

bool tw_course_make(const tw_pairing *pairing, tw_turn turn, bool carried, tw_course *out,
                    tw_error *error) {
    *out = (tw_course){.rings = tw_array_create(pairing->link_count, sizeof(tw_ring_course)),
                       .edges = tw_array_create(pairing->count, sizeof(tw_polar)),
                       .weights = tw_array_create(pairing->count, sizeof(double))};
    double *scratch = tw_array_create(pairing->count, sizeof *scratch);
    bool ok = ((out->rings && out->edges && out->weights && scratch) || tw_fail_memory(error)) &&
              tw_pairing_copy(pairing, &out->local, error);
    if (ok) {
        for (size_t i = 0; i < pairing->link_count; i++) {
            weigh_ring(out, i);
        }
        measure_rings(out);
        out->main = longest_root(out);
        if (carried) {
            board_carriage(out, out->main);
        }
        tw_mend_point(&out->local, out->main, 0);
        tw_mend_repeats(&out->local, out->main);
        turn_rings(out, turn, carried, scratch);
        if (carried) {
            level_carriage(out);
        }
        measure_rings(out);
        for (int end = 0; end < 2; end++) {
            out->coils[end] = tw_ring_coil(
                tw_link_ring(&out->local.links[out->main], out->local.points[end]), scratch);
        }
    }
    free(scratch);
    return ok;
}

void tw_course_free(tw_course *course) {
    tw_pairing_free(&course->local);
    free(course->rings);
    free(course->edges);
    free(course->weights);
    *course = (tw_course){0};
}
