/* Laying a track by following a lead, step by step. */
#ifndef TW_MORPH_AUTO_MARCH_H
#define TW_MORPH_AUTO_MARCH_H

#include "morph/auto/contact.h"
#include "morph/auto/course.h"
#include "morph/auto/track.h"

/* The poses that are wanted, in the carriage's frame. */
typedef struct tw_lead {
    void (*stop)(void *context, tw_stop *stop); /* fills in what is wanted at `stop->u` */
    void *context;
    size_t steps; /* that it takes to follow it closely */
} tw_lead;

typedef struct tw_march {
    const tw_course *course;
    tw_lead lead;
    tw_contacts *contacts;
    bool blind; /* follow the lead even where it crosses */

    /* Results: distances from the lead, as shares of the shape's size. */
    double strayed; /* the mean over vertices and time */
    double jolt;    /* the most that any vertex's changed by in a step */
    double *blame;  /* the most for each link */
} tw_march;

/* Lays a track from one keyframe to the other, starting at `start`. False if it could not get
 * there. The caller frees `out` either way. */
bool tw_march_across(tw_march *march, tw_end start, tw_track *out);

/* Extends a track to cover overshoot, as far as it goes smoothly and the effort lasts. */
void tw_march_beyond(tw_march *march, tw_range range, tw_track *track);

#endif
