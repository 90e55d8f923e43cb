/* What each kind of easing provides. */
#ifndef TW_TIMING_EASINGS_KIND_H
#define TW_TIMING_EASINGS_KIND_H

#include "timing/easing.h"
#include "timing/easings/scanner.h"

/* No output, control point or stop may be further from 0. */
#define TW_EASING_MAX_OUTPUT 1e6

typedef struct tw_easing_kind {
    tw_eased (*at)(const tw_easing *easing, double x);
    bool (*graph)(const tw_easing *easing, double tolerance, tw_graph_sink *sink, void *context);
    void (*write_css)(const tw_easing *easing, tw_buffer *out);
} tw_easing_kind;

struct tw_easing {
    const tw_easing_kind *kind;
    const char *keyword; /* the CSS keyword that it was given as, or NULL */
    void *data;          /* the kind's own, from malloc */
    tw_vec *extrema;     /* see tw_easing_extrema */
    size_t extremum_count, extremum_capacity;
};

/* An easing with `size` zeroed bytes of data. */
tw_easing *tw_easing_create(const tw_easing_kind *kind, size_t size, tw_error *error);

/* These two return the easing, or free it and return NULL when out of memory. They accept NULL. */
tw_easing *tw_easing_add_extremum(tw_easing *easing, tw_vec extremum, tw_error *error);
/* Adds both ends, and each place between where the slope changes sign. No two of those may lie
 * within 1/cells of each other. */
tw_easing *tw_easing_find_extrema(tw_easing *easing, size_t cells, tw_error *error);

/* Extrapolates linearly to `beyond` past an end of the graph, with slope 0 if that is vertical. */
tw_eased tw_eased_extend(tw_eased end, double beyond);

/* For kinds that are smooth between their extrema. */
bool tw_smooth_graph(const tw_easing *easing, double tolerance, tw_graph_sink *sink, void *context);
void tw_smooth_write_css(const tw_easing *easing, tw_buffer *out);

/* Each reads a function's arguments, up to its closing bracket. */
tw_easing *tw_cubic_read(tw_scanner *scanner);
tw_easing *tw_steps_read(tw_scanner *scanner);
tw_easing *tw_linear_read(tw_scanner *scanner);
tw_easing *tw_spring_read(tw_scanner *scanner);

/* The named families, by index. Past the last, the name is NULL. */
const char *tw_family_name(size_t index);
tw_easing *tw_family_easing(size_t index, tw_error *error);

#endif
