/* The cheapest pairs are made first, and partners are then swapped while that helps. The cost is
 * mostly squared distance, so rings seldom have to pass each other. A large family is sorted along
 * Z-order curves and only near neighbours on them are considered, so the time is near-linear but a
 * few pairs may be far from the best. */
#include "morph/match/assignment.h"

#include "base/array.h"
#include "base/error.h"

#include <stdlib.h>

#define SMALL 96         /* members of both families: up to here every pair is considered */
#define MAX_SWAPS 300000 /* tried in a round: about 10 ms */
#define NEIGHBOURS 6
#define CURVES 3 /* shifted from one another, since each has seams */
#define ROUNDS 8 /* of pairing neighbours; what is then left is paired in order */

#define CURVE_SHIFT (1.0 / 3)

/* Beside the squared distance between two rings, in radii: */
#define SIZE_COST 4.0
#define OPENING_COST 1.0
#define MOVING_COST 0.5 /* so a ring that is in both keyframes stays put */

typedef struct single {
    uint32_t key;
    tw_end end;
    size_t index;
} single;

typedef struct offer {
    double cost;
    size_t index[2];
} offer;

static double square(double value) {
    return value * value;
}

static double pair_cost(const tw_ring_descriptor *a, const tw_ring_descriptor *b) {
    double move = square(tw_vec_distance(a->actual.centre, b->actual.centre));
    double moving = move > 0 ? move / (move + a->actual.radius * b->actual.radius) : 0;
    double size = square(a->radius - b->radius) + square((a->length - b->length) / (4 * TW_PI));
    double cost = square(tw_vec_distance(a->place, b->place)) + SIZE_COST * size +
                  (a->closed != b->closed ? OPENING_COST : 0) + MOVING_COST * moving;
    /* Large rings are paired sooner, so the small ones are left over. */
    return cost - SIZE_COST * (square(a->radius) + square(b->radius));
}

static int compare_sizes(size_t a, size_t b) {
    return (a > b) - (a < b);
}

static int compare_singles(const void *left, const void *right) {
    const single *a = left;
    const single *b = right;
    return a->key != b->key ? compare_sizes(a->key, b->key)
                            : compare_sizes(2 * a->index + a->end, 2 * b->index + b->end);
}

static int compare_offers(const void *left, const void *right) {
    const offer *a = left;
    const offer *b = right;
    if (a->cost != b->cost) {
        return a->cost < b->cost ? -1 : 1;
    }
    int end = a->index[TW_FROM] != b->index[TW_FROM] ? TW_FROM : TW_TO;
    return compare_sizes(a->index[end], b->index[end]);
}

static void marry(const tw_siblings families[2], size_t from, size_t to) {
    if (from != TW_NONE) {
        families[TW_FROM].members[from].partner = to;
    }
    if (to != TW_NONE) {
        families[TW_TO].members[to].partner = from;
    }
}

static double cost_of(const tw_siblings families[2], size_t from, size_t to) {
    return from == TW_NONE || to == TW_NONE
               ? 0
               : pair_cost(&families[TW_FROM].members[from], &families[TW_TO].members[to]);
}

/* Sorts the singles along one of the curves, and offers each its neighbours there. */
static size_t make_offers(const tw_siblings families[2], single *singles, size_t count, int curve,
                          offer *offers) {
    tw_vec shift = {CURVE_SHIFT * curve, CURVE_SHIFT * curve};
    for (single *at = singles; at < singles + count; at++) {
        at->key = tw_z_order(tw_vec_add(families[at->end].members[at->index].place, shift));
    }
    qsort(singles, count, sizeof *singles, compare_singles);
    size_t reach = count <= SMALL ? count : NEIGHBOURS;
    size_t offered = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = i + 1; j < count && j <= i + reach; j++) {
            if (singles[i].end != singles[j].end) {
                offer *made = &offers[offered++];
                made->index[singles[i].end] = singles[i].index;
                made->index[singles[j].end] = singles[j].index;
                made->cost = round(cost_of(families, made->index[TW_FROM], made->index[TW_TO]) /
                                   TW_NEAR_TIE);
            }
        }
    }
    return offered;
}

/* Pairs singles that are near each other. Returns how many are left. */
static size_t pair_neighbours(const tw_siblings families[2], single *singles, size_t count,
                              offer *offers) {
    size_t offered = 0;
    for (int curve = 0; curve < (count <= SMALL ? 1 : CURVES); curve++) {
        offered += make_offers(families, singles, count, curve, offers + offered);
    }
    qsort(offers, offered, sizeof *offers, compare_offers);
    for (const offer *at = offers; at < offers + offered; at++) {
        if (families[TW_FROM].members[at->index[TW_FROM]].partner == TW_NONE &&
            families[TW_TO].members[at->index[TW_TO]].partner == TW_NONE) {
            marry(families, at->index[TW_FROM], at->index[TW_TO]);
        }
    }
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        if (families[singles[i].end].members[singles[i].index].partner == TW_NONE) {
            singles[left++] = singles[i];
        }
    }
    return left;
}

static void pair_in_order(const tw_siblings families[2], const single *singles, size_t count) {
    for (size_t from = 0, to = 0;; from++, to++) {
        while (from < count && singles[from].end != TW_FROM) {
            from++;
        }
        while (to < count && singles[to].end != TW_TO) {
            to++;
        }
        if (from >= count || to >= count) {
            return;
        }
        marry(families, singles[from].index, singles[to].index);
    }
}

/* Large families try only some of the swaps, and others in each round. */
static bool swap_partners(const tw_siblings families[2], size_t round) {
    size_t stride = 1 + families[TW_FROM].count * families[TW_TO].count / MAX_SWAPS;
    bool swapped = false;
    for (size_t from = 0; from < families[TW_FROM].count; from++) {
        for (size_t to = (from + round) % stride; to < families[TW_TO].count; to += stride) {
            size_t left_to = families[TW_FROM].members[from].partner;
            size_t left_from = families[TW_TO].members[to].partner;
            double now = cost_of(families, from, left_to) + cost_of(families, left_from, to);
            double then = cost_of(families, from, to) + cost_of(families, left_from, left_to);
            if (then < now - TW_NEAR_TIE) {
                marry(families, left_from, left_to);
                marry(families, from, to);
                swapped = true;
            }
        }
    }
    return swapped;
}

bool tw_assign_partners(const tw_siblings families[2], const tw_cancel *cancel, tw_error *error) {
    size_t total = families[TW_FROM].count + families[TW_TO].count;
    single *singles = tw_array_create(total, sizeof *singles);
    size_t small = total < SMALL ? total : SMALL;
    offer *offers = tw_array_create(total * NEIGHBOURS * CURVES + small * small, sizeof *offers);
    bool ok = (singles && offers) || tw_fail_memory(error);
    size_t count = 0;
    for (int end = 0; ok && end < 2; end++) {
        for (size_t i = 0; i < families[end].count; i++) {
            families[end].members[i].partner = TW_NONE;
            singles[count++] = (single){0, (tw_end)end, i};
        }
    }
    for (int round = 0; ok && round < ROUNDS; round++) {
        count = pair_neighbours(families, singles, count, offers);
        ok = count == 0 || tw_cancel_check(cancel, error);
    }
    if (ok) {
        pair_in_order(families, singles, count);
    }
    for (size_t round = 0; ok && round < ROUNDS && swap_partners(families, round); round++) {
        ok = tw_cancel_check(cancel, error);
    }
    free(singles);
    free(offers);
    return ok;
}
