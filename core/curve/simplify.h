/* Few points whose polyline stays close to a path. */
#ifndef TW_CURVE_SIMPLIFY_H
#define TW_CURVE_SIMPLIFY_H

#include "curve/sampling.h"

double tw_simplify_estimate(const tw_path *path, double tolerance);
bool tw_simplify_walk(const tw_path *path, double tolerance, tw_sample_sink *sink, void *context);

#endif
