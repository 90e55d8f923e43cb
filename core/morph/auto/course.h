/* A pairing taken apart into how the shape travels and turns as a whole, and how it changes. */
#ifndef TW_MORPH_AUTO_COURSE_H
#define TW_MORPH_AUTO_COURSE_H

#include "morph/polar.h"

/* The motion of the whole. None of it can make an outline cross. */
typedef struct tw_carriage {
    tw_vec centres[2];
    double turn;
    tw_vec flip; /* the direction in which the shape turns over like a card, or zero */
} tw_carriage;

/* Moves points from the carriage's frame to where they are at `u`. */
void tw_carriage_place(const tw_carriage *carriage, double u, tw_vec *points, size_t count);

typedef struct tw_ring_course {
    tw_vec centres[2];
    double turn;
    double areas[2]; /* both 0 if the area means nothing */
    bool pinned;     /* some of its outline is in the same place in both keyframes */
} tw_ring_course;

typedef struct tw_course {
    tw_carriage carriage;
    /* The rest is in the carriage's frame. */
    tw_pairing local; /* with no edge of zero length */
    tw_ring_course *rings;
    tw_polar *edges;
    double *weights; /* of each vertex in its ring's centre */
} tw_course;

/* The caller frees `out` whether or not this succeeds. */
bool tw_course_make(const tw_pairing *pairing, tw_turn turn, tw_course *out, tw_error *error);
void tw_course_free(tw_course *course);

/* The link's centre among `points`. */
tw_vec tw_course_centre(const tw_course *course, const tw_link *link, const tw_vec *points);

#endif
