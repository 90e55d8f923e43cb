/* Finding where one loop starts on another, how it is turned, and which corners go together. */
#ifndef TW_MORPH_MATCH_SEARCH_H
#define TW_MORPH_MATCH_SEARCH_H

#include "base/cancel.h"
#include "morph/match/loop.h"

/* The detail that a shape's only ring is given. Time grows with its square. */
enum {
    TW_FULL_DETAIL = 288,
    TW_MIN_DETAIL = 18
};

typedef struct tw_search {
    tw_aim aim;
    size_t detail; /* corners kept of each loop */
    size_t rank;   /* 0 asks for the best fit, 1 for the next, and so on */
} tw_search;

/* The loops are both open or both closed, run the same way, and have length. `fit` is left without
 * pins if there is none of that rank. The caller frees it whether or not this succeeds. */
bool tw_search_fit(const tw_loop loops[2], tw_search search, const tw_cancel *cancel, tw_fit *fit,
                   tw_error *error);

/* The detail for a share of an outline, such that all shares together take as long as the whole. */
size_t tw_detail_for(size_t whole, double share);

/* Lower is better. It weighs the misfit against the turning. */
double tw_fit_score(const tw_fit *fit, tw_aim aim);

#endif
