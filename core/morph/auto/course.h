/* A pairing taken apart into how the shape travels and turns as a whole, and how it changes. */
#ifndef TW_MORPH_AUTO_COURSE_H
#define TW_MORPH_AUTO_COURSE_H

#include "morph/auto/carriage.h"
#include "morph/polar.h"

typedef struct tw_ring_course {
    tw_spin spin;
    double areas[2]; /* both 0 if the area means nothing */
    bool is_point[2];
    bool holds_centre;
    bool pinned; /* some of its outline is in the same place in both keyframes */
} tw_ring_course;

typedef struct tw_course {
    tw_carriage carriage;
    size_t main;      /* the longest outer link */
    double coils[2];  /* of that link, as tw_ring_coil gives them */
                      /* The rest is in the carriage's frame. */
    tw_pairing local; /* with no edge of zero length */
    tw_ring_course *rings;
    tw_polar *edges;
    double *weights; /* of each vertex in its ring's centre */
} tw_course;

/* Unless `carried`, the carriage stands still at the origin. The caller frees `out` whether or not
 * this succeeds. */
bool tw_course_make(const tw_pairing *pairing, tw_turn turn, bool carried, tw_course *out,
                    tw_error *error);
void tw_course_free(tw_course *course);

static inline tw_end tw_course_more_coiled(const tw_course *course) {
    return course->coils[TW_TO] > course->coils[TW_FROM] + TW_NEAR_TIE ? TW_TO : TW_FROM;
}

/* The link's centre among `points`. */
tw_vec tw_course_centre(const tw_course *course, const tw_link *link, const tw_vec *points);

#endif
