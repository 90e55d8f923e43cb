#ifndef TW_PUBLIC_MAP_H
#define TW_PUBLIC_MAP_H

#include "base/cancel.h"

/* The points on the map, from malloc; NULL on failure. */
tw_vec *tw_map_project_points(const tw_map *map, const tw_vec *points, size_t count,
                              const tw_cancel *cancel, tw_error *error);

#endif
