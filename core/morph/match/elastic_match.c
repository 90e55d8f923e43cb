/* Dynamic programming over pairs of samples. A piece of length l and heading h counts as the vector
 * √l·(cos h/2, sin h/2), and pairing two pieces costs their squared distance: Younes's elastic
 * metric (1998), which charges for stretching and for bending, and tells a loop from a straight
 * line. Pieces also pay for lying far apart, which keeps the two sides of a limb together, and like
 * corners gain by being paired. */
#include "morph/match/elastic_match.h"

#include "base/array.h"
#include "base/error.h"

#include <stdlib.h>

#define LONGEST_MOVE 6

/* Samples passed on each resampled ring in one move. The most even come first, to win ties. */
static const unsigned char moves[][2] = {{1, 1}, {1, 2}, {2, 1}, {2, 3}, {3, 2}, {1, 3},
                                         {3, 1}, {1, 4}, {4, 1}, {1, 6}, {6, 1}};

#define BAND 0.25          /* of a lap: how far one resampled ring may run ahead of the other */
#define SLIDE_PARTS 8      /* a loose end slides up to an eighth of a lap each way */
#define DISTANCE_COST 0.15 /* for a squared radius, along a whole lap */
#define CORNER_GAIN 0.4    /* for a radian of turn, and a lap of edge beside it */

/* Upright rings mostly blend in straight lines, which long ways would tangle. */
#define UPRIGHT_DISTANCE_COST 0.7
#define UPRIGHT_CORNER_FACTOR 2.5 /* so that corners still win over nearness */

typedef struct tw_elastic_row {
    const tw_ring_sample *sample;
    tw_vec place;                   /* from the centre, in radii */
    tw_vec roots[LONGEST_MOVE + 1]; /* of the pieces that end here, by how many samples they pass */
    double lengths[LONGEST_MOVE + 1];
} row;

static size_t max_columns(const tw_resampled_ring chains[2]) {
    return chains[TW_TO].edges + 2 * (chains[TW_TO].edges / SLIDE_PARTS) + 1;
}

bool tw_elastic_match_init(const tw_resampled_ring chains[2], tw_elastic_match *out,
                           tw_error *error) {
    size_t rows = chains[TW_FROM].edges + 1;
    size_t columns = max_columns(chains);
    *out = (tw_elastic_match){
        .chains = chains,
        .path = tw_array_create(rows, sizeof(tw_sample_pair)),
        .rows = {tw_array_create(rows, sizeof(row)), tw_array_create(columns, sizeof(row))},
        .totals = tw_array_create(rows * columns, sizeof(double)),
        .moves = tw_array_create(rows * columns, 1),
    };
    return (out->path && out->rows[TW_FROM] && out->rows[TW_TO] && out->totals && out->moves) ||
           tw_fail_memory(error);
}

void tw_elastic_free(tw_elastic_match *elastic) {
    free(elastic->path);
    free(elastic->rows[TW_FROM]);
    free(elastic->rows[TW_TO]);
    free(elastic->totals);
    free(elastic->moves);
    *elastic = (tw_elastic_match){0};
}

/* Turning `sum` by half its own angle again gives the rotation. */
static tw_vec add_agreement(tw_vec sum, tw_vec from, tw_vec to) {
    return tw_vec_add(sum, (tw_vec){tw_vec_dot(from, to), tw_vec_cross(from, to)});
}

void tw_elastic_evenly(tw_elastic_match *elastic, tw_sample_pair start) {
    const tw_ring_sample *a = elastic->chains[TW_FROM].samples + start.sample[TW_FROM];
    const tw_ring_sample *b = elastic->chains[TW_TO].samples + start.sample[TW_TO];
    const tw_ring_sample *last[2] = {a + elastic->chains[TW_FROM].edges,
                                     b + elastic->chains[TW_TO].edges};
    double lead = b->length - a->length;
    tw_vec sum = {0, 0};
    while (a < last[TW_FROM] && b < last[TW_TO]) {
        double overlap =
            tw_min(a[1].length, b[1].length - lead) - tw_max(a[0].length, b[0].length - lead);
        if (overlap > TW_TIE) {
            double fraction = overlap / (a[1].length - a[0].length) / (b[1].length - b[0].length);
            sum = add_agreement(sum, tw_vec_scale(tw_vec_sub(a[1].root, a[0].root), fraction),
                                tw_vec_sub(b[1].root, b[0].root));
        }
        if (a[1].length < b[1].length - lead) {
            a++;
        } else {
            b++;
        }
    }
    elastic->count = 0;
    elastic->turn = 2 * tw_atan2(sum.y, sum.x);
    elastic->residual = 2 - 2 * tw_vec_length(sum);
}

static void fill_rows(const tw_resampled_ring *chain, size_t first, size_t count, double turn,
                      row *rows) {
    tw_vec back = tw_vec_scale(tw_vec_from_angle(-turn), 1 / chain->moments.radius);
    tw_vec half_back = tw_vec_from_angle(-turn / 2);
    for (size_t i = 0; i < count; i++) {
        const tw_ring_sample *sample = rows[i].sample = &chain->samples[first + i];
        rows[i].place = tw_vec_rotate(tw_vec_sub(sample->point, chain->moments.centre), back);
        for (size_t span = 1; span <= LONGEST_MOVE && span <= i; span++) {
            const tw_ring_sample *start = sample - span;
            double length = rows[i].lengths[span] = sample->length - start->length;
            tw_vec root = tw_vec_rotate(tw_vec_sub(sample->root, start->root), half_back);
            rows[i].roots[span] = tw_vec_scale(root, length > 0 ? 1 / sqrt(length) : 0);
        }
    }
}

