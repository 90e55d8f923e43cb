/* The `path` field, in each of its forms. */
#ifndef TW_API_READ_PATH_H
#define TW_API_READ_PATH_H

#include "animation/layer.h"
#include "api/read/field.h"

/* The row of a table whose record is a tw_layer. */
#define TW_PATH_FIELD                                                                              \
    "path", .read = tw_path_read, .members = tw_path_fields, .shorthand_for = "points"

/* Of a path that is an object. */
extern const tw_field tw_path_fields[];

/* These read into a tw_layer. Only a Bézier may have a construction. */
bool tw_path_read(const tw_node *node, void *layer);
bool tw_construction_read(const tw_node *node, void *layer);

#endif
