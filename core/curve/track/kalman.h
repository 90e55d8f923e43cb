/* One pass of a Kalman smoother over a track, for given variances. */
#ifndef TW_CURVE_TRACK_KALMAN_H
#define TW_CURVE_TRACK_KALMAN_H

#include "base/vec.h"

/* Position, its first two derivatives, and the drifting part of the error. */
#define TW_KALMAN_STATES 4

/* What the data say about one variance. Multiplying it by energy / freedom moves it toward its
 * maximum likelihood. */
typedef struct tw_evidence {
    double energy;  /* the squared size of what it explains, over the variance */
    double freedom; /* the degrees of freedom that it takes up */
} tw_evidence;

/* A measurement, and the leg to the next one. */
typedef struct tw_kalman_step {
    /* In: */
    tw_vec leg;
    double length;    /* of the leg, along the curve */
    double roughness; /* the variance that the second derivative gains over a unit of length */
    double weight;    /* divides the white variance */
    double blur;      /* is added to it */
    /* Out: */
    tw_vec error;         /* the measurement less the smoothed position */
    tw_evidence evidence; /* about the roughness */
    /* Scratch: */
    double gain[TW_KALMAN_STATES], precision;
    tw_vec innovation;
} tw_kalman_step;

typedef struct tw_kalman_noise {
    double white, drift; /* variances */
    tw_evidence white_evidence, drift_evidence;
} tw_kalman_noise;

void tw_kalman_smooth(tw_kalman_step *steps, size_t count, tw_kalman_noise *noise);

#endif
