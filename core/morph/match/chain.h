/* A loop reduced to a few hundred samples for matching: its main corners, and points between. */
#ifndef TW_MORPH_MATCH_CHAIN_H
#define TW_MORPH_MATCH_CHAIN_H

#include "morph/match/loop.h"

/* A closed chain is laid out this many times, so that any stretch of it is a plain range. */
enum {
    TW_CHAIN_LAPS = 4
};

typedef struct tw_bead {
    double along;  /* on the loop */
    double length; /* of the chain up to here, a lap being 1 */
    tw_vec root;   /* the integral up to here of a unit vector at half the heading */
    tw_vec point;
    double corner; /* how much of one it is, with the sign of its turn; 0 between vertices */
} tw_bead;

typedef struct tw_chain {
    tw_bead *beads;
    size_t edges; /* in a lap */
    bool closed;
    tw_spread spread;
} tw_chain;

/* Makes a chain for each loop, of like density, keeping at most `detail` corners of each. The
 * caller frees `out` whether or not these succeed. */
bool tw_chains_make(const tw_loop loops[2], size_t detail, tw_chain out[2], tw_error *error);

/* The same chain in `edges` equal steps, without corners. */
bool tw_chain_coarsen(const tw_chain *chain, size_t edges, tw_chain *out, tw_error *error);
void tw_chain_free(tw_chain *chain);

#endif
