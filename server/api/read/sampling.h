/* The fields that say where a path is sampled. */
#ifndef TW_API_READ_SAMPLING_H
#define TW_API_READ_SAMPLING_H

#include "animation/layer.h"
#include "api/read/field.h"

extern const tw_field tw_sampling_fields[];

/* The path's curve must have been read. */
bool tw_sampling_read(const tw_node *document, tw_layer_path *path);

#endif
