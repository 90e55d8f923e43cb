/* A hole that the other shape lacks may be a bay of its outline instead, as under an open padlock's
 * shackle. So the hole is joined to the outside by a slit of no width, from one of its corners to
 * the nearest point of the outer ring. Only the largest piece is tried. */
#include "morph/plans/pieces.h"
#include "morph/plans/planners.h"
#include "morph/plans/ring_alignment.h"
#include "morph/plans/stroke_pieces.h"

#include <string.h>

static tw_component *largest(const tw_components *pieces) {
    tw_component *best = pieces->items;
    for (tw_component *other = best; other < pieces->items + pieces->count; other++) {
        best = other->area > best->area + TW_TIE ? other : best;
    }
    return best;
}

static bool slit(tw_workspace *work, tw_shape *shape, size_t index, size_t corner) {
    tw_ring hole = shape->rings[index];
    double foot = tw_ring_nearest_fraction(shape->rings[0], hole.points[corner]);
    tw_ring outer = tw_stroke_stretch(work, shape->rings[0], foot, foot + 1);
    tw_ring joined = {tw_workspace_array(work, outer.count + hole.count + 1, sizeof(tw_vec)),
                      outer.count, true};
    if (!outer.points || !joined.points) {
        return false;
    }
    memcpy(joined.points, outer.points, outer.count * sizeof(tw_vec));
    for (size_t i = 0; i <= hole.count; i++) {
        joined.points[joined.count++] = hole.points[(corner + i) % hole.count];
    }
    shape->rings[0] = joined;
    shape->rings[index] = shape->rings[--shape->ring_count];
    return true;
}

bool tw_propose_slit(const tw_morph_task *task, size_t rank, tw_proposal *out) {
    tw_components pieces[2] = {{0}, {0}};
    *out = (tw_proposal){.name = "split", .inexact = true, .divides = true};
    if (!tw_components_add(task->work, &task->shapes[0], &pieces[0]) ||
        !tw_components_add(task->work, &task->shapes[1], &pieces[1])) {
        return false;
    }
    tw_shape *shapes[2] = {&largest(&pieces[0])->shape, &largest(&pieces[1])->shape};
    tw_shape *holed = shapes[shapes[1]->ring_count > shapes[0]->ring_count];
    double missing = tw_ring_length(shapes[0]->rings[0]) + tw_ring_length(shapes[1]->rings[0]) -
                     2 * tw_ring_length(holed->rings[0]);
    for (size_t r = 1; shapes[0]->ring_count != shapes[1]->ring_count && r < holed->ring_count;
         r++) {
        /* The bay's length must be there in the other outline, or else the hole is simply filled.
         */
        bool is_bay = missing > tw_ring_length(holed->rings[r]) / 2;
        for (size_t i = 0; is_bay && i < holed->rings[r].count; i++) {
            if (tw_is_corner(holed->rings[r], i) && rank-- == 0) {
                tw_morph_task loose = *task;
                loose.by_shape = true;
                return slit(task->work, holed, r, i) &&
                       tw_components_move(&loose, pieces, true, out);
            }
        }
    }
    return false;
}
