/* Lays out an interval's plans as a frame. */
#ifndef TW_MORPH_FRAME_H
#define TW_MORPH_FRAME_H

#include "morph/interval.h"

bool tw_frame_blend(const tw_interval_plans *interval, double u, tw_frame *frame, tw_error *error);

#endif
