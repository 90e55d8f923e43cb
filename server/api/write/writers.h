/* The writers of data formats. */
#ifndef TW_API_WRITE_WRITERS_H
#define TW_API_WRITE_WRITERS_H

#include "animation/writer.h"

extern const tw_writer tw_json_writer, tw_csv_writer, tw_geojson_writer;

#endif
