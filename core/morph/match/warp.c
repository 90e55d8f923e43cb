/* Dynamic programming over pairs of beads. A piece of length l and heading h counts as the vector
 * √l·(cos h/2, sin h/2), and pairing two pieces costs their squared distance: Younes's elastic
 * metric, which charges for stretching and for bending, and tells a loop from a straight line.
 * Pieces also pay for lying far apart, which keeps the two sides of a limb together, and like
 * corners gain by being paired. */
#include "morph/match/warp.h"

#include "base/array.h"
#include "base/error.h"

#include <stdlib.h>

enum {
    LONGEST_MOVE = 6
};

/* Beads passed on each chain in one move. The most even come first, to win ties. */
static const unsigned char MOVES[][2] = {{1, 1}, {1, 2}, {2, 1}, {2, 3}, {3, 2}, {1, 3},
                                         {3, 1}, {1, 4}, {4, 1}, {1, 6}, {6, 1}};

static const double BAND = 0.25;     /* of a lap: how far one chain may run ahead of the other */
static const size_t SLIDE_PARTS = 8; /* a loose end slides up to an eighth of a lap each way */
static const double DISTANCE_COST = 0.15; /* for a squared radius, along a whole lap */
static const double CORNER_GAIN = 0.4;    /* for a radian of turn, and a lap of edge beside it */

typedef struct tw_warp_row {
    const tw_bead *bead;
    tw_vec place;                   /* from the centre, in radii */
    tw_vec roots[LONGEST_MOVE + 1]; /* of the pieces that end here, by how many beads they pass */
    double lengths[LONGEST_MOVE + 1];
} row;

static size_t most_columns(const tw_chain chains[2]) {
    return chains[TW_TO].edges + 2 * (chains[TW_TO].edges / SLIDE_PARTS) + 1;
}

bool tw_warp_make(const tw_chain chains[2], tw_warp *out, tw_error *error) {
    size_t rows = chains[TW_FROM].edges + 1;
    size_t columns = most_columns(chains);
    *out = (tw_warp){
        .chains = chains,
        .path = tw_array_create(rows, sizeof(tw_bead_pair)),
        .rows = {tw_array_create(rows, sizeof(row)), tw_array_create(columns, sizeof(row))},
        .totals = tw_array_create(rows * columns, sizeof(double)),
        .moves = tw_array_create(rows * columns, 1),
    };
    return (out->path && out->rows[TW_FROM] && out->rows[TW_TO] && out->totals && out->moves) ||
           tw_fail_memory(error);
}

void tw_warp_free(tw_warp *warp) {
    free(warp->path);
    free(warp->rows[TW_FROM]);
    free(warp->rows[TW_TO]);
    free(warp->totals);
    free(warp->moves);
    *warp = (tw_warp){0};
}

/* Turning `sum` by half its own angle again gives the rotation. */
static tw_vec add_agreement(tw_vec sum, tw_vec from, tw_vec to) {
    return tw_vec_add(sum, (tw_vec){tw_vec_dot(from, to), tw_vec_cross(from, to)});
}

void tw_warp_evenly(tw_warp *warp, tw_bead_pair start) {
    const tw_bead *a = warp->chains[TW_FROM].beads + start.bead[TW_FROM];
    const tw_bead *b = warp->chains[TW_TO].beads + start.bead[TW_TO];
    const tw_bead *last[2] = {a + warp->chains[TW_FROM].edges, b + warp->chains[TW_TO].edges};
    double lead = b->length - a->length;
    tw_vec sum = {0, 0};
    while (a < last[TW_FROM] && b < last[TW_TO]) {
        double overlap =
            tw_min(a[1].length, b[1].length - lead) - tw_max(a[0].length, b[0].length - lead);
        if (overlap > TW_TIE) {
            double share = overlap / (a[1].length - a[0].length) / (b[1].length - b[0].length);
            sum = add_agreement(sum, tw_vec_scale(tw_vec_sub(a[1].root, a[0].root), share),
                                tw_vec_sub(b[1].root, b[0].root));
        }
        if (a[1].length < b[1].length - lead) {
            a++;
        } else {
            b++;
        }
    }
    warp->count = 0;
    warp->turn = 2 * atan2(sum.y, sum.x);
    warp->misfit = 2 - 2 * tw_vec_length(sum);
}

static void fill_rows(const tw_chain *chain, size_t first, size_t count, double turn, row *rows) {
    tw_vec back = tw_vec_scale(tw_vec_from_angle(-turn), 1 / chain->spread.radius);
    tw_vec half_back = tw_vec_from_angle(-turn / 2);
    for (size_t i = 0; i < count; i++) {
        const tw_bead *bead = rows[i].bead = &chain->beads[first + i];
        rows[i].place = tw_vec_rotate(tw_vec_sub(bead->point, chain->spread.centre), back);
        for (size_t span = 1; span <= LONGEST_MOVE && span <= i; span++) {
            const tw_bead *start = bead - span;
            double length = rows[i].lengths[span] = bead->length - start->length;
            tw_vec root = tw_vec_rotate(tw_vec_sub(bead->root, start->root), half_back);
            rows[i].roots[span] = tw_vec_scale(root, length > 0 ? 1 / sqrt(length) : 0);
        }
    }
}

