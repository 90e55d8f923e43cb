/* The times at which a path's keypoints are passed. NAN stands for one that is passed in between.
 */
#ifndef TW_TIMING_PAUSES_H
#define TW_TIMING_PAUSES_H

#include "curve/path.h"

/* There must be one for each keypoint, the first and last known, and each later than the one before
 * unless both are for one place. */
bool tw_times_check(const tw_path *path, const double *times, size_t count, tw_error *error);

/* Checks the times, and cuts each wait that is longer than `max_pause` to it. */
bool tw_pauses_shorten(const tw_path *path, double *times, size_t count, double max_pause,
                       tw_error *error);

#endif
