/* A piece that has no partner joins the nearest pair, as one more partner of the piece across from
 * it. That piece is cut by parallel lines, across the direction in which its partners lie, into
 * slices with their proportions of its area. The cuts are straight, so a bent piece may fall into
 * more slices than it has partners. */
#include "morph/plans/anchors.h"
#include "morph/plans/pieces.h"
#include "morph/plans/planners.h"
#include "morph/region/overlay.h"

#include <stdlib.h>

/* A partner with less than this fraction of the largest one's area is not worth a cut. */
#define MIN_PARTNER 0.12

/* Of the size: a cut this near a vertex goes through it. */
#define NEAR_VERTEX 0.01
#define SNAP 1e-9

#define BISECTIONS 24

typedef struct partner {
    tw_vec centre;
    double area, level;
} partner;

/* The shape's area where the dot product with `way` is below `level`, by Green's theorem. */
static double area_below(const tw_shape *shape, tw_vec way, double level) {
    double area = 0;
    for (const tw_ring *ring = shape->rings; ring < shape->rings + shape->ring_count; ring++) {
        for (size_t i = 0; i < ring->count; i++) {
            tw_vec edge = tw_ring_edge(*ring, i);
            double a = tw_vec_dot(ring->points[i], way) - level;
            double b = a + tw_vec_dot(edge, way);
            double below = a < 0 && b < 0 ? 1 : a >= 0 && b >= 0 ? 0 : tw_min(a, b) / -fabs(a - b);
            area += (tw_min(a, 0) + tw_min(b, 0)) / 2 * below * tw_vec_cross(way, edge);
        }
    }
    return area;
}

static double level_for(const tw_component *piece, tw_vec way, double fraction) {
    double middle = tw_vec_dot(tw_box_middle(piece->box), way);
    double size = tw_box_extent(piece->box);
    double level = middle;
    for (int i = 1; i <= BISECTIONS; i++) {
        level += ldexp(
            area_below(&piece->shape, way, level) < fraction * piece->area ? size : -size, -i);
    }
    double best = level;
    double nearest = NEAR_VERTEX * size;
    for (size_t i = 0; i < piece->shape.rings[0].count; i++) {
        double own = tw_vec_dot(piece->shape.rings[0].points[i], way);
        best = fabs(own - level) < nearest ? own : best;
        nearest = tw_min(nearest, fabs(own - level));
    }
    return best;
}

/* Adds what is below the level to `out`, and leaves the rest in `shape`. */
static bool slice_off(tw_workspace *work, tw_shape *shape, tw_vec way, double level,
                      tw_components *out) {
    tw_box box = tw_shape_box(shape);
    double reach = 2 * tw_box_extent(box);
    tw_vec foot =
        tw_vec_mul_add(tw_box_middle(box), way, level - tw_vec_dot(tw_box_middle(box), way));
    tw_vec corners[4] = {{0, -reach}, {0, reach}, {-reach, reach}, {-reach, -reach}};
    tw_points_rotate(corners, 4, way);
    tw_points_translate(corners, 4, foot);
    tw_overlay overlay;
    tw_shape below;
    return tw_overlay_shapes(work, (tw_shape[2]){*shape, {&(tw_ring){corners, 4, true}, 1}}, SNAP,
                             &overlay) &&
           tw_overlay_rings(work, &overlay, TW_COVER_BOTH, &below) &&
           tw_overlay_rings(work, &overlay, TW_COVER_FIRST, shape) && shape->ring_count > 0 &&
           tw_components_add(work, &below, out);
}

static int compare_levels(const void *left, const void *right) {
    return tw_compare(((const partner *)left)->level, ((const partner *)right)->level);
}

static bool cut_piece(const tw_morph_task *task, const tw_component *piece, partner *partners,
                      size_t count, tw_cutting cutting, tw_components *out) {
    tw_vec way = {0, 0};
    for (size_t i = 0; i < count * count; i++) {
        tw_vec apart = tw_vec_sub(partners[i / count].centre, partners[i % count].centre);
        way = tw_vec_length(apart) > tw_vec_length(way) + TW_TIE ? apart : way;
    }
    if (tw_vec_length(way) < NEAR_VERTEX * task->size) {
        return tw_components_add(task->work, &piece->shape, out);
    }
    way = tw_vec_scale(way, 1 / tw_vec_length(way));
    for (size_t i = 0; i < count; i++) {
        partners[i].level = tw_vec_dot(partners[i].centre, way);
    }
    qsort(partners, count, sizeof *partners, compare_levels);
    if (count > cutting.max_pieces) {
        partners[cutting.max_pieces - 1] = partners[count - 1];
        count = cutting.max_pieces;
    }
    way = tw_vec_rotate(way, tw_vec_from_angle(cutting.tilt));
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        total += partners[i].area;
    }
    tw_shape rest = piece->shape;
    double passed = 0;
    bool ok = true;
    for (size_t i = 0; ok && i + 1 < count; i++) {
        passed += partners[i].area;
        ok = slice_off(task->work, &rest, way, level_for(piece, way, passed / total), out);
    }
    return ok && tw_components_add(task->work, &rest, out);
}

