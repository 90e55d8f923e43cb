/* An item of a row is a run of pieces that overlap along it, such as a letter with its accent.
 * Items are paired in order, as many as possible, and like with like where there is a choice. */
#include "morph/plans/anchors.h"
#include "morph/plans/choice.h"
#include "morph/plans/pieces.h"
#include "morph/plans/planners.h"

#include <stdlib.h>

/* Pieces are one item if they overlap by this fraction of the narrower. Kerned letters overlap
 * less. */
#define SAME_ITEM 0.4

static tw_range span_of(tw_box box, bool upright) {
    return upright ? (tw_range){box.min.y, box.max.y} : (tw_range){box.min.x, box.max.x};
}

static int compare_x(const void *left, const void *right) {
    return tw_compare(((const tw_component *)left)->box.min.x,
                      ((const tw_component *)right)->box.min.x);
}

static int compare_y(const void *left, const void *right) {
    return tw_compare(((const tw_component *)left)->box.min.y,
                      ((const tw_component *)right)->box.min.y);
}

static bool join_pieces(tw_workspace *work, tw_component *item, const tw_component *more) {
    size_t count = item->shape.ring_count + more->shape.ring_count;
    tw_ring *rings = tw_workspace_array(work, count, sizeof *rings);
    for (size_t i = 0; rings && i < count; i++) {
        rings[i] = i < item->shape.ring_count ? item->shape.rings[i]
                                              : more->shape.rings[i - item->shape.ring_count];
    }
    item->box = tw_box_union(item->box, more->box);
    item->area += more->area;
    return rings && tw_workspace_shape(work, rings, count, &item->shape);
}

static bool find_items(tw_workspace *work, const tw_shape *shape, bool upright,
                       tw_components *out) {
    *out = (tw_components){0};
    if (!tw_components_add(work, shape, out) || out->count < 2) {
        return false;
    }
    qsort(out->items, out->count, sizeof *out->items, upright ? compare_y : compare_x);
    size_t pieces = out->count;
    out->count = 1;
    for (size_t i = 1; i < pieces; i++) {
        tw_component *item = &out->items[out->count - 1];
        tw_range a = span_of(item->box, upright);
        tw_range b = span_of(out->items[i].box, upright);
        if (tw_min(a.max, b.max) - b.min <= SAME_ITEM * tw_min(a.max - a.min, b.max - b.min)) {
            out->items[out->count++] = out->items[i];
        } else if (!join_pieces(work, item, &out->items[i])) {
            return false;
        }
    }
    tw_vec size = tw_box_size(tw_shape_box(shape));
    return out->count > 1 &&
           (out->count == pieces || (!upright && size.x > TW_ROW_ASPECT * size.y));
}

/* None for items in the same column, as a chart's bars are. */
static double difference(const tw_component *a, const tw_component *b, bool upright) {
    tw_range spans[2] = {span_of(a->box, upright), span_of(b->box, upright)};
    if (fabs(spans[0].min - spans[1].min) + fabs(spans[0].max - spans[1].max) <= TW_NEAR_TIE) {
        return 0;
    }
    return tw_vec_distance(tw_box_size(a->box), tw_box_size(b->box)) +
           fabs(sqrt(a->area) - sqrt(b->area)) +
           fabs(tw_shape_length(&a->shape) - tw_shape_length(&b->shape)) / 4 +
           tw_box_travel(a->box, b->box) / 8;
}

static bool move_item(const tw_morph_task *row, const tw_component *from, const tw_component *to,
                      bool upright, tw_proposal *out) {
    tw_morph_task task = *row;
    tw_vec shift = tw_vec_sub(tw_box_middle(to->box), tw_box_middle(from->box));
    shift = upright ? (tw_vec){0, shift.y} : (tw_vec){shift.x, 0};
    task.shapes[TW_FROM] = from->shape;
    task.shapes[TW_TO] = to->shape;
    task.size = tw_max(tw_box_extent(from->box), tw_box_extent(to->box));
    task.is_item = true;
    tw_proposal own;
    if (!tw_task_select_anchors(&task) || !tw_task_shift(&task, shift) ||
        !tw_choose_proposal(&task, &own)) {
        return false;
    }
    tw_proposal_shift(&own, shift);
    return tw_proposal_append(row->work, out, &own);
}

/* A bar without a partner sinks into the base that it shares with its row. Anything else shrinks.
 */
static bool remove_item(tw_workspace *work, const tw_component *item, const tw_components *row,
                        bool upright, tw_end end, tw_proposal *out) {
    tw_vec size = tw_box_size(item->box);
    tw_range own = span_of(item->box, !upright);
    size_t shared[2] = {0, 0};
    for (size_t i = 0; i < row->count; i++) {
        tw_range other = span_of(row->items[i].box, !upright);
        shared[0] += fabs(other.min - own.min) <= TW_NEAR_TIE;
        shared[1] += fabs(other.max - own.max) <= TW_NEAR_TIE;
    }
    if (item->shape.rings[0].count != 4 || item->area < size.x * size.y - TW_TIE ||
        shared[0] == shared[1]) {
        return tw_shrink_shape(work, &item->shape, end, out);
    }
    tw_moving_ring *ring = tw_proposal_add_ring(work, out, true);
    bool ok = ring;
    for (size_t i = 0; ok && i < 4; i++) {
        tw_vertex_path path = {
            .ends = {item->shape.rings[0].points[i], item->shape.rings[0].points[i]}};
        *(upright ? &path.ends[!end].x : &path.ends[!end].y) =
            shared[0] > shared[1] ? own.min : own.max;
        ring->absent[!end] = true;
        ok = tw_proposal_add_path(work, out, path);
    }
    return ok;
}

bool tw_propose_row(const tw_morph_task *task, tw_proposal *out) {
    tw_workspace *work = task->work;
    tw_components items[2];
    bool upright = !find_items(work, &task->shapes[0], false, &items[0]) ||
                   !find_items(work, &task->shapes[1], false, &items[1]);
    tw_assignment chosen;
    *out = (tw_proposal){.name = "aligned"};
    bool ok = (!upright || (find_items(work, &task->shapes[0], true, &items[0]) &&
                            find_items(work, &task->shapes[1], true, &items[1]))) &&
              tw_assignment_init(work, items[0].count, items[1].count, &chosen);
    for (size_t i = 0; ok && i < items[0].count * items[1].count; i++) {
        double unlike = difference(&items[0].items[i / items[1].count],
                                   &items[1].items[i % items[1].count], upright);
        chosen.gains[i] = (double)items[0].count + task->size / (task->size + 8 * unlike);
    }
    ok = ok && tw_assign_in_order(work, &chosen);
    for (int end = 0; end < 2; end++) {
        for (size_t i = 0; ok && i < items[end].count; i++) {
            const tw_component *item = &items[end].items[i];
            size_t partner = chosen.partners[end][i];
            ok =
                partner == TW_NONE
                    ? remove_item(work, item, &items[end], upright, (tw_end)end, out)
                    : end == TW_TO || move_item(task, item, &items[1].items[partner], upright, out);
        }
    }
    return ok;
}
