/* A ring resampled for matching: its main corners, and evenly spaced points between them. */
#ifndef TW_MORPH_RESAMPLE_H
#define TW_MORPH_RESAMPLE_H

#include "morph/match/measured_ring.h"

/* A closed resampled ring is laid out this many times, so that any stretch of it is a plain range.
 */
#define TW_RESAMPLED_LAPS 4

typedef struct tw_ring_sample {
    double along;  /* on the loop */
    double length; /* of the resampled ring up to here, a lap being 1 */
    tw_vec root;   /* the integral up to here of a unit vector at half the heading */
    tw_vec point;
    double corner; /* how much of one it is, with the sign of its turn; 0 between vertices */
} tw_ring_sample;

typedef struct tw_resampled_ring {
    tw_ring_sample *samples;
    size_t edges; /* in a lap */
    bool closed;
    tw_ring_moments moments;
} tw_resampled_ring;

/* Resamples both rings at like density, keeping at most `detail` corners of each.
 * The caller frees `out` whether or not these succeed. */
bool tw_resample_pair(const tw_measured_ring loops[2], size_t detail, tw_resampled_ring out[2],
                      tw_error *error);

/* The same resampled ring in `edges` equal steps, without corners. */
bool tw_resampled_coarsen(const tw_resampled_ring *chain, size_t edges, tw_resampled_ring *out,
                          tw_error *error);
void tw_resampled_free(tw_resampled_ring *chain);

#endif