static double likeness(const tw_bead *a, const tw_bead *b) {
    double gain = a->corner * b->corner > 0 ? CORNER_GAIN : 0;
    return gain * tw_min(fabs(a->corner), fabs(b->corner));
}

double tw_warp_likeness(const tw_warp *warp, tw_bead_pair pair) {
    return likeness(&warp->chains[TW_FROM].beads[pair.bead[TW_FROM]],
                    &warp->chains[TW_TO].beads[pair.bead[TW_TO]]);
}

/* What each unit of length costs, on arriving at this pair. */
static double length_cost(const row *a, const row *b) {
    tw_vec apart = tw_vec_sub(a->place, b->place);
    return 1 + DISTANCE_COST / 2 * tw_vec_dot(apart, apart);
}

static double move_cost(const row *a, const row *b, const unsigned char move[2],
                        double per_length) {
    return per_length * (a->lengths[move[0]] + b->lengths[move[1]]) -
           2 * tw_vec_dot(a->roots[move[0]], b->roots[move[1]]);
}

static void fill_cell(tw_warp *warp, size_t i, size_t j, size_t columns) {
    const row *a = &warp->rows[TW_FROM][i];
    const row *b = &warp->rows[TW_TO][j];
    size_t cell = i * columns + j;
    double per_length = length_cost(a, b);
    double best = INFINITY;
    size_t chosen = 0;
    for (size_t k = 0; k < TW_COUNT(MOVES); k++) {
        if (MOVES[k][0] <= i && MOVES[k][1] <= j) {
            double total = warp->totals[cell - MOVES[k][0] * columns - MOVES[k][1]] +
                           move_cost(a, b, MOVES[k], per_length);
            chosen = total < best - TW_TIE ? k : chosen;
            best = total < best - TW_TIE ? total : best;
        }
    }
    warp->moves[cell] = (unsigned char)chosen;
    warp->totals[cell] = best - likeness(a->bead, b->bead);
}

static void trace_back(tw_warp *warp, size_t j, size_t columns, double turn) {
    tw_vec agreement = {0, 0};
    warp->misfit = 0;
    for (size_t i = warp->chains[TW_FROM].edges;;) {
        const row *a = &warp->rows[TW_FROM][i];
        const row *b = &warp->rows[TW_TO][j];
        warp->path[warp->count++] = (tw_bead_pair){{(size_t)(a->bead - warp->chains[TW_FROM].beads),
                                                    (size_t)(b->bead - warp->chains[TW_TO].beads)}};
        if (i == 0) {
            break;
        }
        const unsigned char *move = MOVES[warp->moves[i * columns + j]];
        warp->misfit += move_cost(a, b, move, length_cost(a, b));
        agreement = add_agreement(agreement, a->roots[move[0]], b->roots[move[1]]);
        i -= move[0];
        j -= move[1];
    }
    for (size_t low = 0, high = warp->count - 1; low < high; low++, high--) {
        tw_bead_pair kept = warp->path[low];
        warp->path[low] = warp->path[high];
        warp->path[high] = kept;
    }
    warp->turn = turn + 2 * atan2(agreement.y, agreement.x);
}

void tw_warp_run(tw_warp *warp, tw_bead_pair start, double turn, bool loose) {
    const tw_chain *from = &warp->chains[TW_FROM];
    const tw_chain *to = &warp->chains[TW_TO];
    size_t slide = loose ? to->edges / SLIDE_PARTS : 0;
    size_t columns = to->edges + 2 * slide + 1;
    fill_rows(from, start.bead[TW_FROM], from->edges + 1, 0, warp->rows[TW_FROM]);
    fill_rows(to, start.bead[TW_TO] - slide, columns, turn, warp->rows[TW_TO]);
    double lead = to->beads[start.bead[TW_TO]].length - from->beads[start.bead[TW_FROM]].length;
    for (size_t i = 0; i <= from->edges; i++) {
        double level = warp->rows[TW_FROM][i].bead->length + lead;
        for (size_t j = 0; j < columns; j++) {
            warp->totals[i * columns + j] = i == 0 && j <= 2 * slide ? 0 : INFINITY;
            if (i > 0 && fabs(warp->rows[TW_TO][j].bead->length - level) < BAND + TW_TIE) {
                fill_cell(warp, i, j, columns);
            }
        }
    }
    const double *last = &warp->totals[from->edges * columns];
    size_t end = to->edges;
    for (size_t j = end; j < columns; j++) {
        end = last[j] < last[end] - TW_TIE ? j : end;
    }
    warp->count = 0;
    if (last[end] < INFINITY) {
        trace_back(warp, end, columns, turn);
    } else {
        tw_warp_evenly(warp, start);
    }
}
