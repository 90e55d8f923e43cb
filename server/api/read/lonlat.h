/* Points that are longitude and latitude. */
#ifndef TW_API_READ_LONLAT_H
#define TW_API_READ_LONLAT_H

#include "animation/layer.h"
#include "api/read/node.h"

/* Turns the points of `list` into metres, in place. They get a map of their own unless the layer
 * has one already, as later layers of a scene do. */
bool tw_lonlat_project(const tw_node *list, tw_vec *points, size_t count, tw_layer_path *layer);

#endif
