/* Pieces are paired for the least travel and change of size, and then the holes of each pair, as
 * seen from their pieces' boxes. */
#include "morph/plans/pieces.h"

#include "morph/plans/anchors.h"
#include "morph/plans/planners.h"
#include "morph/plans/ring_alignment.h"
#include "morph/plans/ring_move.h"
#include "morph/region/overlay.h"

/* Of the size of what holds them: pieces, and holes, that would travel farther vanish instead. */
#define MAX_PIECE_TRAVEL 0.8
#define MAX_HOLE_TRAVEL 0.5

/* Of that limit: a ring that travels less is in both keyframes, and gains this many times more. */
#define STILL 0.01
#define STILL_GAIN 3.0

bool tw_components_add(tw_workspace *work, const tw_shape *shape, tw_components *pieces) {
    const size_t *outers = tw_outer_rings(work, shape);
    tw_ring *rings = tw_workspace_array(work, shape->ring_count, sizeof *rings);
    if (!outers || !rings) {
        return false;
    }
    for (size_t i = 0; i < shape->ring_count; i++) {
        if (outers[i] != i && outers[i] != TW_NONE) {
            continue;
        }
        tw_shape own = {rings, 1};
        rings[0] = shape->rings[i];
        for (size_t k = 0; k < shape->ring_count; k++) {
            if (k != i && outers[k] == i) {
                rings[own.ring_count++] = shape->rings[k];
            }
        }
        pieces->items = tw_workspace_grow(work, pieces->items, pieces->count, sizeof(tw_component));
        if (!pieces->items || !tw_workspace_shape(work, rings, own.ring_count, &own)) {
            return false;
        }
        pieces->items[pieces->count++] =
            (tw_component){own, tw_shape_box(&own), fabs(tw_shape_area(&own))};
    }
    return true;
}

static bool is_on_axis(const tw_morph_task *task, const tw_component *piece, size_t axis,
                       tw_end end) {
    tw_vec arm =
        tw_vec_sub(tw_rings_moments(piece->shape.rings, 1).centre, task->axes[axis].centres[end]);
    return fabs(tw_vec_cross(task->axes[axis].way, arm)) < TW_NEAR_AXIS * task->size;
}

static bool assign(const tw_morph_task *task, const tw_components pieces[2], double max_travel,
                   tw_assignment *out) {
    if (!tw_assignment_init(task->work, pieces[0].count, pieces[1].count, out)) {
        return false;
    }
    for (size_t i = 0; i < pieces[0].count * pieces[1].count; i++) {
        const tw_component *a = &pieces[0].items[i / pieces[1].count];
        const tw_component *b = &pieces[1].items[i % pieces[1].count];
        double travel =
            (tw_box_travel(a->box, b->box) + fabs(sqrt(a->area) - sqrt(b->area)) / 2) / max_travel;
        out->gains[i] = tw_anchor_between(task, &a->shape, &b->shape, NULL)
                            ? TW_ANCHOR_GAIN
                            : (sqrt(a->area) + sqrt(b->area)) *
                                  (travel < STILL ? STILL_GAIN : 1 - travel * travel);
        for (size_t k = 0; out->gains[i] > 0 && k < task->axis_count; k++) {
            out->gains[i] *= is_on_axis(task, a, k, TW_FROM) != is_on_axis(task, b, k, TW_TO)
                                 ? TW_ASYMMETRIC_GAIN
                                 : 1;
        }
    }
    return tw_assign_best(task->work, out);
}

bool tw_components_assign(const tw_morph_task *task, const tw_components pieces[2],
                          tw_assignment *out) {
    return assign(task, pieces,
                  pieces[0].count * pieces[1].count == 1 ? INFINITY : MAX_PIECE_TRAVEL * task->size,
                  out);
}