static double likeness(const tw_ring_sample *a, const tw_ring_sample *b) {
    double gain = a->corner * b->corner > 0 ? CORNER_GAIN : 0;
    return gain * tw_min(fabs(a->corner), fabs(b->corner));
}

double tw_elastic_likeness(const tw_elastic_match *elastic, tw_sample_pair pair) {
    return likeness(&elastic->chains[TW_FROM].samples[pair.sample[TW_FROM]],
                    &elastic->chains[TW_TO].samples[pair.sample[TW_TO]]);
}

/* What each unit of length costs, on arriving at this pair. */
static double length_cost(const tw_elastic_match *elastic, const row *a, const row *b) {
    tw_vec apart = tw_vec_sub(a->place, b->place);
    return 1 + (elastic->upright ? UPRIGHT_DISTANCE_COST : DISTANCE_COST) / 2 *
                   tw_vec_dot(apart, apart);
}

static double move_cost(const row *a, const row *b, const unsigned char move[2],
                        double per_length) {
    return per_length * (a->lengths[move[0]] + b->lengths[move[1]]) -
           2 * tw_vec_dot(a->roots[move[0]], b->roots[move[1]]);
}

static void fill_cell(tw_elastic_match *elastic, size_t i, size_t j, size_t columns) {
    const row *a = &elastic->rows[TW_FROM][i];
    const row *b = &elastic->rows[TW_TO][j];
    size_t cell = i * columns + j;
    double per_length = length_cost(elastic, a, b);
    double best = INFINITY;
    size_t chosen = 0;
    for (size_t k = 0; k < TW_COUNT(moves); k++) {
        if (moves[k][0] <= i && moves[k][1] <= j) {
            double total = elastic->totals[cell - moves[k][0] * columns - moves[k][1]] +
                           move_cost(a, b, moves[k], per_length);
            chosen = total < best - TW_TIE ? k : chosen;
            best = total < best - TW_TIE ? total : best;
        }
    }
    elastic->moves[cell] = (unsigned char)chosen;
    elastic->totals[cell] =
        best - (elastic->upright ? UPRIGHT_CORNER_FACTOR : 1) * likeness(a->sample, b->sample);
}

static void trace_back(tw_elastic_match *elastic, size_t j, size_t columns, double turn) {
    tw_vec agreement = {0, 0};
    elastic->residual = 0;
    for (size_t i = elastic->chains[TW_FROM].edges;;) {
        const row *a = &elastic->rows[TW_FROM][i];
        const row *b = &elastic->rows[TW_TO][j];
        elastic->path[elastic->count++] =
            (tw_sample_pair){{(size_t)(a->sample - elastic->chains[TW_FROM].samples),
                              (size_t)(b->sample - elastic->chains[TW_TO].samples)}};
        if (i == 0) {
            break;
        }
        const unsigned char *move = moves[elastic->moves[i * columns + j]];
        elastic->residual += move_cost(a, b, move, length_cost(elastic, a, b));
        agreement = add_agreement(agreement, a->roots[move[0]], b->roots[move[1]]);
        i -= move[0];
        j -= move[1];
    }
    for (size_t low = 0, high = elastic->count - 1; low < high; low++, high--) {
        tw_sample_pair kept = elastic->path[low];
        elastic->path[low] = elastic->path[high];
        elastic->path[high] = kept;
    }
    elastic->turn = turn + 2 * tw_atan2(agreement.y, agreement.x);
}

void tw_elastic_run(tw_elastic_match *elastic, tw_sample_pair start, double turn, bool loose) {
    const tw_resampled_ring *from = &elastic->chains[TW_FROM];
    const tw_resampled_ring *to = &elastic->chains[TW_TO];
    turn = elastic->upright ? 2 * TW_PI * round(turn / (2 * TW_PI)) : turn;
    size_t slide = loose ? to->edges / SLIDE_PARTS : 0;
    size_t columns = to->edges + 2 * slide + 1;
    fill_rows(from, start.sample[TW_FROM], from->edges + 1, 0, elastic->rows[TW_FROM]);
    fill_rows(to, start.sample[TW_TO] - slide, columns, turn, elastic->rows[TW_TO]);
    double lead =
        to->samples[start.sample[TW_TO]].length - from->samples[start.sample[TW_FROM]].length;
    for (size_t i = 0; i <= from->edges; i++) {
        double level = elastic->rows[TW_FROM][i].sample->length + lead;
        for (size_t j = 0; j < columns; j++) {
            elastic->totals[i * columns + j] = i == 0 && j <= 2 * slide ? 0 : INFINITY;
            if (i > 0 && fabs(elastic->rows[TW_TO][j].sample->length - level) < BAND + TW_TIE) {
                fill_cell(elastic, i, j, columns);
            }
        }
    }
    const double *last = &elastic->totals[from->edges * columns];
    size_t end = to->edges;
    for (size_t j = end; j < columns; j++) {
        end = last[j] < last[end] - TW_TIE ? j : end;
    }
    elastic->count = 0;
    if (last[end] < INFINITY) {
        trace_back(elastic, end, columns, turn);
    } else {
        tw_elastic_evenly(elastic, start);
    }
}
