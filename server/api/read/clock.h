/* The fields that say at which moments an animation is sampled. */
#ifndef TW_API_READ_CLOCK_H
#define TW_API_READ_CLOCK_H

#include "api/read/node.h"
#include "timing/timeline.h"

#define TW_DEFAULT_FPS 30

/* fps, steps and at; from and to. NULL ends each list. */
extern const char *const tw_clock_fields[];
extern const char *const tw_range_fields[];

/* A timeline, and the memory that it points to. Start from {0}. */
typedef struct tw_clock {
    tw_timeline timeline;
    double *at;
    const char *field; /* the one that was given, or NULL */
} tw_clock;

bool tw_clock_read(const tw_node *document, double duration, tw_clock *out);

/* An easing's inputs: steps or at. */
bool tw_clock_read_inputs(const tw_node *document, tw_clock *out);

/* `to`, or the duration if it all but reaches that, as a printed duration or a sum may. */
static inline double tw_range_end(double to, double duration) {
    return to >= duration * (1 - 1e-9) ? duration : to;
}

void tw_clock_free(tw_clock *clock);

#endif
