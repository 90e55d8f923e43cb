#include "timing/laws/optimal/pieces.h"

#include "base/array.h"
#include "base/error.h"

#include <assert.h>

#define PIECES_PER_CHECK 1024

bool tw_planner_check(const tw_planner *planner, size_t count) {
    if (count > planner->budget.max_pieces) {
        return tw_fail(
            planner->error, TW_TOO_LARGE, NULL,
            "Timing this path within its limits takes over %zu pieces, which is too many",
            planner->budget.max_pieces);
    }
    if (count % PIECES_PER_CHECK > 0) {
        return true;
    }
    /* A sweep reads one list of pieces while it writes another. */
    return (tw_grant_allows(&planner->budget.memory, 2.0 * sizeof(tw_piece) * (double)count) ||
            tw_fail_memory(planner->error)) &&
           tw_cancel_check(planner->cancel, planner->error);
}

static bool carries_on(const tw_piece *last, const tw_piece *piece) {
    return last->acceleration == piece->acceleration && last->square1 == piece->square0 &&
           last->load0 == last->load1 && last->load1 == piece->load0 &&
           piece->load0 == piece->load1;
}

bool tw_pieces_add(const tw_planner *planner, tw_pieces *pieces, tw_piece piece) {
    assert(piece.s1 >= piece.s0 && piece.square0 >= 0 && piece.square1 >= 0);
    tw_piece *last = pieces->count > 0 ? &pieces->items[pieces->count - 1] : NULL;
    assert(!last || last->s1 == piece.s0);
    if (last && carries_on(last, &piece)) {
        last->s1 = piece.s1;
        last->square1 = piece.square1;
        return true;
    }
    if (!pieces->items || pieces->count == pieces->capacity) {
        tw_piece *items =
            tw_array_grow(pieces->items, &pieces->capacity, pieces->count + 1, sizeof *items);
        if (!items) {
            return tw_fail_memory(planner->error);
        }
        pieces->items = items;
    }
    pieces->items[pieces->count++] = piece;
    return tw_planner_check(planner, pieces->count);
}

/* Both the length and the change of speed are differences. This uses the one that has lost fewer
 * digits. */
double tw_piece_duration(const tw_piece *piece) {
    double length = piece->s1 - piece->s0;
    double change = piece->square1 - piece->square0;
    if (piece->acceleration != 0 &&
        fabs(change) * piece->s1 > length * (piece->square0 + piece->square1)) {
        length = fabs(change / (2 * piece->acceleration));
    }
    return length > 0 ? 2 * length / (sqrt(piece->square0) + sqrt(piece->square1)) : 0;
}

tw_section tw_section_at(const tw_pieces *pieces, size_t first) {
    size_t last = first;
    while (last + 1 < pieces->count && pieces->items[last].square1 > 0) {
        last++;
    }
    return (tw_section){pieces->items + first, last + 1 - first};
}
