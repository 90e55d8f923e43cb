/* Turning a shape by θ multiplies its complex moment ∮ zᵏ ds by exp(ikθ). The strongest moment thus
 * leaves k rotations to check, however the outline is divided or ordered. A shape with more than
 * MAX_ORDER-fold symmetry has none, but needs next to no turn. */
#include "morph/edge_interpolation.h"
#include "morph/plans/planners.h"
#include "morph/plans/ring_move.h"

#define MAX_ORDER 8

/* Of the radius: how far outlines may be apart in an exact copy, and in a near one. The second
 * allows for the stroke of a scaled icon being redrawn at its old width. */
#define EXACT 4e-3
#define NEARLY 0.09

/* A near copy must fit this many times better turned than as it stands. */
#define MUCH_BETTER 3.0

/* Of the radius: how far a vertex of a near copy may move within the turning shape. */
#define MAX_SLIDE 0.5

/* Points checked along each outline. */
#define PROBES 160

typedef struct frame {
    const tw_shape *shape;
    tw_ring_moments whole;
    tw_vec moments[MAX_ORDER + 1];
} frame;

/* Five-point Gauss-Legendre quadrature is exact for these degrees. The first moment about the
 * centre is 0, so it is weighted by |z|². */
static frame measure(const tw_shape *shape) {
    static const double nodes[] = {0.04691007703066800, 0.23076534494715845, 0.5,
                                   0.76923465505284155, 0.95308992296933200};
    static const double weights[] = {0.11846344252809454, 0.23931433524968324, 0.28444444444444444,
                                     0.23931433524968324, 0.11846344252809454};
    frame self = {.shape = shape, .whole = tw_rings_moments(shape->rings, shape->ring_count)};
    double norms[MAX_ORDER + 1] = {0};
    for (const tw_ring *ring = shape->rings;
         self.whole.radius > 0 && ring < shape->rings + shape->ring_count; ring++) {
        for (size_t i = 0; i < 5 * tw_ring_edge_count(*ring); i++) {
            tw_vec edge = tw_ring_edge(*ring, i / 5);
            tw_vec z = tw_vec_mul_add(tw_vec_sub(ring->points[i / 5], self.whole.centre), edge,
                                      nodes[i % 5]);
            double distance = tw_vec_length(z);
            double size = weights[i % 5] * tw_vec_length(edge);
            tw_vec power = {size, 0};
            for (int k = 1; k <= MAX_ORDER; k++) {
                double weight = k == 1 ? distance * distance : 1;
                power = tw_vec_rotate(power, z);
                size *= distance;
                self.moments[k] = tw_vec_mul_add(self.moments[k], power, weight);
                norms[k] += size * weight;
            }
        }
    }
    for (int k = 1; k <= MAX_ORDER; k++) {
        self.moments[k] = tw_vec_scale(self.moments[k], norms[k] > 0 ? 1 / norms[k] : 0);
    }
    return self;
}

/* How far `a`, turned and fitted onto `b`, lies from it at most, in radii. It stops above `limit`.
 */
static double distance_onto(const frame *a, const frame *b, double turn, double limit) {
    tw_vec by = tw_vec_scale(tw_vec_from_angle(turn), b->whole.radius / a->whole.radius);
    double spacing = a->whole.length / PROBES;
    double along = 0;
    double farthest = 0;
    for (const tw_ring *ring = a->shape->rings; ring < a->shape->rings + a->shape->ring_count;
         ring++) {
        for (size_t i = 0; i < ring->count && farthest <= limit; i++) {
            tw_vec edge = i < tw_ring_edge_count(*ring) ? tw_ring_edge(*ring, i) : (tw_vec){0, 0};
            double length = tw_vec_length(edge);
            along += length;
            size_t probes =
                along >= spacing || i == 0 || length == 0 ? 1 + (size_t)(length / spacing) : 0;
            along = probes > 0 ? 0 : along;
            for (size_t k = 0; k < probes; k++) {
                tw_vec arm = tw_vec_mul_add(tw_vec_sub(ring->points[i], a->whole.centre), edge,
                                            (double)k / (double)probes);
                farthest = tw_max(farthest,
                                  tw_shape_distance(b->shape, tw_vec_add(b->whole.centre,
                                                                         tw_vec_rotate(arm, by))) /
                                      b->whole.radius);
            }
        }
    }
    return farthest;
}

static double distance_at(const frame frames[2], double turn, double limit) {
    double distance = distance_onto(&frames[0], &frames[1], turn, limit);
    return distance > limit ? distance
                            : tw_max(distance, distance_onto(&frames[1], &frames[0], -turn, limit));
}

static bool find_turn(const frame frames[2], tw_turn way, double *turn) {
    if (frames[0].whole.radius == 0 || frames[1].whole.radius == 0 ||
        frames[0].shape->ring_count != frames[1].shape->ring_count) {
        return false;
    }
    double standing = distance_at(frames, 0, MUCH_BETTER * NEARLY);
    int order = 1;
    for (int k = 2; k <= MAX_ORDER; k++) {
        order = tw_vec_length(frames[0].moments[k]) >
                        tw_vec_length(frames[0].moments[order]) + TW_NEAR_TIE
                    ? k
                    : order;
    }
    double first = tw_angle_between(frames[0].moments[order], frames[1].moments[order]);
    double least = standing <= EXACT ? 0 : INFINITY;
    *turn = 0;
    for (int k = 0; k < order; k++) {
        double angle = tw_turn_choose((first + 2 * TW_PI * k) / order, way);
        double distance = distance_at(frames, angle, NEARLY);
        /* An exact copy comes before a near one, and clockwise before an equal turn the other way.
         */
        double cost =
            fabs(angle) - copysign(TW_NEAR_TIE, angle) + (distance > EXACT ? 2 * TW_PI : 0);
        bool fits = distance <= EXACT || (distance <= NEARLY && MUCH_BETTER * distance < standing);
        if (fits && (cost < least ||
                     (least == 0 && fabs(angle) < EXACT && distance < standing / MUCH_BETTER))) {
            least = cost;
            *turn = angle;
        }
    }
    return least < INFINITY;
}

