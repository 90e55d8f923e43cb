/* The `path` field, in each of its forms. */
#ifndef TW_API_READ_PATH_H
#define TW_API_READ_PATH_H

#include "api/read/node.h"

/* NULL once the problem is set. */
tw_path *tw_path_read(const tw_node *node);

/* Every field that a path object can have. NULL ends the list. */
extern const char *const tw_path_object_fields[];

/* The `construction` field of `document`, which only a Bézier may set. */
bool tw_construction_read(const tw_node *document, const tw_path *path, bool *out);

#endif
