/* Moves a track's nodes to where they most likely were. */
#ifndef TW_CURVE_TRACK_DENOISE_H
#define TW_CURVE_TRACK_DENOISE_H

#include "base/cancel.h"
#include "curve/track/nodes.h"

typedef struct tw_denoising {
    double max_step;  /* a line whose median leg is longer is coarse */
    double max_drift; /* the standard deviation of the errors that drift */
    /* What the squared distances of the points from the line are to add up to; or negative, to take
     * out just the noise. It is left as what they do add up to. */
    double squares;
    /* Out: the line's own corners are as large as what would pass for noise, so nothing moved. */
    bool coarse;
} tw_denoising;

bool tw_track_denoise(tw_track_nodes *nodes, tw_denoising *result, const tw_cancel *cancel,
                      tw_error *error);

#endif
