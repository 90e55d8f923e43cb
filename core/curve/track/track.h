/* A curve of continuous curvature, fitted to measured or digitised points. */
#ifndef TW_CURVE_TRACK_TRACK_H
#define TW_CURVE_TRACK_TRACK_H

#include "curve/path.h"

#define TW_SMOOTH_AUTO (-1.0)

typedef struct tw_track_options {
    double smooth; /* the RMS distance that the curve may keep from the points, or TW_SMOOTH_AUTO */
    bool closed;   /* the points may end on their first, or not */
    bool metres;   /* the unit is known, and with it how far a GPS receiver strays */
} tw_track_options;

/* What the fit did. Start from {0}; several subpaths add up. */
typedef struct tw_track_report {
    double squares; /* the sum of squared distances from the curve, over `fitted` points */
    size_t fitted;
    size_t outliers; /* points that were left out */
} tw_track_report;

/* Every point is a keypoint. Those of a parked receiver share one distance along the path. */
tw_path *tw_path_track(const tw_vec *points, size_t count, tw_track_options options,
                       tw_track_report *report, const tw_cancel *cancel, tw_error *error);

#endif
