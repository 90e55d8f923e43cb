/* Elastic matching: the alignment of two resampled rings that stretches and bends them least. */
#ifndef TW_MORPH_ELASTIC_MATCH_H
#define TW_MORPH_ELASTIC_MATCH_H

#include "morph/match/resample.h"

/* A sample of each resampled ring. */
typedef struct tw_sample_pair {
    size_t sample[2];
} tw_sample_pair;

typedef struct tw_elastic_match {
    const tw_resampled_ring *chains;
    bool upright; /* the rings are compared as they stand, not turned to fit */
    /* The result: no pairs if the resampled rings' samples are too unevenly spread for there to be
     * a way. */
    tw_sample_pair *path;
    size_t count;
    double turn; /* the rotation that fits the path best */
    double residual;
    /* Scratch space. */
    struct tw_elastic_row *rows[2];
    double *totals;
    unsigned char *moves;
} tw_elastic_match;

/* The caller frees `out` whether or not this succeeds. */
bool tw_elastic_match_init(const tw_resampled_ring chains[2], tw_elastic_match *out,
                           tw_error *error);
void tw_elastic_free(tw_elastic_match *elastic);

/* Pairs a lap from `start` in proportion. That needs no path, and the residual leaves out distance.
 */
void tw_elastic_evenly(tw_elastic_match *elastic, tw_sample_pair start);

/* Finds the path for one lap from `start`, with the second resampled ring turned back by `turn`. If
 * `loose`, its ends may slide along the second resampled ring, where `start` must then be past the
 * first lap. */
void tw_elastic_run(tw_elastic_match *elastic, tw_sample_pair start, double turn, bool loose);

/* How much the two samples gain by being paired. */
double tw_elastic_likeness(const tw_elastic_match *elastic, tw_sample_pair pair);

#endif
