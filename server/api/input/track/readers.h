/* The readers of GPX and GeoJSON. */
#ifndef TW_API_INPUT_TRACK_READERS_H
#define TW_API_INPUT_TRACK_READERS_H

#include "api/input/file.h"

tw_file_reader tw_geojson_read, tw_gpx_read;

/* Whether the value is an object of one of GeoJSON's types, or TopoJSON. */
bool tw_is_geojson(const json_t *json);

#endif
