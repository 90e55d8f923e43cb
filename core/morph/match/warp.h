/* The way of laying one chain along another that stretches and bends it least. */
#ifndef TW_MORPH_MATCH_WARP_H
#define TW_MORPH_MATCH_WARP_H

#include "morph/match/chain.h"

/* A bead of each chain. */
typedef struct tw_bead_pair {
    size_t bead[2];
} tw_bead_pair;

typedef struct tw_warp {
    const tw_chain *chains;
    /* The result: no pairs if the chains' beads are too unevenly spread for there to be a way. */
    tw_bead_pair *path;
    size_t count;
    double turn; /* the rotation that fits the path best */
    double misfit;
    /* Room to work in. */
    struct tw_warp_row *rows[2];
    double *totals;
    unsigned char *moves;
} tw_warp;

/* The caller frees `out` whether or not this succeeds. */
bool tw_warp_make(const tw_chain chains[2], tw_warp *out, tw_error *error);
void tw_warp_free(tw_warp *warp);

/* Pairs a lap from `start` in proportion. That needs no path, and the misfit leaves out distance.
 */
void tw_warp_evenly(tw_warp *warp, tw_bead_pair start);

/* Finds the path for one lap from `start`, with the second chain turned back by `turn`. If `loose`,
 * its ends may slide along the second chain, where `start` must then be past the first lap. */
void tw_warp_run(tw_warp *warp, tw_bead_pair start, double turn, bool loose);

/* How much the two beads gain by being paired. */
double tw_warp_likeness(const tw_warp *warp, tw_bead_pair pair);

#endif