static bool propose_as_they_stand(const tw_morph_task *task, tw_proposal *out) {
    return task->strokes ? tw_propose_strokes(task, TW_STROKES_WHOLE, TW_SPARES_VANISH, out)
                         : tw_propose_pieces(task, true, out);
}

static bool propose_turned(const tw_morph_task *task, const tw_shape *shapes, double *turn,
                           tw_proposal *out) {
    frame frames[2] = {measure(&shapes[0]), measure(&shapes[1])};
    if (!find_turn(frames, task->turn, turn)) {
        return false;
    }
    tw_ring_motion motion = {{frames[0].whole.centre, frames[1].whole.centre}, *turn};
    double scale = frames[1].whole.radius / frames[0].whole.radius;
    tw_vec back = tw_vec_scale(tw_vec_from_angle(-*turn), 1 / scale);
    tw_vec forth = tw_vec_scale(tw_vec_from_angle(*turn), scale);
    tw_morph_task fitted = *task;
    fitted.shapes[TW_FROM] = shapes[TW_FROM];
    fitted.size = tw_box_extent(tw_shape_box(&shapes[TW_FROM]));
    fitted.joints[TW_TO].count = fitted.axis_count = 0;
    if (!tw_moved_shape(task->work, &shapes[TW_TO], back,
                        tw_vec_sub(motion.centres[0], tw_vec_rotate(motion.centres[1], back)),
                        &fitted.shapes[TW_TO]) ||
        !propose_as_they_stand(&fitted, out) || out->waypoint_count > 0) {
        return false;
    }
    for (size_t r = 0; r < out->ring_count; r++) {
        for (tw_vertex_path *path = out->rings[r].paths;
             path < out->rings[r].paths + out->rings[r].count; path++) {
            /* The same picture can be divided into other strokes, which would not stay rigid. */
            if (tw_vec_distance(path->ends[TW_FROM], path->ends[TW_TO]) >
                MAX_SLIDE * frames[0].whole.radius) {
                return false;
            }
            path->ends[TW_TO] =
                tw_vec_add(motion.centres[1],
                           tw_vec_rotate(tw_vec_sub(path->ends[TW_TO], motion.centres[0]), forth));
            path->frame = motion;
        }
    }
    out->inexact = false;
    return true;
}

static bool is_round(tw_ring ring) {
    tw_ring_moments moments = tw_rings_moments(&ring, 1);
    return tw_ring_distance(ring, moments.centre) > (1 - EXACT) * moments.radius;
}

static bool is_same_ring(tw_ring a, tw_ring b) {
    frame frames[2] = {{.shape = &(tw_shape){&a, 1}, .whole = tw_rings_moments(&a, 1)},
                       {.shape = &(tw_shape){&b, 1}, .whole = tw_rings_moments(&b, 1)}};
    double radius = frames[0].whole.radius;
    return tw_vec_distance(frames[0].whole.centre, frames[1].whole.centre) +
                   fabs(frames[1].whole.radius - radius) <
               EXACT * radius &&
           distance_at(frames, 0, EXACT) <= EXACT;
}

/* Moves the rings that both shapes have to the ends of their lists, and returns their count. */
static size_t set_aside_still(tw_shape shapes[2], bool *all_round) {
    size_t still = 0;
    for (size_t i = shapes[0].ring_count; i-- > 0;) {
        size_t k = 0;
        while (k < shapes[1].ring_count && !is_same_ring(shapes[0].rings[i], shapes[1].rings[k])) {
            k++;
        }
        if (k == shapes[1].ring_count) {
            continue;
        }
        *all_round &= is_round(shapes[0].rings[i]);
        for (int end = 0; end < 2; end++) {
            tw_ring *ring = &shapes[end].rings[end == 0 ? i : k];
            tw_ring kept = *ring;
            *ring = shapes[end].rings[--shapes[end].ring_count];
            shapes[end].rings[shapes[end].ring_count] = kept;
        }
        still++;
    }
    return still;
}

bool tw_propose_copy(const tw_morph_task *task, double *turn, tw_proposal *out) {
    tw_shape rest[2];
    bool all_round = true;
    if (task->shapes[0].ring_count != task->shapes[1].ring_count ||
        !tw_workspace_shape(task->work, task->shapes[0].rings, task->shapes[0].ring_count,
                            &rest[0]) ||
        !tw_workspace_shape(task->work, task->shapes[1].rings, task->shapes[1].ring_count,
                            &rest[1])) {
        return false;
    }
    size_t still = set_aside_still(rest, &all_round);
    if ((all_round || rest[0].ring_count == 0) && propose_turned(task, task->shapes, turn, out)) {
        return true;
    }
    bool ok = still > 0 && rest[0].ring_count > 0 && propose_turned(task, rest, turn, out);
    for (size_t i = rest[0].ring_count; ok && i < task->shapes[0].ring_count; i++) {
        ok = tw_move_ring(task, (tw_ring[2]){rest[0].rings[i], rest[1].rings[i]}, true, out);
    }
    out->inexact = true;
    return ok;
}