/* Whether an anchor joins a piece of keyframe `end` to one of the other. */
static bool is_anchored(const tw_morph_task *task, tw_end end, const tw_component *own,
                        const tw_component *other) {
    const tw_shape *shapes[2] = {&own->shape, &other->shape};
    return tw_anchor_between(task, shapes[end], shapes[!end], NULL) != NULL;
}

/* The piece of keyframe `end` across from an unpaired one: the paired piece that is anchored to it,
 * or else is nearest to its centre. */
static size_t host_of(const tw_morph_task *task, tw_end end, const tw_component *piece,
                      const tw_components *hosts, const size_t *partners) {
    tw_vec centre = tw_box_middle(piece->box);
    size_t best = TW_NONE;
    double least = INFINITY;
    for (size_t i = 0; i < hosts->count; i++) {
        tw_ring ring = hosts->items[i].shape.rings[0];
        double distance = tw_ring_contains(ring, centre) ? 0 : tw_ring_distance(ring, centre);
        distance = is_anchored(task, end, &hosts->items[i], piece) ? -1 : distance;
        if (partners[i] != TW_NONE && distance < least - TW_TIE) {
            least = distance;
            best = i;
        }
    }
    return best;
}

static bool cut_side(const tw_morph_task *task, const tw_components pieces[2],
                     const tw_assignment *chosen, tw_end end, tw_cutting cutting,
                     tw_components *out) {
    const tw_components *others = &pieces[!end];
    size_t *hosts = tw_workspace_array(task->work, others->count, sizeof *hosts);
    partner *partners = tw_workspace_array(task->work, others->count, sizeof *partners);
    bool ok = hosts && partners;
    for (size_t k = 0; ok && k < others->count; k++) {
        hosts[k] = chosen->partners[!end][k];
        hosts[k] = hosts[k] != TW_NONE
                       ? hosts[k]
                       : host_of(task, end, &others->items[k], &pieces[end], chosen->partners[end]);
    }
    for (size_t i = 0; ok && i < pieces[end].count; i++) {
        size_t count = 0;
        for (size_t k = 0; k < others->count; k++) {
            const tw_component *other = &others->items[k];
            if (hosts[k] == i &&
                (other->area >= MIN_PARTNER * others->items[chosen->partners[end][i]].area ||
                 is_anchored(task, end, &pieces[end].items[i], other))) {
                partners[count++] =
                    (partner){tw_rings_moments(other->shape.rings, 1).centre, other->area, 0};
            }
        }
        ok = cut_piece(task, &pieces[end].items[i], partners, count, cutting, out);
    }
    return ok;
}

bool tw_propose_cuts(const tw_morph_task *task, tw_cutting cutting, tw_proposal *out) {
    tw_components whole[2] = {{0}, {0}};
    tw_components cut[2] = {{0}, {0}};
    tw_assignment chosen;
    tw_morph_task sliced = *task;
    sliced.upright = cutting.tilt == 0;
    *out = (tw_proposal){.name = "split", .inexact = true, .divides = true};
    return tw_components_add(task->work, &task->shapes[0], &whole[0]) &&
           tw_components_add(task->work, &task->shapes[1], &whole[1]) &&
           (cutting.max_pieces == 2 || whole[0].count > whole[1].count + 1 ||
            whole[1].count > whole[0].count + 1) &&
           tw_components_assign(task, whole, &chosen) &&
           cut_side(task, whole, &chosen, TW_FROM, cutting, &cut[0]) &&
           cut_side(task, whole, &chosen, TW_TO, cutting, &cut[1]) &&
           cut[0].count + cut[1].count > whole[0].count + whole[1].count &&
           tw_components_move(&sliced, cut, true, out);
}