bool tw_shrink_shape(tw_workspace *work, const tw_shape *shape, tw_end end, tw_proposal *out) {
    tw_vec centre = tw_rings_moments(shape->rings, shape->ring_count).centre;
    bool ok = true;
    for (size_t i = 0; ok && i < shape->ring_count; i++) {
        ok = tw_proposal_add_shrinking(work, out, shape->rings[i], end, centre, (tw_vec){0, 0});
    }
    out->faded += fabs(tw_shape_area(shape));
    out->inexact = true;
    return ok;
}

/* The holes as pieces of their own, with boxes as they would be in the box `within`. */
static bool list_holes(tw_workspace *work, const tw_component *piece, tw_box within,
                       tw_components *out) {
    size_t count = piece->shape.ring_count - 1;
    *out = (tw_components){tw_workspace_array(work, count, sizeof(tw_component)), count};
    for (size_t i = 0; out->items && i < count; i++) {
        tw_shape hole = {&piece->shape.rings[i + 1], 1};
        tw_box box = tw_shape_box(&hole);
        out->items[i] = (tw_component){
            hole,
            {tw_box_map(piece->box, within, box.min), tw_box_map(piece->box, within, box.max)},
            -tw_shape_area(&hole)};
    }
    return out->items;
}

static bool move_piece(const tw_morph_task *task, const tw_component *const pair[2],
                       bool by_commands, tw_proposal *out) {
    tw_components holes[2];
    tw_assignment chosen;
    bool ok = tw_move_ring(task, (tw_ring[2]){pair[0]->shape.rings[0], pair[1]->shape.rings[0]},
                           by_commands, out) &&
              list_holes(task->work, pair[0], pair[1]->box, &holes[0]) &&
              list_holes(task->work, pair[1], pair[1]->box, &holes[1]) &&
              assign(task, holes, MAX_HOLE_TRAVEL * tw_box_extent(pair[1]->box), &chosen);
    for (int end = 0; end < 2; end++) {
        for (size_t i = 0; ok && i < holes[end].count; i++) {
            const tw_component *hole = &holes[end].items[i];
            size_t partner = chosen.partners[end][i];
            if (partner == TW_NONE) {
                tw_vec centre = tw_rings_moments(hole->shape.rings, 1).centre;
                tw_vec drift =
                    tw_vec_sub(tw_box_map(pair[end]->box, pair[!end]->box, centre), centre);
                ok = tw_proposal_add_shrinking(task->work, out, hole->shape.rings[0], (tw_end)end,
                                               centre, drift);
                out->faded += TW_HOLE_FADING * hole->area;
                out->inexact = true;
            } else if (end == TW_FROM) {
                ok = tw_move_ring(
                    task,
                    (tw_ring[2]){hole->shape.rings[0], holes[1].items[partner].shape.rings[0]},
                    by_commands, out);
            }
        }
    }

    return ok;
}

bool tw_components_move(const tw_morph_task *task, const tw_components pieces[2], bool by_commands,
                        tw_proposal *out) {
    tw_assignment chosen;
    bool ok = tw_components_assign(task, pieces, &chosen);
    for (int end = 0; end < 2; end++) {
        for (size_t i = 0; ok && i < pieces[end].count; i++) {
            const tw_component *piece = &pieces[end].items[i];
            size_t partner = chosen.partners[end][i];
            size_t outer = out->ring_count;
            if (partner == TW_NONE) {
                ok = tw_shrink_shape(task->work, &piece->shape, (tw_end)end, out);
            } else if (end == TW_FROM) {
                ok = move_piece(task, (const tw_component *[2]){piece, &pieces[1].items[partner]},
                                by_commands, out);
            }
            for (size_t k = outer; ok && k < out->ring_count; k++) {
                out->rings[k].outer = k - outer;
            }
        }
    }
    return ok;
}

bool tw_propose_pieces(const tw_morph_task *task, bool by_commands, tw_proposal *out) {
    tw_components pieces[2] = {{0}, {0}};
    *out = (tw_proposal){.name = "aligned"};
    return tw_components_add(task->work, &task->shapes[0], &pieces[0]) &&
           tw_components_add(task->work, &task->shapes[1], &pieces[1]) &&
           tw_components_move(task, pieces, by_commands, out);
}
