/* Reading typed values from a document, with errors that point at them.
 *
 * A node knows its parent, which must outlive it. A reader leaves `out` alone when the node is
 * absent or null, so the caller sets the default first. On a wrong value it fills in the problem
 * and returns false. */
#ifndef TW_API_READ_NODE_H
#define TW_API_READ_NODE_H

#include "api/input/notes.h"
#include "api/problem.h"
#include "api/request_limits.h"
#include "base/cancel.h"
#include "base/cost.h"
#include "curve/outline.h"

#include <jansson.h>

/* What the nodes of one document share. */
typedef struct tw_read_context {
    const tw_limits *limits;
    const tw_cancel *cancel;
    tw_problem *problem;
    size_t points;        /* read so far */
    tw_limit frame_limit; /* what each frame counts against, or TW_LIMIT_COUNT for nothing */
    tw_notes *notes;
    tw_memory_grant memory;
} tw_read_context;

typedef struct tw_node {
    tw_read_context *context;
    json_t *json; /* NULL if absent or null */
    const struct tw_node *parent;
    const char *key; /* NULL for an item of a list */
    size_t index;
    const struct tw_field *field; /* its declaration, while tw_fields_read reads it */
} tw_node;

tw_node tw_node_field(const tw_node *object, const char *key);
tw_node tw_node_item(const tw_node *list, size_t index);

/* A value as an error shows it: short JSON, or "a list of 3 items". */
typedef struct tw_shown {
    char text[96];
} tw_shown;

tw_shown tw_node_show(const tw_node *node);
/* Such as "path.points[3]". */
tw_shown tw_node_name(const tw_node *node);

/* These four set a problem that points at the node. Use them through the macros and function below,
 * which also give false. */
TW_PRINTF(2, 3) void tw_node_report(const tw_node *node, const char *format, ...);
void tw_node_report_expected(const tw_node *node, const char *accepted);
void tw_node_report_error(const tw_node *node, const tw_error *error);
void tw_node_report_limit(const tw_node *node, tw_limit limit, double asked);

#define tw_node_fail(node, ...) (tw_node_report(node, __VA_ARGS__), false)
/* "style.car is 7; it must be <accepted>." */
#define tw_node_fail_expected(node, accepted) (tw_node_report_expected(node, accepted), false)
/* A core error, whose field is taken to lie under this node. */
#define tw_node_fail_with(node, error) (tw_node_report_error(node, error), false)

static inline bool tw_node_fail_memory(const tw_node *node) {
    return tw_problem_no_memory(node->context->problem);
}

/* Fails once cancellation is requested. */
bool tw_node_check_cancel(const tw_node *node);

/* Fails, naming the limit and its flag, if `asked` is more than it allows. */
bool tw_node_check_limit(const tw_node *node, tw_limit limit, double asked);
/* The same, when only a lower bound is known. */
bool tw_node_check_lower_bound(const tw_node *node, tw_limit limit, double min);

bool tw_node_bool(const tw_node *node, bool *out);
bool tw_node_number(const tw_node *node, double min, double max, double *out);
bool tw_node_positive(const tw_node *node, double max, double *out);
bool tw_node_integer(const tw_node *node, size_t min, size_t max, size_t *out);
/* A count from 1. One that no limit could allow is refused as passing the limit on samples. */
bool tw_node_steps(const tw_node *node, size_t *out);
/* The index in `names`, which NULL ends. Letter case does not matter. */
bool tw_node_choice(const tw_node *node, const char *const *names, int *out);
/* Whether it is the word "auto", in any letter case. */
bool tw_node_is_auto(const tw_node *node);
/* The text holds no NUL, and lives as long as the document. */
bool tw_node_text(const tw_node *node, const char **out);
/* A list of numbers, from malloc. */
bool tw_node_numbers(const tw_node *node, double min, double max, double **out, size_t *count);

/* Geometry, held to the limits on points and coordinates. */
bool tw_node_point(const tw_node *node, tw_vec *out);
/* A list, which must be there, of at least `min` points, from malloc. */
bool tw_node_points(const tw_node *node, size_t min, tw_vec **out, size_t *count);
/* SVG path data. The caller frees `out` whether or not this succeeds. */
bool tw_node_outline(const tw_node *node, tw_outline *out);

#endif
