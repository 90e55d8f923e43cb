/* Easing functions. Wherever one is only read, NULL stands for linear. */
#ifndef TW_TIMING_EASING_H
#define TW_TIMING_EASING_H

#include "base/buffer.h"
#include "base/vec.h"

/* An output, and its first two derivatives. They are infinite where the graph is vertical. */
typedef struct tw_eased {
    double y, slope, bend;
} tw_eased;

tw_easing *tw_easing_cubic(const tw_vec handles[2], tw_error *error);

tw_eased tw_easing_state(const tw_easing *easing, double x);

/* Points of the graph from x = 0 to 1, between which it is monotonic: its ends and extrema. */
const tw_vec *tw_easing_extrema(const tw_easing *easing, size_t *count);

/* The minimum and maximum output for inputs from 0 to 1. */
tw_range tw_easing_range(const tw_easing *easing);

/* The two control points, if the easing is a cubic-bezier. */
bool tw_easing_handles(const tw_easing *easing, tw_vec handles[2]);

/* The seconds after which a spring stays within 0.001 of its rest; 0 for any other easing. */
double tw_easing_settling_time(const tw_easing *easing);

/* Makes a spring's inputs 0…1 span just that time, so that played for it, it is the real spring. */
bool tw_easing_end_when_settled(tw_easing *easing, tw_error *error);

/* Receives the vertices of an easing's graph from x = 0 to 1, in order. A jump is two points with
 * the same x. Returns false to stop. */
typedef bool tw_graph_sink(void *context, tw_vec point);

/* The polyline stays within `tolerance` of the easing, measured along y. */
bool tw_easing_graph(const tw_easing *easing, double tolerance, tw_graph_sink *sink, void *context);

/* A string that browsers accept: the easing itself, or a linear() within 0.002 of it. */
void tw_easing_write_css(const tw_easing *easing, tw_buffer *out);

#endif
